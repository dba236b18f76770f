"""shipmmg's steps a second for KVLCC2 at forced steps of 1 s. `benchmarks.simulation` runs it."""

import time

import numpy as np
from shipmmg.mmg_3dof import Mmg3DofBasicParams, Mmg3DofManeuveringParams, simulate_mmg_3dof

STEPS = 20_000
L, T, MASS = 320.0, 20.8, 1025 * 312_600
SCALE = 0.5 * 1025 * L**2 * T

ship = Mmg3DofBasicParams(
    L, 58.0, T, 11.2, 9.86, MASS, MASS * (0.25 * L) ** 2, 112.5, 9.86 / 15.8, 0.022 * SCALE, 0.223 * SCALE,
    0.011 * SCALE * L**2, 2.747, 1.09, 0.387, -0.5 * L, 0.312, -0.464 * L, 0.395, 0.640, -0.710,
    0.50, 0.220, 0.35, -0.48,
)  # fmt: skip
hull = Mmg3DofManeuveringParams(
    0.2931, -0.2753, -0.1385, 0.022, -0.040, 0.002, 0.011, 0.771, -0.315, 0.083, -1.607, 0.379, -0.391, 0.008,
    -0.137, -0.049, -0.030, -0.294, 0.055, -0.013,
)  # fmt: skip
times = np.arange(STEPS + 1.0)
start = time.perf_counter()
solution = simulate_mmg_3dof(
    ship, hull, times, 0.1 * np.sin(times / 100), np.full(STEPS + 1, 1.7), u0=7.9, max_step=1.0
)
print((len(solution.t) - 1) / (time.perf_counter() - start))
