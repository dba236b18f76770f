import io
import json

from django.core.management import call_command


def output(*arguments):
    call_command("validate", *arguments, stdout=(out := io.StringIO()))
    return out.getvalue()


def test_json_holds_the_nine_cases_of_table_6():
    cases = {case["name"]: case for case in json.loads(output("--json"))["cases"]}
    assert len([name for name in cases if name.startswith("stasiak/")]) == 9
    assert (cases["stasiak/tanker/9.8"]["reference"], cases["stasiak/tanker/9.8"]["unit"]) == (56, "kN")
    assert all(case["computed"] > 0 for case in cases.values())


def test_the_table_keeps_formulas_apart_from_measurements():
    text = output()
    assert text.index("holtrop-1982/total") < text.index("Model tests") < text.index("tank/kcs/0.26")
