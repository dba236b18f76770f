"""The viscous coefficients in Tables VI and VII of Doust (1966), for model 3861 at load and at medium draught."""

from collections.abc import Iterator

import numpy as np

from margins.hydro.hughes import viscous_coefficient
from margins.validation.case import Case

SPEED_LENGTH_RATIOS = np.linspace(0.40, 0.78, 20)  # knots over the root of feet
REYNOLDS = 10.7e6 * SPEED_LENGTH_RATIOS
FORM_FACTORS = {"load": 1.275, "medium": 1.310}
# In thousandths. Table VII ends in 3.815, a misprint that is left out: its own CT less Cw is 3.615.
PRINTED_CV = {
    "load": [3.980, 3.950, 3.910, 3.880, 3.850, 3.820, 3.790, 3.760, 3.740, 3.715,
             3.692, 3.670, 3.650, 3.630, 3.610, 3.590, 3.575, 3.560, 3.540, 3.525],
    "medium": [4.090, 4.055, 4.020, 3.985, 3.950, 3.920, 3.895, 3.865, 3.842, 3.820,
               3.795, 3.773, 3.755, 3.735, 3.715, 3.695, 3.675, 3.655, 3.635],
}  # fmt: skip


def cases() -> Iterator[Case]:
    for draught, printed in PRINTED_CV.items():
        computed = 1e3 * viscous_coefficient(REYNOLDS, FORM_FACTORS[draught])
        for row in range(0, len(printed), 6):
            name = f"doust/cv/{draught}/{SPEED_LENGTH_RATIOS[row]:.2f}"
            yield Case(
                name=name,
                kind="formula",
                reference=printed[row],
                computed=computed[row],
                unit="1/1000",
                label=f"{draught.capitalize()} draught, V/√L {SPEED_LENGTH_RATIOS[row]:.2f}",
            )
