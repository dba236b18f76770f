import numpy as np
import pytest

from routing.canals import in_canal
from routing.land import land_crossings
from routing.route import Route
from routing.tracks.bridge import bridge_land
from routing.tracks.track import Track


def gap(start, end, days):
    lat, lon = np.array([start, end], dtype=float).T
    return Track(np.array([1, 1 + days * 86_400.0]), lat, lon, np.full(2, np.nan))


@pytest.mark.parametrize(
    ("start", "end", "by_canal"),
    [((-24.3, -46), (5, 80), False), ((34, 25), (20, 38.5), True), ((15, -75), (15, -100), True)],
)
def test_a_long_gap_goes_round_a_continent_or_through_a_canal(start, end, by_canal):
    lat, lon, (note,) = bridge_land(gap(start, end, days=40))
    assert land_crossings(Route(waypoints=np.column_stack([lat, lon]).tolist())) == []
    assert in_canal(lat, lon).any() == by_canal
    assert "in 1 place" in note


@pytest.mark.parametrize(
    ("start", "end"), [((50.94, 6.97), (50.36, 7.6)), ((47, -91), (47.3, -86)), ((-3.15, -60), (-2.4, -54.7))]
)
def test_steps_on_the_rhine_lake_superior_and_the_amazon_stay(start, end):
    lat, _, notes = bridge_land(gap(start, end, days=3))
    assert (lat.size, notes) == (2, [])
