"""The one reader of tables as people save them. `Table` gives cells as text; the parsers give them meaning."""

from routing.tables.grid import GridRow, read_grid
from routing.tables.headings import match_headings
from routing.tables.numbers import parse_degrees, parse_numbers
from routing.tables.table import LINE, OVERFLOW, Preview, Table
from routing.tables.times import Times, parse_times
from routing.tables.workbook import is_workbook

__all__ = [
    "LINE", "OVERFLOW", "GridRow", "Preview", "Table", "Times", "is_workbook", "match_headings", "parse_degrees",
    "parse_numbers", "parse_times", "read_grid",
]  # fmt: skip
