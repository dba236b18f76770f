import os
import subprocess
import sys

import pytest

from tests.product import ROOT


@pytest.fixture
def seamargin(tmp_path):
    def run(*arguments, **environment):
        environment = {**os.environ, "SEAMARGIN_HOME": str(tmp_path / "home"), **environment}
        command = [sys.executable, ROOT / "manage.py", *arguments]
        return subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True, text=True, timeout=120)

    return run


def test_a_library_command_writes_no_data_folder(seamargin, tmp_path):
    assert seamargin("climate", "--at=-30,-20", "--season", "jan").returncode == 0
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "environment", "cause"),
    [
        (["studdy"], {}, "'studdy' is not a command"),
        (["--port", "70000"], {}, "--port: must be between"),
        (["--port", "0"], {"REDIS_URL": "6379"}, "REDIS_URL: must begin with"),
        (["--port", "0"], {"SEAMARGIN_HOME": __file__}, "cannot keep data in"),
    ],
)
def test_a_bad_start_exits_2_with_one_line(seamargin, arguments, environment, cause):
    ended = seamargin(*arguments, **environment)
    assert (ended.returncode, ended.stdout, ended.stderr.count("\n")) == (2, "", 1)
    assert cause in ended.stderr
