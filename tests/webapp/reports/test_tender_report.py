import re
from functools import cache
from pathlib import Path

import pytest
import vl_convert

from margins.spec_file import load_spec
from margins.study import run_study
from webapp.reports import tender
from webapp.reports.report import build_report

EXAMPLES = Path(__file__).parents[3] / "examples"


@cache
def study(name):
    spec = load_spec(EXAMPLES / "tender.toml", {"season": "may"})
    if name == "slow":
        vessel = spec.vessel.model_copy(update={"engine": spec.vessel.engine.model_copy(update={"mcr_kw": None})})
        spec = spec.changed(vessel=vessel, speed_kn=11, season="jun", tender={})
    if name == "trade":
        spec = load_spec(EXAMPLES / "round-voyage.toml").changed(season="jun", tender={})
    if name == "laden both ways":
        spec = load_spec(EXAMPLES / "round-voyage.toml")
        legs = [leg.model_copy(update={"condition": "laden", "speed_kn": None}) for leg in spec.legs]
        spec = spec.changed(season="jun", tender={}, legs=legs)
    if name == "tables":
        spec = load_spec(EXAMPLES / "stasiak.toml").changed(tender={"variants": ["tanker-132"]})
    return spec, run_study(spec)


def view(name, **changes):
    """The report, its sections by key, and the design. `changes` replace fields of the design."""
    spec, result = study(name)
    design = result.tender.designs[0].model_copy(update=changes)
    designs = [design, *result.tender.designs[1:]]
    result = result.model_copy(update={"tender": result.tender.model_copy(update={"designs": designs})})
    report = tender.report(spec, result, "")
    return report, {section.key: section for section in report.sections}, design


def numbers(text, unit):
    return [float(found.replace(",", "")) for found in re.findall(rf"([\d,.]+)\xa0{unit}", text)]


@pytest.mark.parametrize("name", ["example", "slow", "trade", "tables"])
def test_the_clause_agrees_with_itself_and_with_the_answer(name):
    report, sections, design = view(name)
    draft, speed, engine, _, trial, _ = sections["tender_clause"].quotes
    (service, calm), (margin,), mcr = numbers(speed, "kW"), numbers(speed, "%"), numbers(engine, "kW")[0]
    assert "DRAFT" in draft
    assert service == pytest.approx(calm * (1 + margin / 100), abs=20)
    assert 100 * service / mcr == pytest.approx(numbers(engine, "%")[0], abs=0.3)
    assert numbers(trial, "kW") == [calm]
    assert numbers(report.answer, "%")[1] == margin and numbers(report.answer, "kW")[0] == mcr
    assert mcr >= max(design.imo_minimum_kw or 0, design.required_mcr_kw - 5)
    assert ("route" in sections) == (name != "tables")


def test_the_table_has_the_four_shares_and_the_customary_margin():
    _, sections, design = view("example")
    rows = sections["tender_margins"].tables[0].rows
    assert [row.values[1] for row in rows[:4]] == [50, 75, 90, 95]
    assert rows[1].marked and rows[1].values[2:] == pytest.approx([design.specified_margin_pct, design.required_mcr_kw])
    assert rows[4].values[1:] == pytest.approx([design.customary_holds_pct, 15, design.calm_power_kw * 1.15 / 0.9])


def test_the_imo_minimum_governs_a_slow_ship_whose_engine_is_an_estimate():
    report, sections, _ = view("slow")
    assert "an MCR of 9,174\xa0kW, which is the IMO minimum" in report.answer  # 0.0763 × 76,000 + 3,374.3, rounded up
    assert study("slow")[1].tender.diagram.mcr.power_kw == pytest.approx(9173.1)
    assert "only estimated" in sections["tender_yard"].finding
    assert report.key_figures[-1].label == "Estimated MCR"
    assert any("gives no MCR" in warning for warning in sections["warnings"].items)


@pytest.mark.parametrize(
    ("installed", "verdict", "amount"),
    [(12_500, "Yes", "500\xa0kW to spare"), (12_000, "Yes", "under 10\xa0kW"), (11_700, "No", "300\xa0kW more")],
)
def test_the_yard_is_told_by_how_much(installed, verdict, amount):
    report, sections, _ = view("example", required_mcr_kw=12_003, installed_mcr_kw=installed)
    finding = sections["tender_yard"].finding
    assert finding.startswith(verdict) and amount in finding
    assert bool(report.engine_caveat) == (verdict == "No")


