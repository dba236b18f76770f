"""A table with a column for each case, so that six cases fit across a page."""

from collections.abc import Sequence
from dataclasses import dataclass

from webapp.reports.content import Column, Row, Table
from webapp.reports.formats import Unit


@dataclass(frozen=True)
class FigureTable(Table):
    """Each row is a figure's name, its unit and its numbers. The row's unit prints them, not the column's."""

    units: Sequence[Unit] = ()
    signed: bool = False

    @property
    def printed(self) -> list[tuple[Row, list[tuple[Column, str]]]]:
        def text(column: Column, unit: Unit, value: float | str | None) -> str:
            return unit.number(value, self.signed) if isinstance(value, int | float) else column.text(value)

        return [
            (row, [(column, text(column, unit, value)) for column, value in zip(self.columns, row.values, strict=True)])
            for row, unit in zip(self.rows, self.units, strict=True)
        ]
