"""Angles in compiled kernels. The series here are several times as fast as the library's functions."""

import math

import numpy as np

from margins.compiled import compiled


@compiled
def wrap(angle: float) -> float:
    """The same angle between -pi and pi."""
    return angle - 2 * math.pi * np.rint(angle * (1 / (2 * math.pi)))


@compiled
def fold(angle: float) -> tuple[float, float]:
    """Any angle off the bow as 0 to pi, and its side: 1 to starboard, -1 to port."""
    signed = wrap(angle)
    return abs(signed), math.copysign(1.0, signed)


@compiled
def arcsine(x: float) -> float:
    """Good to 0.1 % up to 30°."""
    return x * (1 + x * x * (1 / 6 + 0.075 * x * x))


@compiled
def sin_cos(angle: float) -> tuple[float, float]:
    """Good to 1e-6 within a rudder's 35°."""
    x = angle * angle
    return angle * (1 - x * (1 / 6 - x * (1 / 120 - x * (1 / 5040)))), 1 - x * (0.5 - x * (1 / 24 - x * (1 / 720)))


@compiled
def arctangent(y: float, x: float) -> float:
    """atan2, good to 2e-5 rad (Abramowitz and Stegun, 4.4.47)."""
    ratio = min(abs(x), abs(y)) / max(abs(x), abs(y), 1e-300)
    square = ratio * ratio
    angle = ratio * (
        0.9998660 + square * (-0.3302995 + square * (0.1801410 + square * (-0.0851330 + square * 0.0208351)))
    )
    if abs(y) > abs(x):
        angle = math.pi / 2 - angle
    return math.copysign(math.pi - angle if x < 0 else angle, y)
