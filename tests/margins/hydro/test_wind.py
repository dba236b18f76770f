import math
from pathlib import Path

import numpy as np
import pytest

from margins.hydro.blendermann import blendermann
from margins.hydro.fujiwara import fujiwara
from margins.hydro.wind import TABLE_ANGLES, Profile, apparent_wind, wind_loads, wind_table

KCS = Profile(230, 32.2, 774, 4169, 2283, -4.65, 9.81, 26.2)
TABLE = wind_table(KCS, fujiwara(KCS, TABLE_ANGLES))


def test_check_values_at_all_angles():
    angles, *expected = np.loadtxt(Path(__file__).parent / "check_values/wind.csv", delimiter=",", skiprows=1).T
    computed = [*fujiwara(KCS, np.radians(angles)), *blendermann(KCS, np.radians(angles), "container_loaded")]
    assert np.array(computed) == pytest.approx(np.array(expected), abs=6e-6)


def test_fujiwara_against_an_independent_implementation():
    drag = fujiwara(Profile(200, 32, 600, 1200, 800, 10, 15, 25), np.radians([0.0, 20.0])).drag
    assert drag == pytest.approx([0.769, 0.943], abs=5e-4)


def loads(wind_speed, angle_deg):
    return wind_loads(TABLE, *apparent_wind(wind_speed, math.radians(angle_deg), 10.0), 10.0)


def test_still_air_adds_nothing():
    assert loads(0.0, 70) == pytest.approx((0, 0, 0), abs=1e-9)


def test_head_wind_adds_the_drag_beyond_still_air():
    assert loads(15.0, 0)[0] == pytest.approx(0.5 * 1.225 * 774 * 0.66009 * (25**2 - 10**2), rel=1e-5)


def test_a_following_wind_at_the_ships_speed_takes_off_the_still_air_drag():
    assert loads(10.0, 180) == pytest.approx((-0.5 * 1.225 * 774 * 0.66009 * 100, 0, 0), rel=1e-5, abs=1e-6)


def test_wind_from_starboard_pushes_ship_and_bow_to_port():
    resistance, sway, yaw = loads(15.0, 90)
    assert sway < 0 and yaw < 0
    assert loads(15.0, -90) == pytest.approx((resistance, -sway, -yaw))
