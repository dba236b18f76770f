"""Hughes's split of resistance into a viscous and a wave part, as in Doust (1966), and the viscosity of sea water."""

import numpy as np

from routing.units import FloatArray


def viscous_coefficient(reynolds: FloatArray, form_factor: float) -> FloatArray:
    """Cv = 0.067 r (log Rn - 2)^-2."""
    return 0.067 * form_factor / (np.log10(reynolds) - 2) ** 2


def sea_water_viscosity(celsius: FloatArray) -> FloatArray:
    """Kinematic [m²/s], by the ITTC's fit. It is within 0.1 % of our standard value at 15 °C."""
    return ((0.659e-3 * (celsius - 1) - 0.05076) * (celsius - 1) + 1.7688) * 1e-6
