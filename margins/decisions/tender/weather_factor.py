"""The weather factor fw of IMO MEPC.1/Circ.796."""

from scipy.optimize import brentq

from margins.hydro.service import STEERAGE_SPEED
from margins.hydro.ship import Ship
from margins.hydro.spectra import SPECTRA, tz_over
from margins.hydro.steady import Encounter, hold_speed

ENGINE_LOAD = 0.75
BEAUFORT_6_AHEAD = Encounter(3.0, 6.7 * tz_over("issc", "t1"), SPECTRA.index("issc"), 0.0, 12.6, 0.0)
CALM = BEAUFORT_6_AHEAD._replace(hs=0.0, wind_speed=0.0)


def weather_factor(ship: Ship, top_speed: float) -> float | None:
    """None for a ship that keeps no steerage way in that sea."""

    def excess(speed: float, sea: Encounter) -> float:
        return hold_speed(ship, speed, sea, 0.0).power - ENGINE_LOAD * ship.machinery.mcr

    if excess(STEERAGE_SPEED, BEAUFORT_6_AHEAD) > 0:
        return None
    rough, calm = (brentq(excess, STEERAGE_SPEED, 1.2 * top_speed, (sea,)) for sea in (BEAUFORT_6_AHEAD, CALM))
    return float(rough / calm)
