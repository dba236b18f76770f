from xml.etree import ElementTree

import pytest
import vl_convert

from margins.decisions.comparison.result import CaseResult, ComparisonResult
from margins.spec import StudySpec
from margins.vessel.library import library_vessel
from margins.vessel.model import vessel_model
from tests.webapp.reports.made_up import made_up
from webapp.reports.comparison import report

AWKWARD = ["=1+1", '#read("x")', "<b>", "Ålesund 東京"]
DATES = {"departure_utc": "2027-03-01", "arrive_by_utc": "2027-03-21"}


def cost(total, days=20.0):
    parts = {"fuel_cost": 0.6 * total, "ets_cost": 0, "canal_dues": 0, "hire_cost": 0.4 * total, "total_cost": total}
    return parts | {
        "margin_pct": 20,
        "service_speed_kn": 12,
        "voyage_days": days,
        "fuel_t": total / 1000,
        "co2_t": 3000,
    }


def case(name, total, days=20.0, **changes):
    def band(middle):
        return {"p10": 0.97 * middle, "p90": 1.03 * middle}

    speeds = [cost(total * share, days) | {"speed_kn": kn} for kn, share in [(8, 1.1), (10, 0.9), (12, 1)]]
    burn = {"good_weather_t_per_day": 20, "good_weather_speed_kn": 12}
    burn |= {"speed_kn": 12, "all_weather_t_per_day": 25, "all_weather_speed_kn": 11.8}
    arrival = {"days_allowed": 20, "chance_pct": 50, "speed_on_average_kn": 12, "slowest_is_enough": False}
    fields = cost(total, days) | {
        **{"name": name, "vessel": "Ship", "condition": "laden", "route": "", "season": "March", "speed_kn": 12},
        **{"distance_nm": 5000, "line": [(0, 170), (5, 200)], "hire_per_day": 9000, "hire_is_estimated": True},
        **{"margin_band_pct": band(20), "days_band": band(days), "fuel_band_t": band(total / 1000)},
        **{"cost_band": band(total), "by_speed": speeds, "cheapest": speeds[1], "cheapest_at_limit": False},
        "by_month": [cost(total * (1 + month / 100), days) | {"month": month} for month in range(1, 13)],
        "arrival": arrival | {"speed_nine_in_ten_kn": 12.4},
        "consumption": [burn | {"condition": name} for name in ("laden", "ballast")],
        **{"good_weather_pct": 30, "warnings": ["Shared."]},
    }
    return CaseResult(**fields | changes)


def report_of(*cases, baseline=0, asked=None):
    spec, result = made_up()
    asked = asked or [{}] * len(cases)
    spec = StudySpec.parse(dict(spec) | {"comparison": {"cases": asked, "baseline": baseline} | DATES})
    comparison = ComparisonResult(cases=list(cases), baseline=baseline, currency="USD", assumptions=[], sources=[])
    return report(spec, result.model_copy(update={"comparison": comparison}), "Title")


def section_of(made, key):
    return next(section for section in made.sections if section.key == key)


def printed(table):
    return {cells[0][1]: [text for _, text in cells[1:]] for _, cells in table.printed}


@pytest.mark.parametrize(
    ("totals", "words"),
    [
        ((1e6, 8e5), "“Cape” is cheapest at 800,000 USD a voyage: 200,000 USD (20.0 %) less than the baseline, “Suez”"),
        ((1e6, 8e5), "beyond the spread"),
        ((1e6, 9.8e5), "within the spread"),
        ((8e5, 1e6), "The baseline, “Suez”, is cheapest at 800,000 USD a voyage: 200,000 USD (20.0 %) less than the"),
        ((1e6, 1e6), "cost the same"),
    ],
)
def test_the_answer_names_the_cheapest_case_and_how_sure_that_is(totals, words):
    assert words in report_of(*map(case, ["Suez", "Cape"], totals)).answer.replace("\xa0", " ")


def test_differences_are_against_the_chosen_baseline_and_agree_with_the_printed_figures():
    made = report_of(case("a", 1_000_400), case("b", 1_200_600), case("c", 1_500_000), baseline=1)
    figures, changes = section_of(made, "cases").tables[1], section_of(made, "differences").tables[0]
    assert printed(figures)["Total cost"] == ["USD", "1,000,000", "1,201,000", "1,500,000"]
    assert next(row for row in figures.rows if row.marked).values[2:] == [1_000_000, 1_201_000, 1_500_000]
    assert printed(changes)["Total cost"] == ["USD", "−201,000", "+299,000"]


def test_routes_are_drawn_once_and_on_one_copy_of_the_world():
    made = report_of(case("a", 1e6), case("b", 1e6), case("c", 1e6, line=[(5, -160), (0, -190)]))
    first, second = section_of(made, "cases").lines
    assert first.label == "Cases A and B"
    assert second.points == [(5, 200), (0, 170)]


def test_a_warning_stands_once_and_missing_dues_stand_under_the_answer():
    made = report_of(case("Suez", 1e6, canals=["Suez Canal"], warnings=["Shared.", "Own."]), case("Cape", 2e6))
    assert made.warnings == ["All cases: Shared.", "Case A: Own."]
    assert "No canal dues are entered for “Suez”" in made.engine_caveat
    assert "Built-in values stand for the fuel price and the hire" in section_of(made, "prices").finding


def test_each_vessels_estimated_inputs_stand_once():
    vessels = ("kcs", "jbc", "kcs")
    cases = [case(name, 1e6, figures=vessel_model(library_vessel(name)).figures) for name in vessels]
    inputs = section_of(report_of(*cases, asked=[{"vessel": name} for name in vessels]), "inputs")
    kcs = inputs.tables[0]
    assert kcs.title == "KCS, cases A and C" and "(case B)" in inputs.finding
    assert {row.values[2] for row in kcs.rows} <= {"assumed", "estimated"}
    assert f"{len(kcs.rows)} are assumed or estimated" in inputs.finding
    assert "Main particulars: Breadth" not in printed(kcs)


def test_a_date_that_cannot_be_met_is_said():
    late = case("b", 1e6).arrival.model_copy(update={"speed_on_average_kn": None, "speed_nine_in_ten_kn": None})
    finding = section_of(report_of(case("a", 1e6), case("b", 1e6, arrival=late)), "arrival").finding
    assert "case A needs 12.4\xa0kn. No speed gets case B there" in finding


def test_a_cheap_case_that_is_late_is_said_to_be():
    made = report_of(case("slow", 1e6, days=25), case("fast", 2e6, days=19))
    assert "“slow” misses the date" in made.engine_caveat
    assert [cells[-1] for cells in printed(section_of(made, "case_speeds").tables[0]).values()] == [
        "misses the date",
        "",
    ]


def test_a_short_voyage_is_told_in_hours():
    made = report_of(case("a", 900, days=0.25), case("b", 950, days=0.5))
    assert printed(section_of(made, "cases").tables[1])["Time"] == ["hours", "6.0", "12.0"]


def test_every_chart_draws_six_cases_with_their_names_as_text():
    made = report_of(*(case(name, 1e6 + 1e5 * number) for number, name in enumerate([*AWKWARD, "e", "f"])))
    charts = [chart for section in made.sections for chart in section.charts]
    assert len(charts) == 4
    for chart in charts:
        svg = ElementTree.fromstring(vl_convert.vegalite_to_svg(chart.spec))
        texts = {node.text for node in svg.iter("{http://www.w3.org/2000/svg}text")}
        assert {f"{letter}: {name}" for letter, name in zip("ABCD", AWKWARD, strict=True)} <= texts
