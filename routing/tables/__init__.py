"""The one reader of tables as people save them. `Table` gives cells as text; the parsers give them meaning."""

from routing.tables.numbers import parse_degrees, parse_numbers
from routing.tables.table import LINE, OVERFLOW, Table, match_headings
from routing.tables.times import Times, parse_times

__all__ = ["LINE", "OVERFLOW", "Table", "Times", "match_headings", "parse_degrees", "parse_numbers", "parse_times"]
