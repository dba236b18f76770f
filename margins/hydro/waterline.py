"""The hull as the wave methods see it."""

from dataclasses import dataclass

from margins.hydro.constants import GRAVITY, SEA_WATER_DENSITY


@dataclass(frozen=True)
class Waterline:
    """In metres. Entrance and run reach 99 % of the breadth, and `bow_length` 95 %."""

    length: float  # between perpendiculars
    breadth: float
    draught_fore: float
    draught_aft: float
    block: float
    gyradius_ratio: float  # in pitch, over the length
    entrance: float
    run: float
    bow_length: float

    @property
    def draught(self) -> float:
        return (self.draught_fore + self.draught_aft) / 2

    @property
    def force_scale(self) -> float:
        """Turns a coefficient CAW into newtons for a square metre of wave amplitude."""
        return SEA_WATER_DENSITY * GRAVITY * self.breadth**2 / self.length
