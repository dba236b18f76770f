"""AIS positions in JSON of any provider's shape, read as a table whose headings are the keys."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import polars as pl

from routing.inputs import InputError
from routing.progress import Progress
from routing.readers.columns import HEADINGS, check_order_shows
from routing.readers.delimited import read_table
from routing.readers.json_stream import BATCH, MAX_NESTING, JsonStream
from routing.readers.options import ReadOptions
from routing.readers.reading import Reading
from routing.tables import LINE, Preview, match_headings
from routing.tables.table import MAX_BYTES, MAX_COLUMNS, SAMPLE_LINES
from routing.tables.text import open_text

KeyPath = tuple[str | int, ...]
"""The way from a record to one of its values."""

SAMPLE_DOCUMENTS = 30
_HEADER_KEYS = ("columns", "fields", "headers", "header", "cols")
_ELSEWHERE = re.compile(r"(?i)dest|origin|(?<!re)port|depart|arriv|station|receiver|bounds|box")
_INHERITED = "parent"


class _Group(NamedTuple):
    """Records that lie side by side, and what the objects around them say, such as their ship."""

    records: list[Any]
    context: dict[KeyPath, Any]


def read_ais_json(path: Path, name: str, options: ReadOptions, progress: Progress) -> Reading:
    progress(0.0, "Opening the file")
    table = _JsonTable(path)
    check_order_shows(table.preview, options.columns)
    return read_table(table.preview, table.batches, name, options, progress, [], "record")


class _JsonTable:
    def __init__(self, path: Path) -> None:
        self._path = path
        # Records with known keys for a position; failing those, any list of records, for the user to map.
        for self._strict in (True, False):
            if sample := self._sample():
                break
        else:
            raise InputError("the file is JSON but holds no GeoJSON geometry and no list of positions")
        self._paths = list(dict.fromkeys(path for record in sample for path in record))
        if len(self._paths) > MAX_COLUMNS:
            raise InputError(f"the records have {len(self._paths):,} keys; the limit is {MAX_COLUMNS:,}")
        rows = tuple(tuple(_text(record.get(path)) or "" for path in self._paths) for record in sample)
        self.preview = Preview(_headings(self._paths), rows)

    def batches(self, columns: Mapping[str, int], progress: Callable[[float], None]) -> Iterator[pl.DataFrame]:
        cells: dict[str, list[Any]] = {meaning: [] for meaning in columns}
        first, count = 1, 0
        for group in self._groups(progress):
            for meaning, index in columns.items():
                cells[meaning] += _column(group, self._paths[index])
            if (count := count + len(group.records)) >= BATCH:
                yield _frame(cells, first)
                cells, first, count = {meaning: [] for meaning in columns}, first + count, 0
        yield _frame(cells, first)

    def _sample(self) -> list[dict[KeyPath, Any]]:
        sample: list[dict[KeyPath, Any]] = []
        for records, context in self._groups(lambda share: None, SAMPLE_DOCUMENTS):
            # Some from further on too, since a key may be left out where it has no value.
            some = records[:SAMPLE_LINES] + records[SAMPLE_LINES :: 1 + len(records) // SAMPLE_LINES]
            sample += [flat | context for record in some if (flat := _flattened(record))]
            if len(sample) >= SAMPLE_LINES:
                break
        return sample

    def _groups(self, progress: Callable[[float], None], most_documents: int | None = None) -> Iterator[_Group]:
        with open_text(self._path, MAX_BYTES) as file:
            size, header = self._path.stat().st_size, list[str]()
            for document in islice(JsonStream(file).documents(), most_documents):
                yield from _find_groups(document, {}, header, self._strict, 0)
                progress(file.buffer.tell() / size)


def _find_groups(
    node: Any, context: dict[KeyPath, Any], header: list[str], strict: bool, depth: int
) -> Iterator[_Group]:
    """`header` holds the headings last met, for rows that are arrays."""
    if depth > MAX_NESTING:
        raise InputError(f"the JSON is nested more than {MAX_NESTING} levels deep")
    if isinstance(node, list) and node:
        if _is_row(node[0]) and (rows := [row for row in node if isinstance(row, list)]):
            if all(isinstance(cell, str) and not re.search(r"^[-+]?\d", cell) for cell in rows[0]):
                header[:] = rows.pop(0)
            if header or not strict:
                yield _Group([dict(zip(header, row, strict=False)) for row in rows] if header else rows, context)
        elif any(_is_record(member, strict) for member in node[:: 1 + len(node) // 20]) and (strict or len(node) > 1):
            yield _Group([member for member in node if isinstance(member, dict)], context)
        else:
            for member in node:
                yield from _find_groups(member, context, header, strict, depth + 1)
    elif isinstance(node, dict):
        for key in (key for key in node if key.lower() in _HEADER_KEYS and isinstance(node[key], list)):
            header[:] = [str(cell.get("name") if isinstance(cell, dict) else cell) for cell in node[key]]
        context = context | {
            (_INHERITED, *path): value for path, value in _flattened(node).items() if _names_ship(path)
        }
        if records := _from_columns(node):
            yield _Group(records, context)
        elif _is_keyed(node):
            yield _Group([{"key": key} | member for key, member in node.items() if isinstance(member, dict)], context)
        else:
            for key, member in node.items():
                if isinstance(member, list | dict) and key.lower() not in _HEADER_KEYS and not _ELSEWHERE.match(key):
                    own: dict[KeyPath, Any] = {(_INHERITED, "mmsi"): key} if re.fullmatch(r"\d{7,9}", key) else {}
                    yield from _find_groups(member, context | own, header, strict, depth + 1)


def _is_row(node: Any) -> bool:
    return isinstance(node, list) and len(node) > 1 and not any(isinstance(cell, list | dict) for cell in node)


def _is_record(node: Any, strict: bool) -> bool:
    """Whether this is one position, and not an object that holds a track beside its latest position."""
    if not isinstance(node, dict) or _holds_track(node) or _from_columns(node) or _is_keyed(node):
        return False
    return not strict or any(_meaning(name) == "lat" for name in _headings(list(_flattened(node))))


def _is_keyed(node: dict[str, Any]) -> bool:
    """Whether this is an object of positions, each under its row number or time."""
    return len(node) > 1 and all(re.match(r"\d", key) and _is_record(node[key], True) for key in islice(node, 20))


def _holds_track(node: dict[str, Any], depth: int = 0) -> bool:
    for key, member in node.items():
        if isinstance(member, dict) and depth < 3 and _holds_track(member, depth + 1):
            return True
        first = member[0] if isinstance(member, list) and member and not _ELSEWHERE.match(key) else None
        if _is_row(first) or any(_meaning(str(path[-1])) == "lat" for path in _flattened(first)):
            return True
    return False


def _from_columns(node: dict[str, Any]) -> list[dict[str, Any]]:
    """The records of an object with an array for each column, or an object keyed by row."""
    lat = next((value for key, value in node.items() if isinstance(value, list | dict) and _meaning(key) == "lat"), [])
    if len(lat) < 2 or (isinstance(lat, dict) and not all(re.match(r"\d", key) for key in lat)):
        return []
    columns: dict[str, Any] = {key: value for key, value in node.items() if type(value) is type(lat)}
    if isinstance(lat, dict):
        return [{key: column.get(row) for key, column in columns.items()} | {"key": row} for row in lat]
    for key, column in columns.items():
        if len(column) != len(lat) and _meaning(key) in ("lon", "time", "ship"):
            raise InputError(f"the array {key!r:.40} has {len(column):,} values for {len(lat):,} latitudes")
    columns = {key: column for key, column in columns.items() if len(column) == len(lat)}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _flattened(node: Any, path: KeyPath = ()) -> dict[KeyPath, Any]:
    """A record's plain values, with those of nested objects and of coordinate pairs."""
    if not isinstance(node, list | dict):
        return {path: node} if path else {}
    if len(path) > 4 or (isinstance(node, list) and not (_is_row(node) and (len(node) <= 3 or not path))):
        return {}
    members = islice(node.items() if isinstance(node, dict) else enumerate(node), MAX_COLUMNS + 1)
    return {inner: value for key, member in members for inner, value in _flattened(member, (*path, key)).items()}


