import numpy as np
import pytest

from routing.geometry import Legs
from routing.land import land_crossings, overland_nm
from routing.route import Route
from routing.tracks.bridge import bridge_land
from routing.tracks.clean import ImpossibleTrack, clean
from routing.tracks.jitter import without_jitter
from routing.tracks.simplify import simplify
from routing.tracks.track import Track

START = 1_706_600_001  # 30 January 2024


def track(lat, lon, step_s=600.0, time_s=None):
    lat, lon = (np.array(column, dtype=float) for column in np.broadcast_arrays(lat, lon))
    time_s = np.arange(lat.size) * step_s if time_s is None else np.asarray(time_s, dtype=float)
    return Track(START + time_s, lat, lon, np.full(lat.size, np.nan))


@pytest.mark.parametrize("off_deg", [0.5, 40])
@pytest.mark.parametrize("wild", [[0], [99], [50], [1], [0, 1, 2], [97, 98, 99], [40, 41, 42, 43], [10, 12, 70]])
def test_only_the_wild_fixes_are_dropped(wild, off_deg):
    fixes = track(0, -30 + np.arange(100) * 0.04)
    fixes.lat_deg[wild] += off_deg
    cleaned, (note,) = clean(fixes)
    np.testing.assert_array_equal(cleaned.time_s, np.delete(fixes.time_s, wild))
    assert note.startswith(f"Dropped {len(wild)} wild fix")


def test_a_long_wild_run_does_not_cut_the_track():
    fixes = track(0, -30 + np.arange(1500) * 0.004, step_s=60)
    fixes.lat_deg[400:700] += 40
    assert len(clean(fixes)[0]) == 1200


def test_a_fix_deep_inland_is_dropped_even_when_there_was_time_to_get_there():
    fixes = track([20, 20.1, 22, 20.2, 20.3], [-20, -20, 5, -20, -20], time_s=[0, 2e3, 1e6, 2e6, 2.002e6])
    assert clean(fixes)[0].lon_deg.tolist() == [-20] * 4


def test_a_fast_ferry_is_not_wild():
    assert clean(track(0, -30 + np.arange(50) * 0.11))[1] == []


def test_one_time_for_distant_positions_is_named():
    with pytest.raises(ImpossibleTrack, match=r"same time.*repeated"):
        clean(track(0, np.arange(10) - 30, step_s=0))


def test_jitter_at_anchor_adds_no_miles():
    noise = np.random.default_rng(1).normal(0, 0.0004, (2, 2100))
    noise[:, 2000:] = 0
    fixes = track(noise[0], -30 + noise[1] + np.maximum(np.arange(2100) - 1999, 0) * 0.01, step_s=180)
    assert fixes.step_nm.sum() > 130
    assert without_jitter(fixes).step_nm.sum() == pytest.approx(60.04, abs=0.2)


def test_fixes_out_of_turn_add_no_miles():
    order = np.arange(300)
    order[20:280:10] -= 4
    assert without_jitter(track(0, -30 + order * 0.001, step_s=10)).step_nm.sum() == pytest.approx(17.95, abs=0.01)


def test_speed_months_draught_and_gaps():
    lon = np.concatenate([np.zeros(20), np.arange(400) * 0.05]) - 40
    fixes = track(0, lon, step_s=900).take(np.r_[:100, 180:420])
    fixes.draught_m[[0, 50]] = 7.0, 11.5
    assert (fixes.speed_kn(), fixes.months(), fixes.usual_draught_m()) == (12.0, (1, 2), 11.5)
    assert "20 h and 243 nm" in fixes.gap_warnings()[0]


def test_a_round_trip_simplifies_to_its_corners():
    lon = 170 + np.concatenate([np.arange(200), np.arange(200, -1, -1)]) * 0.1
    assert simplify(np.zeros(401), lon).tolist() == [0, 200, 400]


@pytest.mark.parametrize("seed", range(3))
def test_simplifying_keeps_the_length(seed):
    course = np.random.default_rng(seed).normal(0, 0.05, 3000).cumsum()
    lat, lon = -40 + 0.01 * np.cos(course).cumsum(), -130 + 0.01 * np.sin(course).cumsum()
    kept = simplify(lat, lon)
    assert Legs(lat[kept], lon[kept]).sailed_nm[-1] > 0.995 * Legs(lat, lon).sailed_nm[-1]
    assert kept.size < 300


def test_simplifying_does_not_cut_across_an_island():
    lat, lon = np.array([-5, -15.95, -27.0]), np.array([-5.71, -5.85, -5.71])  # past St Helena
    assert overland_nm(Legs(lat[::2], lon[::2])) > 3
    assert simplify(lat, lon).tolist() == [0, 1, 2]


def test_a_gap_is_led_round_land_only_if_the_ship_had_time():
    ends = [7, 7], [79, 83]  # either side of Sri Lanka
    lat, lon, (note,) = bridge_land(track(*ends, step_s=40 * 3600))
    assert land_crossings(Route(waypoints=np.column_stack([lat, lon]).tolist())) == []
    assert Legs([7, 5.92, 7], [79, 80.59, 83]).sailed_nm[-1] < Legs(lat, lon).sailed_nm[-1] < 300  # by Dondra Head
    assert "round land" in note
    assert bridge_land(track(*ends, step_s=10 * 3600))[0].size == 2
