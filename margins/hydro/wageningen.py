"""Open-water curves of the Wageningen B-series (Oosterveld and van Oossanen, 1975)."""

import math
from functools import cache
from pathlib import Path

import numpy as np

from margins.hydro.constants import GRAVITY, SEA_WATER_DENSITY, SEA_WATER_VISCOSITY
from margins.hydro.propeller import Cubic

MODEL_REYNOLDS = 2e6
PITCH_RATIO_RANGE = (0.5, 1.4)


def b_series(
    blades: int, area_ratio: float, pitch_ratio: float, reynolds: float = MODEL_REYNOLDS
) -> tuple[Cubic, Cubic]:
    """KT and KQ as cubics in the advance ratio J, at the blade's Reynolds number."""
    terms = _terms("wageningen_b.csv")
    factors = [pitch_ratio, area_ratio, blades]
    if reynolds > MODEL_REYNOLDS:
        terms = terms + _terms("wageningen_b_reynolds.csv")
        factors.append(math.log10(min(reynolds, 2e9)) - 0.301)
    curves = {"KT": [0.0] * 4, "KQ": [0.0] * 4}
    for quantity, coefficient, power_of_j, powers in terms:
        curves[quantity][power_of_j] += coefficient * math.prod(x**p for x, p in zip(factors, powers, strict=False))
    return Cubic(*curves["KT"]), Cubic(*curves["KQ"])


def blade_reynolds(diameter: float, blades: int, area_ratio: float, advance_speed: float, revolutions: float) -> float:
    """Of the section at 0.75 of the radius, for a speed of advance [m/s] and a rate of turning [1/s]."""
    chord = 2.073 * area_ratio * diameter / blades
    return chord * math.hypot(advance_speed, 0.75 * math.pi * revolutions * diameter) / SEA_WATER_VISCOSITY


def keller_area_ratio(thrust: float, diameter: float, blades: int, shaft_depth: float, screws: int) -> float:
    """The least blade area ratio against cavitation, for the thrust [N] of one propeller."""
    pressure = 99047 + SEA_WATER_DENSITY * GRAVITY * shaft_depth
    return (0.2 if screws == 1 else 0.1) + (1.3 + 0.3 * blades) * thrust / (diameter**2 * pressure)


@cache
def _terms(file_name: str) -> list[tuple[str, float, int, list[int]]]:
    rows = np.loadtxt(Path(__file__).parent / "data" / file_name, dtype=str, delimiter=",", skiprows=2)
    return [(row[0][-2:], float(row[1]), int(row[2]), [int(power) for power in row[3:]]) for row in rows]
