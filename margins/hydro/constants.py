"""Physical constants in SI, for sea water at 15 °C."""

GRAVITY = 9.81
SEA_WATER_DENSITY = 1025.0
SEA_WATER_VISCOSITY = 1.1883e-6
AIR_DENSITY = 1.225
