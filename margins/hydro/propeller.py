"""The operating point of a propeller from its open-water curves."""

import math
from typing import NamedTuple

import numpy as np

from margins.compiled import compiled
from margins.hydro.constants import SEA_WATER_DENSITY


class Cubic(NamedTuple):
    c0: float
    c1: float
    c2: float
    c3: float


class Propulsor(NamedTuple):
    """All of a ship's propellers, and how the hull changes their work."""

    screws: float
    diameter: float
    kt: Cubic
    kq: Cubic
    zero_thrust_advance: float
    wake: float
    thrust_deduction: float
    rotative_efficiency: float
    shaft_efficiency: float


def zero_thrust_advance(kt: Cubic) -> float:
    """The advance ratio at which the thrust first vanishes."""
    return float(min(root.real for root in np.roots(kt[::-1]) if abs(root.imag) < 1e-9 and root.real > 0))


@compiled
def evaluate(curve: Cubic, x: float) -> float:
    return curve.c0 + x * (curve.c1 + x * (curve.c2 + x * curve.c3))


@compiled
def revolutions_for_thrust(propulsor: Propulsor, thrust: float, advance_speed: float) -> float:
    """The rate of turning [1/s] at which all propellers together give `thrust` [N]. They never brake the ship."""
    kt = propulsor.kt
    loading = max(thrust, 0.0) / (propulsor.screws * SEA_WATER_DENSITY * (propulsor.diameter * advance_speed) ** 2)
    # Solve KT(J) = loading * J², starting from the root for a straight KT line.
    chord = kt.c0 / propulsor.zero_thrust_advance
    j = 2 * kt.c0 / (chord + math.sqrt(chord * chord + 4 * loading * kt.c0))
    for _ in range(3):
        slope = kt.c1 + j * (2 * (kt.c2 - loading) + 3 * j * kt.c3)
        j -= (evaluate(kt, j) - loading * j * j) / slope
    return advance_speed / (j * propulsor.diameter)


@compiled
def brake_power(propulsor: Propulsor, revolutions: float, advance_speed: float) -> float:
    """The power [W] of all engines together at a rate of turning [1/s]."""
    j = min(advance_speed / (revolutions * propulsor.diameter), propulsor.zero_thrust_advance)
    torque = max(evaluate(propulsor.kq, j), 0.0) * SEA_WATER_DENSITY * revolutions**2 * propulsor.diameter**5
    efficiency = propulsor.rotative_efficiency * propulsor.shaft_efficiency
    return propulsor.screws * 2 * math.pi * revolutions * torque / efficiency


@compiled
def straight_running(propulsor: Propulsor, resistance: float, speed: float) -> tuple[float, float]:
    """Brake power [W] and rate of turning [1/s] against a resistance [N], with no drift."""
    advance_speed = speed * (1 - propulsor.wake)
    revolutions = revolutions_for_thrust(propulsor, resistance / (1 - propulsor.thrust_deduction), advance_speed)
    return brake_power(propulsor, revolutions, advance_speed), revolutions