def test_a_trade_names_the_share_in_its_governing_condition():
    _, sections, design = view("trade")
    assert design.governing_holds_pct < 75
    assert f"for {design.governing_holds_pct:.0f}\xa0% at the speed" in sections["tender_clause"].quotes[-1]


def test_legs_at_the_same_speed_and_draught_are_pooled():
    _, result = study("laden both ways")
    mean_service = next(point for point in result.tender.diagram.points if point.kind == "mean_service")
    assert mean_service.power_kw == pytest.approx(result.service_power_kw)
    _, sections, _ = view("laden both ways", governing_draught_m=14.45)
    _, speed, *_, basis = sections["tender_clause"].quotes
    assert "draught 14.45\xa0m" in speed
    assert "paragraph 1" not in basis and "there alone" not in sections["tender_margins"].finding


@pytest.mark.parametrize(("installed", "verdict"), [(10_000, "meets"), (9_900, "misses")])
def test_the_answer_says_whether_the_owners_margin_is_met(installed, verdict):
    report, _, _ = view("example", owner_mcr_kw=10_000, installed_mcr_kw=installed)
    assert report.answer.endswith(f"takes 10,000\xa0kW, which the installed {installed:,}\xa0kW {verdict}.")


def test_an_estimated_engine_has_one_figure_in_every_table():
    _, sections, _ = view("slow", installed_mcr_kw=13_101.2)
    assert [row.values[2] for row in sections["tender_yard"].tables[0].rows[-2:]] == [13_100, 13_100]
    assert sections["tender_rules"].tables[0].rows[-1].values[1] == 13_100


def test_variants_of_one_name_stay_apart():
    rows = view("tables")[1]["tender_variants"].tables[0].rows
    assert [row.values[0] for row in rows] == ["Tanker, 132 m (1)", "Tanker, 132 m (2)"]


def test_the_diagram_shows_the_four_points():
    sections = view("example")[1]
    drawn = {
        chart.key: vl_convert.vegalite_to_svg(chart.spec)
        for key in ("tender_margins", "tender_engine", "tender_variants")
        for chart in sections[key].charts
    }
    for label in ("Trial", "Mean service", "Fouled", "Heavy weather", "Nominal curve", "Engine limit"):
        assert f">{label}<" in drawn["tender-diagram"]
    assert ">To specify: " in drawn["tender-margins"] and ">Supramax bulk carrier<" in drawn["tender-variants"]


def test_a_result_stored_without_the_curve_still_opens():
    spec, result = study("example")
    stored = result.model_dump(exclude={"tender": {"curve": True, "designs": {"__all__": {"ratings", "customary"}}}})
    assert tender.report(spec, type(result).model_validate(stored), "").answer == view("example")[0].answer


def test_a_given_engine_is_printed_to_the_kilowatt():
    """To ten, it would fall short of its own figure, or meet a minimum that is above it."""
    report, sections, _ = view("example", required_mcr_kw=12_003, installed_mcr_kw=11_996)
    assert numbers(report.engine_caveat, "kW") == [11_996, 12_000]
    assert report.key_figures[-1].value == "11,996\xa0kW"
    assert sections["tender_variants"].tables[1].rows[0].values[1] == 11_996
    needs = {"required_mcr_kw": 9000, "owner_mcr_kw": None, "imo_minimum_kw": 9343}
    finding = view("example", installed_mcr_kw=9344, **needs)[1]["tender_yard"].finding
    assert finding.startswith("Yes") and numbers(finding, "kW") == [9344, 1]


def test_a_shortfall_is_told_when_the_owner_asks_for_the_same_engine():
    report, _, _ = view("example", required_mcr_kw=12_000, owner_mcr_kw=12_000, installed_mcr_kw=11_000)
    assert "falls short of the 12,000\xa0kW" in report.engine_caveat


def test_a_trade_shows_the_speeds_that_its_legs_sail():
    sections = {section.key: section for section in build_report(*study("trade")).sections}
    assert ["Speed through water", "13 to 14\xa0kn"] in [row.values[:2] for row in sections["inputs"].tables[0].rows]
    assert "13\xa0kn is shaded" in sections["speeds"].charts[0].title
    assert "in proportion" in sections["speeds"].notes[-1]
