"""What a reading of a table takes and gives."""

from typing import Any

from pydantic import Field

from margins.result import ResultModel
from margins.vessel.reading.kinds import KindName
from margins.vessel.schema import Vessel
from routing.inputs import InputError, InputModel


class VesselCondition(InputModel):
    vessel: Vessel
    condition: int | str = 0
    """A loading condition's number, from 0, or its name."""

    @property
    def index(self) -> int:
        names = [condition.name for condition in self.vessel.conditions]
        if isinstance(self.condition, str) and self.condition in names:
            return names.index(self.condition)
        if (number := str(self.condition)) in map(str, range(len(names))):
            return int(number)
        raise InputError(f"the vessel has no condition {self.condition!r:.40}, only {', '.join(names)}", "condition")


class TableRequest(VesselCondition):
    kind: KindName
    text: str = ""
    """The pasted table, unless a file is sent."""
    sheet: str = ""
    options: dict[str, str | float | None] = Field(default_factory=dict)
    """Answers to the kind's `conventions`, by name."""


class PlotSeries(ResultModel):
    name: str
    given: bool
    """The user's data, as against the empirical model's."""
    x: list[float] | list[str]
    """Names for MMG derivatives; otherwise numbers."""
    y: list[float]


class Plot(ResultModel):
    title: str
    x_label: str
    y_label: str
    series: list[PlotSeries]


class TableReading(ResultModel):
    key: str
    """Where `table` goes in the vessel."""
    table: dict[str, Any]
    """Of curves for several draughts, that of the condition asked for, or else the first."""
    vessel: Vessel
    """With all that was read put in. A curve for a new draught adds a condition with no share of the time."""
    notes: list[str]
    plots: list[Plot]
