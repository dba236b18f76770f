"""What a report is made of. All text here is plain: whoever renders it escapes it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from webapp.reports.formats import MISSING, Unit

VegaLite = dict[str, Any]


@dataclass(frozen=True)
class Column:
    label: str
    unit: Unit | None = None
    """Prints the column's numbers. A column without one holds finished text."""
    align_right: bool = False

    @property
    def symbol(self) -> str:
        return self.unit.symbol if self.unit else ""

    @property
    def numeric(self) -> bool:
        return self.unit is not None or self.align_right

    def text(self, value: float | str | None) -> str:
        if value is None:
            return MISSING
        return str(value) if isinstance(value, str) or self.unit is None else self.unit.number(value)


@dataclass(frozen=True)
class Row:
    values: Sequence[float | str | None]
    marked: bool = False
    """The row that the study is about: its month, its speed, its total."""


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    footnote: str = ""
    folded: bool = False
    """Detail that a page shows only when asked. A PDF leaves it to the workbook if it is long."""

    @property
    def printed(self) -> list[tuple[Row, list[tuple[Column, str]]]]:
        """Each row with its cells as text."""
        return [
            (row, [(column, column.text(value)) for column, value in zip(self.columns, row.values, strict=True)])
            for row in self.rows
        ]

    def without_empty_columns(self) -> "Table":
        keep = [at for at in range(len(self.columns)) if any(row.values[at] not in (None, "") for row in self.rows)]
        rows = [Row([row.values[at] for at in keep], row.marked) for row in self.rows]
        return replace(self, columns=[self.columns[at] for at in keep], rows=rows)


@dataclass(frozen=True)
class Chart:
    key: str
    title: str
    spec: VegaLite


@dataclass(frozen=True)
class Listing:
    """Text to be copied as it stands."""

    title: str
    description: str
    text: str


@dataclass(frozen=True)
class MapLine:
    label: str
    colour: str
    points: Sequence[tuple[float, float]]
    """[lat, lon] in degrees, with longitudes that run on past 180°."""
    dashed: bool = False


@dataclass(frozen=True)
class MapStroke:
    colour: str
    points: Sequence[tuple[float, float]]
    width: float = 3
    dashed: bool = False
    to_starboard: float = 0
    """Drawn this far beside its true place, in the unit of the width."""


@dataclass(frozen=True)
class RouteMap:
    strokes: Sequence[MapStroke]
    marks: Sequence[tuple[str, tuple[float, float]]] = ()
    """Labelled places."""
    legend: Sequence[tuple[str, str, bool]] = ()
    """Each entry's label, its colour, and whether it is dashed."""
    legend_title: str = ""


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    finding: str
    """What the section shows, in words. It comes first."""
    charts: Sequence[Chart] = ()
    tables: Sequence[Table] = ()
    """They hold every number of the charts."""
    items: Sequence[str] = ()
    notes: Sequence[str] = ()
    """Terms and caveats."""
    alerts: Sequence[str] = ()
    """What went wrong. They follow the finding."""
    listings: Sequence[Listing] = ()
    quotes: Sequence[str] = ()
    """Paragraphs for the reader to take over, such as a draft clause."""
    lines: Sequence[MapLine] = ()
    """Routes to draw on one map."""
    route_map: RouteMap | None = None
    """What documents draw where the page has an interactive map of its own."""

    @property
    def templates(self) -> list[str]:
        """A page's layout for this section: its own, or else charts above tables."""
        return [f"report/sections/{self.key}.html", "report/section.html"]


@dataclass(frozen=True)
class KeyFigure:
    label: str
    value: str
    detail: str


@dataclass(frozen=True)
class Report:
    title: str
    answer: str
    engine_caveat: str
    """Empty unless the installed engine falls short of the answer."""
    key_figures: Sequence[KeyFigure]
    definition: str
    sections: Sequence[Section]
    warnings: Sequence[str]
    product_version: str
    kind: str = "Sea margin study"

    @property
    def chart_specs(self) -> dict[str, VegaLite]:
        """By key, for a page's script to draw."""
        return {chart.key: chart.spec for section in self.sections for chart in section.charts}
