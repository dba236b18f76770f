"""The wanted values of JSON records, as columns of text."""

from collections.abc import Iterable, Mapping
from functools import reduce
from typing import Any

import polars as pl

from routing.readers.json_records import Group, KeyPath
from routing.readers.json_stream import json_text


class Cells:
    """Gathers groups of records into one frame, with a column for each meaning in `paths`."""

    def __init__(self, paths: Mapping[str, KeyPath]) -> None:
        self._paths = paths
        self._values: dict[str, list[Any]] = {meaning: [] for meaning in paths}
        self._frames: list[pl.DataFrame] = []
        self.count = 0

    def add(self, group: Group) -> None:
        records, context, run = group
        for meaning, path in self._paths.items():
            self._values[meaning] += [context[path]] * len(records) if path in context else _values_at(records, path)
        self.count += len(records)
        if run is not None:
            shared = {meaning: json_text(context[path]) for meaning, path in self._paths.items() if path in context}
            self._frames += [self._take_values(), run.with_columns(**{k: pl.lit(text) for k, text in shared.items()})]
            self.count += run.height

    def frame(self) -> pl.DataFrame:
        """Trimmed text, or null."""
        cells = pl.concat([*self._frames, self._take_values()], rechunk=True)
        return cells.select(pl.all().str.strip_chars().replace("", None))

    def _take_values(self) -> pl.DataFrame:
        frame = pl.DataFrame({meaning: _as_text(values) for meaning, values in self._values.items()})
        self._values = {meaning: [] for meaning in self._paths}
        return frame


def cells_of_run(run: str, paths: Mapping[str, KeyPath]) -> pl.DataFrame | None:
    """The cells of a JSON array of records, read without making Python objects. None if a record has another shape."""
    if "\\" in run and "\\ud" in run.lower():  # polars turns half of a surrogate pair into NUL
        return None
    try:
        records = pl.read_json(run.encode(), schema=_fields(paths.values())).to_struct()
        return pl.DataFrame({meaning: reduce(_member, path, records) for meaning, path in paths.items()})
    except pl.exceptions.PolarsError:
        return None


def _member(values: pl.Series, key: str | int) -> pl.Series:
    return values.list.get(key, null_on_oob=True) if isinstance(key, int) else values.struct.unnest().get_column(key)


def _fields(paths: Iterable[KeyPath]) -> dict[str, Any]:
    """The schema that has text at the end of each path."""
    rests: dict[str, list[KeyPath]] = {}
    for path in paths:
        rests.setdefault(str(path[0]), []).append(path[1:])
    return {
        key: pl.String
        if not all(own)
        else pl.List(pl.String)
        if isinstance(own[0][0], int)
        else pl.Struct(_fields(own))
        for key, own in rests.items()
    }


def _values_at(records: list[Any], path: KeyPath) -> list[Any]:
    values = records
    for key in path:
        if isinstance(key, int):
            values = [value[key] if type(value) is list and key < len(value) else None for value in values]
        else:
            values = [value.get(key) if type(value) is dict else None for value in values]
    return values


def _as_text(values: list[Any]) -> pl.Series:
    if set(map(type, values)) - {type(None)} in ({str}, {float}, {int}):
        try:
            return pl.Series(values).cast(pl.String)
        except (OverflowError, TypeError, ValueError, pl.exceptions.PolarsError):
            pass
    return pl.Series(
        [None if isinstance(value, list | dict) else json_text(value) for value in values], dtype=pl.String
    )
