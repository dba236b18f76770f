"""Look-ups on evenly spaced nodes, for compiled kernels."""

from margins.compiled import compiled


@compiled
def bracket(position: float, nodes: int) -> tuple[int, float]:
    """The node below a fractional position and the way to the next. Past either end the last value holds."""
    held = min(position, nodes - 1.0) if position > 0 else 0.0
    below = min(int(held), nodes - 2)
    return below, held - below
