"""One comparison with an outside source."""

from typing import Literal

from margins.result_model import ResultModel

Kind = Literal["formula", "measurement", "comparison"]
KIND_MEANINGS: dict[Kind, str] = {
    "formula": "Published formulas and examples, which must be reproduced",
    "measurement": "Model tests",
    "comparison": "Other authors' results, which rest on data that we do not have",
}


class Case(ResultModel):
    name: str
    kind: Kind
    reference: float
    computed: float
    unit: str
