"""AIS exports and waypoint lists in CSV and its relatives, or in a workbook."""

import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

import polars as pl

from routing.progress import Progress
from routing.readers.columns import doubt, find_columns, headings_with
from routing.readers.fixes import WrongColumn
from routing.readers.options import ReadOptions
from routing.readers.positions import READING_SHARE, PositionRows, read_positions
from routing.readers.reading import Reading
from routing.tables import Preview, Table

Batches = Callable[[Mapping[str, int], Callable[[float], None]], Iterator[pl.DataFrame]]
"""Streams a table's columns, as `Table.batches` does."""

_WKT_POINT = r"(?i)point\s*z?\s*\(\s*(?<lon>[^\s)]+)\s+(?<lat>[^\s)]+)"
_PAIR = r"^[(\[]?(?<lat>[NS][^EW]+?|[^NS]+[NS]|[-+]?[0-9.]+°?)[\s,;/]+(?<lon>[^)\]]+)"


def read_delimited(path: Path, name: str, options: ReadOptions, progress: Progress) -> Reading:
    progress(0.0, "Opening the table")
    table = Table.open(path, headings_with(options.columns), options.sheet)
    notes = []
    if table.rival_sheets:
        notes.append(f"Only the sheet {table.sheet!r} was read, not {', '.join(map(repr, table.rival_sheets)):.200}.")
    return read_table(table, table.batches, name, options, progress, notes, "row" if table.sheet else "line")


def read_table(
    table: Preview,
    batches: Batches,
    name: str,
    options: ReadOptions,
    progress: Progress,
    notes: list[str],
    row_word: str,
) -> Reading:
    """The route in a table of any format."""
    columns, assumed = find_columns(table, options.columns)
    headings = {meaning: table.names[index] for meaning, index in columns.items()}
    furthest = 0.0

    def report(share: float) -> None:
        nonlocal furthest  # a second pass does not turn the bar back
        furthest = max(furthest, min(share, 1.0))
        progress(furthest * READING_SHARE, "Reading the positions")

    def blocks() -> Iterator[pl.DataFrame]:
        for rows in batches(columns, report):
            if "point" in rows:
                yield _split_points(rows, headings["point"])
            else:
                yield rows.with_columns(_angle(rows, "lat", headings["lat"]), _angle(rows, "lon", headings["lon"]))

    other_cells = pl.Series([cell for row in table.sample for cell in row if cell[:1].isdigit()], dtype=pl.String)
    positions = PositionRows(blocks, headings, other_cells, row_word)
    try:
        return read_positions(positions, name, options.ship, [*notes, *assumed], options.day_first, progress)
    except WrongColumn as error:
        raise doubt(table, str(error), columns) from None


def _angle(rows: pl.DataFrame, axis: str, heading: str) -> pl.Expr:
    """An angle as one text, where minutes or the hemisphere have their own column or the heading counts it west."""
    parts = [name for name in (axis, f"{axis}_minutes", f"{axis}_seconds", f"{axis}_hemisphere") if name in rows]
    angle = pl.concat_str(parts, separator=" ", ignore_nulls=True) if len(parts) > 1 else pl.col(axis)
    negative, word = ("S", "south") if axis == "lat" else ("W", "west")
    if re.search(rf"(?<![a-z/])({negative}|{word})[)\]]?$", heading, re.IGNORECASE):
        angle = pl.when(angle.str.contains(r"^[0-9][^NSEW]*$")).then(angle + f" {negative}").otherwise(angle)
    return pl.when(pl.col(axis).is_not_null()).then(angle).alias(axis)


def _split_points(rows: pl.DataFrame, heading: str) -> pl.DataFrame:
    """`POINT (lon lat)`, or a pair with latitude first unless the heading says otherwise."""
    wkt, pair = (pl.col("point").str.extract_groups(pattern).struct for pattern in (_WKT_POINT, _PAIR))
    first, second = ("lon", "lat") if re.search(r"(?i)(lon|lng).*lat", heading) else ("lat", "lon")
    return rows.with_columns(
        pl.coalesce(wkt.field(first), pair.field("lat"), "point").alias(first),
        pl.coalesce(wkt.field(second), pair.field("lon")).alias(second),
    )
