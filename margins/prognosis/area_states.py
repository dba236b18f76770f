"""The terms of the long-term sum for scatter tables that share the time between them."""

import math

import numpy as np

from margins.climate.scatter import wind_of_sea
from margins.hydro.spectra import SPECTRA, tz_over
from margins.prognosis.states import States, sobol
from margins.spec import StudySpec

STATES_PER_CELL = 128


def area_states(spec: StudySpec, resolution: int) -> States:
    """Every cell of every table, and its calm remainder, from all directions alike and at all ages of the hull."""
    cells = []
    for area in spec.areas:
        table = area.scatter
        tz = np.array(table.period_s) * tz_over(area.spectrum, table.period_kind)
        seas: list[tuple[float, float, float]] = [
            (float(share), table.hs_m[row], float(tz[column]))
            for (row, column), share in np.ndenumerate(table.shares)
            if share
        ]
        tabled = sum(sea[0] for sea in seas)
        seas.append((max(1 - tabled, 0), 0.0, tz[0]))
        # Rounding can take a printed table just past the whole.
        scale = area.share / max(tabled, 1)
        cells += [(scale * share, hs, period, SPECTRA.index(area.spectrum), area.wind) for share, hs, period in seas]
    each = resolution * STATES_PER_CELL
    weight, hs, tz, spectrum, windy = np.repeat(np.array(cells).T, each, axis=1).copy()
    direction, age = sobol(2, len(weight)).T.copy()
    angle = np.zeros_like(direction) if spec.methods.head_seas_only else 2 * math.pi * direction
    whole = np.zeros(len(weight), dtype=np.int64)
    return States(
        weight / weight.sum(),
        hs,
        tz,
        spectrum.astype(np.int64),
        angle,
        windy * wind_of_sea(hs),
        angle,
        age,
        whole,
        whole,
    )
