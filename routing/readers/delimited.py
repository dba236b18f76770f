"""AIS exports and waypoint lists in CSV and its relatives."""

import re
from pathlib import Path

import polars as pl

from routing.readers.columns import HEADINGS, find_columns
from routing.readers.options import Progress, ReadOptions
from routing.readers.positions import PositionRows, read_positions
from routing.readers.reading import Reading
from routing.tables import Table


def read_delimited(path: Path, name: str, options: ReadOptions, progress: Progress) -> Reading:
    table = Table.open(path, HEADINGS)
    columns, notes = find_columns(table)
    headings = {meaning: table.names[index] for meaning, index in columns.items()}
    rows = table.read(columns)
    rows = rows.with_columns(_angle(rows, "lat", headings["lat"], "S"), _angle(rows, "lon", headings["lon"], "W"))
    other_cells = pl.Series([cell for row in table.sample for cell in row if cell[:1].isdigit()], dtype=pl.String)
    return read_positions(PositionRows(rows, headings, other_cells), name, options.ship, notes)


def _angle(rows: pl.DataFrame, axis: str, heading: str, negative: str) -> pl.Expr:
    """An angle as one text, where minutes or the hemisphere have their own column or the heading counts it west."""
    parts = [name for name in (axis, f"{axis}_minutes", f"{axis}_seconds", f"{axis}_hemisphere") if name in rows]
    angle = pl.concat_str(parts, separator=" ", ignore_nulls=True)
    word = {"S": "south", "W": "west"}[negative]
    if re.search(rf"(?<![a-z/])({negative}|{word})[)\]]?$", heading, re.IGNORECASE):
        angle = pl.when(angle.str.contains(r"^[0-9][^NSEW]*$")).then(angle + f" {negative}").otherwise(angle)
    return pl.when(pl.col(axis).is_not_null()).then(angle).alias(axis)
