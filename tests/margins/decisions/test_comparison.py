import numpy as np
import pytest

from margins.decisions.comparison.compute import comparison_result, costings
from margins.economics import regulations
from margins.progress import unheard
from margins.spec import StudySpec
from margins.study import check_study, preview_study
from routing.inputs import InputError

STUDY = {
    "vessel": "supramax-bulker",
    "condition_shares": {"laden": 1},
    "speed_kn": 12.5,
    "route": {"waypoints": [[49, -7], [25, -40]]},
    "season": "nov",
}
COMPARISON = {
    "cases": [{"ets_share_pct": 50, "hire_per_day": 14_000, "canal_dues": 1000}, {"speed_kn": 11}],
    "departure_utc": "2027-11-01",
    "arrive_by_utc": "2027-11-09",
}
SPEC = StudySpec.parse(STUDY | {"comparison": COMPARISON})


@pytest.fixture(scope="module")
def cases():
    return comparison_result(SPEC, SPEC.comparison, unheard).cases


def test_a_case_is_its_own_study_with_prices(cases):
    first, second = cases
    assert [first.name, second.name] == ["12.5 kn", "11 kn"]
    assert second.fuel_t == pytest.approx(preview_study(StudySpec.parse(STUDY | {"speed_kn": 11})).fuel_t)
    assert first.total_cost == pytest.approx(
        first.fuel_t * (600 + 3.114 * 0.5 * 85) + 14_000 * first.voyage_days + 1000
    )
    assert first.cost_band.p10 < first.total_cost < first.cost_band.p90
    assert first.by_month[10].total_cost == pytest.approx(first.total_cost)


def test_the_cheapest_speed_and_the_speed_to_arrive_are_those_of_brute_force(cases):
    costing = costings(SPEC, SPEC.comparison)[0]
    speeds = np.arange(90, 140) / 10
    tried = [costing.costs_of(costing.problem.prognosis(speed_kn=speed)) for speed in speeds]
    assert cases[0].cheapest.speed_kn == pytest.approx(
        speeds[np.argmin([each["total_cost"] for each in tried])], abs=0.11
    )
    arrival = cases[0].arrival
    in_time = next(speed for speed, each in zip(speeds, tried, strict=True) if each["voyage_days"] <= 8)
    assert arrival.speed_on_average_kn == in_time < arrival.speed_nine_in_ten_kn


def test_the_consumption_table_has_laden_and_ballast_in_good_and_all_weather(cases):
    at_12 = {row.condition: row for row in cases[0].consumption if row.speed_kn == 12}
    laden = at_12["laden"]
    assert at_12["ballast"].good_weather_t_per_day < laden.good_weather_t_per_day < laden.all_weather_t_per_day
    assert laden.all_weather_speed_kn < laden.good_weather_speed_kn == pytest.approx(12)


def test_allowances_are_phased_in():
    assert [regulations.ets_share(year) for year in (2023, 2024, 2025, 2026, 2040)] == [0, 0.4, 0.7, 1, 1]


def test_a_bad_case_is_refused_by_its_field():
    with pytest.raises(InputError, match=r"comparison\.cases\.1\.speed_kn: .*cannot make"):
        check_study(StudySpec.parse(STUDY | {"comparison": {"cases": [{}, {"speed_kn": 25}]}}))
