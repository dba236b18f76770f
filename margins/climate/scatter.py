"""Scatter tables: the share of the time by significant wave height and period."""

from pathlib import Path
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from margins.hydro.spectra import PeriodKind
from routing.inputs import InputError, InputModel
from routing.units import FloatArray

BUILT_IN: dict[str, tuple[str, PeriodKind]] = {
    "stasiak-north-sea": ("stasiak_north_sea.csv", "t1"),
    "stasiak-baltic": ("stasiak_baltic.csv", "t1"),
}


class ScatterTable(InputModel):
    """What the shares leave of the whole is calm water; they are never renormalised."""

    hs_m: tuple[Annotated[float, Field(gt=0, le=25)], ...] = Field(min_length=1, max_length=60)
    period_s: tuple[Annotated[float, Field(ge=1, le=30)], ...] = Field(min_length=1, max_length=60)
    period_kind: PeriodKind
    shares: tuple[tuple[Annotated[float, Field(ge=0, le=1)], ...], ...]
    """A row for each height, a column for each period."""
    source: str = Field("", max_length=300)

    @property
    def mean_hs_m(self) -> float:
        return float(np.sum(self.shares, axis=1) @ self.hs_m)

    @property
    def mean_period_s(self) -> float:
        """With calm water counted as zero, like the mean height."""
        return float(np.sum(self.shares, axis=0) @ self.period_s)

    @model_validator(mode="before")
    @classmethod
    def _look_up(cls, table: Any) -> Any:
        return _built_in(table) if isinstance(table, str) else table

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if len(self.shares) != len(self.hs_m):
            raise InputError(f"has {len(self.shares)} rows for {len(self.hs_m)} heights", "shares")
        for number, row in enumerate(self.shares, 1):
            if len(row) != len(self.period_s):
                raise InputError(f"row {number} has {len(row)} values for {len(self.period_s)} periods", "shares")
        if (total := np.sum(self.shares)) > 1.01:
            raise InputError(f"add up to {total:.4g}, which is more than all the time", "shares")
        return self


def wind_of_sea(hs: FloatArray) -> FloatArray:
    """The wind [m/s] that goes with a significant height [m] where a table gives none.

    A power law through IMO's Beaufort 6 (3 m, 12.6 m/s), within 3 % of its adverse conditions at 4 and 5.5 m.
    """
    return 12.6 * (hs / 3) ** (2 / 3)


def _built_in(name: str) -> dict[str, Any]:
    if name not in BUILT_IN:
        raise InputError(f"there is no built-in table {name!r:.40}, only {', '.join(BUILT_IN)}")
    file_name, period_kind = BUILT_IN[name]
    credit, *lines = (Path(__file__).parent / "data" / file_name).read_text(encoding="utf-8").splitlines()
    grid = np.genfromtxt(lines, delimiter=",")
    return {
        "hs_m": grid[1:, 0].tolist(),
        "period_s": grid[0, 1:].tolist(),
        "period_kind": period_kind,
        "shares": grid[1:, 1:].tolist(),
        "source": credit.removeprefix("# "),
    }
