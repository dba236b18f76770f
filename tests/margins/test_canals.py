import pytest

from margins.spec import StudySpec
from margins.study import preview_study, run_study
from routing.canals import CENTRE_LINES, transits
from routing.route import Route

SUEZ = [(32.5, 31.5), *CENTRE_LINES["suez"], (29.5, 32.55)]
PANAMA = [(10, -79.9), *CENTRE_LINES["panama"], (8, -79.4)]


def spec(vessel, waypoints, speed_kn=14, **more):
    return StudySpec.parse({"vessel": vessel, "route": {"waypoints": waypoints}, "speed_kn": speed_kn, **more})


@pytest.mark.parametrize(
    ("waypoints", "canals"),
    [
        (SUEZ, ["suez"]),
        ([*SUEZ, *SUEZ[-2::-1]], ["suez", "suez"]),
        ([(32, 32.2), (29.5, 32.6)], ["suez"]),
        (PANAMA[::-1], ["panama"]),
        (SUEZ[:2], []),
        ([(53.9, 9.0), (54, 8), (57.5, 8), (58, 11), (55.3, 11), (54.4, 10.2)], []),
    ],
)
def test_only_a_passage_from_end_to_end_is_a_transit(waypoints, canals):
    assert [name for name, _ in transits(Route.parse({"waypoints": waypoints}).legs)] == canals


def test_canal_miles_are_slow_in_both_engines():
    simulation = {"voyages": 100, "sweep_speeds_kn": [], "docking_curve": False}
    result = run_study(spec("kcs", SUEZ, 18, season="jul", simulation=simulation))
    ((_, canal_nm),) = transits(Route.parse({"waypoints": SUEZ}).legs)
    assert canal_nm == pytest.approx(87, abs=2)
    hours = canal_nm / 8 + (result.distance_nm - canal_nm) / 18
    assert result.calm.voyage_days == pytest.approx(hours / 24)
    assert result.fuel_t < 0.8 * result.fuel_t_per_day * result.distance_nm / 18 / 24
    assert result.docking.chosen.fuel_t == pytest.approx(result.fuel_t)
    for days in (result.voyage_days, result.simulation.voyage_days, result.simulation.ensemble.voyage_days.mean):
        assert days == pytest.approx(hours / 24, rel=0.02)
    assert any("Suez Canal (" in line for line in result.assumptions)


def test_a_ship_too_large_for_a_canal_is_warned_of_with_value_and_limit():
    def warned(vessel, waypoints):
        return [line for line in preview_study(spec(vessel, waypoints)).warnings if "too large" in line]

    assert "draught 20.8 m (limit 17.3 m)" in warned("kvlcc2", SUEZ)[0]
    assert "breadth 58.0 m (limit 51.2 m)" in warned("kvlcc2", PANAMA)[0]
    assert not warned("kcs", SUEZ) + warned("kcs", PANAMA)
