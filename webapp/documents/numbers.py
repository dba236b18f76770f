"""Printed figures as numbers again, so that a workbook and JSON hold exactly what a page shows."""

import re
from typing import NamedTuple

from webapp.reports.content import Column
from webapp.reports.formats import NO_BREAK

# As `Unit` prints them. A remark after the unit, or a second figure, makes it text. So does a quotation mark in
# the unit, which readers of workbooks misread in a number format.
PRINTED = re.compile(rf"([+−]?)((?:0|[1-9]\d{{0,2}}(?:,\d{{3}})*)(?:\.(\d+))?)(°|{NO_BREAK}[^{NO_BREAK}(),;\x22]+)?")


class Number(NamedTuple):
    value: float
    places: int
    symbol: str
    signed: bool


def read_figure(text: str) -> Number | None:
    if not (match := PRINTED.fullmatch(text)):
        return None
    sign, digits, decimals, symbol = match.groups("")
    value = (float if decimals else int)(digits.replace(",", ""))
    return Number(-value if sign == "−" else value, len(decimals), symbol.strip(), sign == "+")


def read_cell(column: Column, value: float | str | None) -> Number | None:
    """None for a cell of text, as a name is even where it looks like a number."""
    if isinstance(value, str) and not column.numeric:
        return None
    if isinstance(value, int | float) and column.unit is None:
        return Number(value, len(str(value).partition(".")[2]), "", signed=False)
    return read_figure(column.text(value))
