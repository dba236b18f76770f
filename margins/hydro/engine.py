"""What the engine can give, and what it burns."""

from typing import NamedTuple

from margins.compiled import compiled


class Machinery(NamedTuple):
    mcr: float  # W, all main engines together
    rated_revolutions: float  # 1/s, of the propeller
    base_consumption: float  # kg/J
    auxiliary_fuel_rate: float  # kg/s


@compiled
def available_power(machinery: Machinery, revolutions: float) -> float:
    """MCR, or less where a heavily loaded propeller turns too slowly for the rated torque to give it."""
    return machinery.mcr * min(revolutions / machinery.rated_revolutions, 1.0)


@compiled
def part_load_factor(load: float) -> float:
    """Specific consumption over its base value, at a share of MCR (Fourth IMO GHG Study, 2020)."""
    return 0.455 * load * load - 0.710 * load + 1.280


@compiled
def fuel_rate(machinery: Machinery, power: float) -> float:
    """Fuel [kg/s] at a brake power [W]."""
    return power * machinery.base_consumption * part_load_factor(power / machinery.mcr) + machinery.auxiliary_fuel_rate
