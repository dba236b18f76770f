import io
import json
import shutil

import pytest
from django.core.management import CommandError, call_command

from margins.validation import stored
from webapp.reports.evidence import manual


def output(*arguments):
    call_command("validate", *arguments, stdout=(out := io.StringIO()))
    return out.getvalue()


def test_json_holds_the_nine_cases_of_table_6():
    cases = {case["name"]: case for case in json.loads(output("--json", "--only", "stasiak-table-6"))["cases"]}
    assert len([name for name in cases if name.startswith("stasiak/")]) == 9
    assert (cases["stasiak/tanker/9.8"]["reference"], cases["stasiak/tanker/9.8"]["unit"]) == (56, "kN")
    assert all(case["computed"] > 0 for case in cases.values())
    assert list(cases["stasiak/tanker/9.8"]) == ["name", "kind", "reference", "computed", "unit"]


def test_the_table_keeps_formulas_apart_from_measurements():
    text = output("--only", "tank,holtrop", "--only", "doust")
    assert text.index("holtrop-1982/total") < text.index("doust/") < text.index("Model tests") < text.index("tank/kcs")


def test_groups_without_their_measurements_are_named_as_skipped(tmp_path):
    flags = ("--only", "buoys,fleet-dockings,rules", "--shared", str(tmp_path / "absent"))
    result = json.loads(output("--json", *flags))
    assert list(result["skipped"]) == ["buoys", "fleet-dockings"] and len(result["cases"]) == 4
    assert "Skipped buoys: it needs climate/checks" in output(*flags)


def test_an_unknown_group_is_refused_with_the_choices():
    with pytest.raises(CommandError, match=r"'kwan'.*kwon"):
        output("--only", "kwan")


def test_writing_needs_the_docs(tmp_path, monkeypatch):
    monkeypatch.setattr(manual, "DOCS", tmp_path / "docs")
    with pytest.raises(CommandError, match="needs a checkout"):
        output("--write")


def test_writing_renews_what_was_recomputed_and_keeps_what_was_skipped(tmp_path, monkeypatch):
    shipped, figures = stored.load(), shutil.copy(stored.FIGURES, tmp_path / "figures.json")
    stored.update({"rules": shipped["rules"][:1]}, figures)
    (tmp_path / "images").mkdir()
    monkeypatch.setattr(stored, "FIGURES", figures)
    monkeypatch.setattr(manual, "DOCS", tmp_path)
    output("--write", "--only", "rules,buoys", "--shared", str(tmp_path))
    assert stored.load(figures) == shipped
    assert "](images/evidence-fw-1.svg)" in (tmp_path / "evidence.md").read_text(encoding="utf-8")
    assert "panamax-bulker" in (tmp_path / "images/evidence-fw-1.svg").read_text(encoding="utf-8")
