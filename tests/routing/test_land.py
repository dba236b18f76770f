import json

import numpy as np
import pytest
import shapely

from routing.build_coastline import build
from routing.canals import in_canal
from routing.coastline import load_polygons
from routing.land import coastline_geojson, land_crossings, land_warnings, on_land
from routing.readers import read_route
from routing.route import Route


def test_land_and_sea_on_both_sides_of_180():
    land = {"Sahara": (23, 10), "Chukotka": (67, -176), "Wrangel": (71.2, -179.5), "Antarctica": (-88, 181)}
    sea = {"Caspian": (42, 51), "Bering Sea": (60, 180), "Norwegian Sea": (67, 0), "by Fiji": (-16.6, 0)}
    assert on_land(*np.transpose(list(land.values()))).all()
    assert not on_land(*np.transpose(list(sea.values()))).any()


@pytest.mark.parametrize(
    ("waypoints", "least_nm", "most_nm"),
    [
        pytest.param([[35.5, 14.4], [36.3, 14.45]], 6, 10, id="Malta"),
        pytest.param([[35.5, 14.4], [35.89, 14.42], [36.3, 14.45]], 6, 10, id="a waypoint on Malta"),
        pytest.param([[35.7 + i / 50, 14.42] for i in range(20)], 6, 10, id="short legs over Malta"),
        pytest.param([[9, 97], [9, 101]], 70, 110, id="Kra isthmus"),
        pytest.param([[71.2, 177], [71.2, -176]], 55, 80, id="Wrangel across 180"),
        pytest.param([[20, 0], [25, 0]], 299, 301, id="wholly inland"),
    ],
)
def test_land_is_caught(waypoints, least_nm, most_nm):
    assert least_nm < sum(c.length_nm for c in land_crossings(Route(waypoints=waypoints))) < most_nm


@pytest.mark.parametrize(
    "waypoints",
    [
        pytest.param([[0, 179], [0, -179]], id="open sea"),
        pytest.param([[32, 32.2], [31.27, 32.32], [29.9, 32.55], [29.5, 32.5]], id="Suez"),
        pytest.param([[9.6, -79.95], [9.35, -79.92], [8.88, -79.52], [8.5, -79.4]], id="Panama"),
        pytest.param([[53.88, 9.1], [54.29, 9.67], [54.37, 10.16]], id="Kiel"),
        pytest.param([[52.46, 4.65], [52.5, 3.5]], id="from the locks at IJmuiden"),
    ],
)
def test_canals_and_harbours_raise_no_warning(waypoints):
    assert land_warnings(Route(waypoints=waypoints)) == []


def test_fjords_raise_no_warning(shared):
    path = shared / "samples/routes/geojson/coastal_routes_simple.geojson"
    assert land_warnings(read_route(path).route) == []


def test_warnings_count_legs_from_one_and_are_summed_when_many():
    (warning,) = land_warnings(Route(waypoints=[[35, 14], [35.5, 14.4], [36.3, 14.45]]))
    assert warning == "Leg 2 crosses land for 8 nm near 35.89°N 14.42°E."
    (warning,) = land_warnings(Route(waypoints=[[20, lon] for lon in range(10)]))
    assert warning.startswith("9 legs cross land")


def test_canal_corridors():
    assert in_canal([30.58, 9.12, 54.29], [32.30, -79.75 + 360, 9.68]).all()
    assert not in_canal([31.6, 29.5, 8.6, 54.6], [32.3, 32.5, -79.5, 10.5]).any()


def test_the_map_has_no_line_across_or_along_180():
    document = coastline_geojson("coarse")
    assert len(document) < 2**20
    for feature in json.loads(document)["features"]:
        for ring in map(np.array, feature["geometry"]["coordinates"]):
            seen = np.maximum(ring[1:, 1], ring[:-1, 1]) > -84
            along = (np.abs(ring[1:, 0]) == 180) & (np.abs(ring[:-1, 0]) == 180)
            east, north = np.abs(np.diff(ring, axis=0)).T
            assert east[seen].max() < 10
            assert north[seen & along].sum() < 0.1


@pytest.mark.parametrize("detail", ["coarse", "fine"])
def test_shipped_polygons_are_valid(detail):
    assert shapely.is_valid(load_polygons(detail)).all()


def test_the_builder_keeps_an_island_on_180_whole(tmp_path):
    arc = [[-179, 10], [0, 2], [358, 0], [0, -2], [-358, 0]]
    land = {"land": {"geometries": [{"arcs": [[[0]]]}]}}
    path = tmp_path / "land.json"
    path.write_text(json.dumps({"transform": {"scale": [1, 1], "translate": [0, 0]}, "arcs": [arc], "objects": land}))
    (island,) = build(path, "fine")
    assert island.equals(shapely.box(179, 10, 181, 12))