@lru_cache(maxsize=4096)
def _meaning(heading: str) -> str | None:
    return next(iter(match_headings([heading], HEADINGS)), None)


def _names_ship(path: KeyPath) -> bool:
    near = len(path) <= 2 and not any(_ELSEWHERE.match(str(key)) or str(key).isdigit() for key in path)
    return near and _meaning(str(path[-1])) in ("ship", "ship_name", "name", "group", "draught")


def _headings(paths: list[KeyPath]) -> tuple[str, ...]:
    """A nested value goes by its own key, unless that is taken or belongs to another place, such as a destination."""
    names: dict[KeyPath, str] = {}
    for path in sorted(paths, key=lambda path: (path[0] == _INHERITED, len(path))):
        dotted = ".".join(_text(key + 1 if isinstance(key, int) else key) or "" for key in path)
        short = _text(path[-1]) or ""
        if isinstance(path[-1], int):  # only GeoJSON's `coordinates` has a settled order
            geojson = len(path) > 2 and path[-2] == "coordinates"
            short = ("longitude", "latitude", dotted)[path[-1]] if geojson else dotted if len(path) > 1 else ""
        elsewhere = any(_ELSEWHERE.search(str(key)) for key in path[:-1])
        names[path] = dotted if elsewhere or _meaning(dotted) or (short and short in names.values()) else short
    headless = all(len(path) == 1 and isinstance(path[0], int) for path in paths if path[0] != _INHERITED)
    return tuple("" if headless else names[path] for path in paths)


def _column(group: _Group, path: KeyPath) -> list[Any]:
    if path in group.context:
        return [group.context[path]] * len(group.records)
    values = group.records
    for key in path:
        if isinstance(key, int):
            values = [value[key] if type(value) is list and key < len(value) else None for value in values]
        else:
            values = [value.get(key) if type(value) is dict else None for value in values]
    return values


def _frame(cells: Mapping[str, list[Any]], first: int) -> pl.DataFrame:
    columns = []
    for meaning, values in cells.items():
        plain = set(map(type, values)) - {type(None)} in ({str}, {float}, {int})
        try:
            column = pl.Series(meaning, values if plain else list(map(_text, values))).cast(pl.String)
        except (OverflowError, TypeError, ValueError, pl.exceptions.PolarsError):
            column = pl.Series(meaning, list(map(_text, values)), pl.String)
        columns.append(column.str.strip_chars().replace("", None))
    return pl.DataFrame(columns).with_row_index(LINE, offset=first)


def _text(value: Any) -> str | None:
    """JSON may escape half of a surrogate pair, which is no text."""
    if value is None or isinstance(value, list | dict):
        return None
    return str(value).encode(errors="replace").decode().strip()
