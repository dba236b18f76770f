import json
import re
from io import StringIO

import pytest
from django.core.management import CommandError, call_command


def run(*arguments):
    out = StringIO()
    call_command("vessel", *map(str, arguments), stdout=out)
    return out.getvalue()


def test_figures_are_printed_with_their_basis():
    text = run("kvlcc2")
    assert re.search(r"Breadth +58 m +published", text)
    assert re.search(r"Midship coefficient +0\.99\d* +estimated: \w", text)


def test_an_exported_vessel_gives_the_same_figures(tmp_path):
    path = tmp_path / "ship.toml"
    assert json.loads(run("kvlcc2", "--json", "--export", path)) == json.loads(run(path, "--json"))
    with pytest.raises(CommandError, match="would overwrite"):
        run(path, "--export", path)
    with pytest.raises(CommandError, match="cannot write"):
        run(path, "--export", tmp_path / "absent" / "ship.toml")
