"""One computed figure beside its reference."""

from typing import Literal

from margins.result_model import ResultModel

Kind = Literal["formula", "measurement", "comparison", "consistency"]
KIND_MEANINGS: dict[Kind, str] = {
    "formula": "Published formulas and examples, which must be reproduced",
    "measurement": "Model tests and measurements at sea",
    "comparison": "Other authors' results and rough formulas, which rest on data that we do not have",
    "consistency": "Seamargin against itself, which says nothing about the sea",
}


class Case(ResultModel):
    name: str
    kind: Kind
    reference: float
    computed: float
    unit: str
    label: str
    series: str = ""
    """The curve that the case is a point of, at `x`."""
    x: float | None = None
    ci95: tuple[float, float] | None = None
    """Of whichever figure comes from a ship's log."""

    @property
    def difference_pct(self) -> float:
        return 100 * (self.computed / self.reference - 1)
