"""Look-ups on evenly spaced nodes, for compiled kernels."""

import math

from margins.compiled import compiled


@compiled
def bracket(position: float, nodes: int) -> tuple[int, float]:
    """The node below a fractional position and the way to the next. Past either end the last value holds."""
    held = min(position, nodes - 1.0) if position > 0 else 0.0
    below = min(int(held), nodes - 2)
    return below, held - below


@compiled
def fold(angle: float) -> tuple[float, float]:
    """Any angle off the bow as 0 to pi, and its side: 1 to starboard, -1 to port."""
    signed = angle - 2 * math.pi * math.floor(angle / (2 * math.pi) + 0.5)
    return abs(signed), math.copysign(1.0, signed)
