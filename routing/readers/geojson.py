"""GeoJSON: lines are routes; points are waypoints, or fixes if they have times."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from routing.geometry import great_circle_nm
from routing.inputs import InputError
from routing.readers.columns import HEADINGS
from routing.readers.positions import PositionRows, read_positions
from routing.readers.reading import Reading, Ship, find_ship, route_through
from routing.tables import LINE, match_headings, parse_numbers
from routing.tables.text import open_text
from routing.tracks.track import counted
from routing.units import FloatArray

MAX_BYTES = 64 << 20
MAX_NESTING = 8
TOUCHING_NM = 0.1
KINDS = ("Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon")


class _Shape(NamedTuple):
    kind: str
    coordinates: list[Any]
    properties: dict[str, Any]


def read_geojson(path: Path, name: str, ship: str) -> Reading:
    document = _load(path)
    crs = json.dumps(document.get("crs")) if isinstance(document, dict) else "null"
    if crs != "null" and not re.search("CRS:?84|4326|4258|4269|4979", crs):
        raise InputError(f"the coordinates are in another system, {crs:.120}; export them in WGS 84 (EPSG:4326)")
    shapes = list(_shapes(document, {}, 0))
    if lines := [shape for shape in shapes if shape.kind.endswith("LineString")]:
        return _read_lines(lines, name, ship)
    if points := [shape for shape in shapes if shape.kind.endswith("Point")]:
        return read_positions(_point_rows(points), name, ship, [])
    held = "holds only polygons" if shapes else "is JSON but holds no GeoJSON geometry"
    raise InputError(f"the file {held}; a route needs a LineString or Points")


def _load(path: Path) -> Any:
    with open_text(path, MAX_BYTES) as file:
        text = re.sub(r"(?m)^(```|//).*", "", file.read())
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"the file is not valid JSON: {error.msg} at line {error.lineno}") from None
    except (RecursionError, ValueError):
        raise InputError("the file is not usable JSON: it is nested too deeply or has an endless number") from None


def _shapes(node: Any, properties: dict[str, Any], depth: int) -> Iterator[_Shape]:
    """Every geometry, with the properties of its feature."""
    if depth > MAX_NESTING:
        raise InputError(f"the GeoJSON is nested more than {MAX_NESTING} levels deep")
    if isinstance(node, list):
        for child in node:
            yield from _shapes(child, properties, depth + 1)
    elif isinstance(node, dict):
        properties = node["properties"] if isinstance(node.get("properties"), dict) else properties
        if "coordinates" in node:
            kind = next((kind for kind in KINDS if kind.lower() == str(node.get("type")).strip().lower()), None)
            if kind is None or not isinstance(node["coordinates"], list):
                raise InputError(f"a geometry of type {node.get('type')!r:.40} is unknown or has no list of positions")
            if node["coordinates"]:
                yield _Shape(kind, node["coordinates"], properties)
        for key in ("features", "geometry", "geometries"):
            if key in node:
                yield from _shapes(node[key], properties, depth + 1)


def _lon_lat_texts(positions: Any) -> tuple[list[str], list[str]]:
    for position in positions if isinstance(positions, list) else [positions]:
        if not isinstance(position, list) or len(position) < 2:
            raise InputError(f"{position!r:.60} is not a position [longitude, latitude]")
    return [_text(position[0]) for position in positions], [_text(position[1]) for position in positions]


def _text(value: Any) -> str:
    """JSON may escape half of a surrogate pair, which is no text."""
    return str(value).encode(errors="replace").decode().strip()


def _point_rows(points: list[_Shape]) -> PositionRows:
    members = [
        (p, s.properties) for s in points for p in (s.coordinates if s.kind == "MultiPoint" else [s.coordinates])
    ]
    lon, lat = _lon_lat_texts([position for position, _ in members])
    keys = list(dict.fromkeys(key for _, properties in members for key in properties))
    headings = {meaning: keys[i] for meaning, i in match_headings(keys, HEADINGS).items()}
    cells = {
        meaning: [None if properties.get(key) in (None, "") else _text(properties[key]) for _, properties in members]
        for meaning, key in headings.items()
    }
    cells.update(lat=[*lat], lon=[*lon])
    rows = pl.DataFrame(cells, dict.fromkeys(cells, pl.String)).with_row_index(LINE, offset=1)
    return PositionRows(rows, headings, row_word="point")


def _read_lines(lines: list[_Shape], name: str, wanted: str) -> Reading:
    """Lines that follow on from each other are one route. Of separate lines, one is taken."""
    parts = [_parts(line) for line in lines]
    listed = [
        Ship(str(number), _text(line.properties.get("name") or ""), sum(map(len, own)))
        for number, (line, own) in enumerate(zip(lines, parts, strict=True), start=1)
    ]
    notes = []
    if len(lines) > 1 and not wanted and all(_gap_nm(a[-1], b[0]) < TOUCHING_NM for a, b in pairwise(parts)):
        chosen = [part for own in parts for part in own]
        notes.append(f"Joined {len(lines):,} lines that follow on from each other.")
    else:
        line = find_ship(listed, wanted) if wanted else listed[0]
        chosen, name = parts[int(line.id) - 1], line.name or name
        if len(lines) > 1 and not wanted:
            notes.append(f"The file holds {len(lines):,} separate lines; only the first, {name!r:.80}, was read.")

    gaps_nm = [gap for a, b in pairwise(chosen) if (gap := _gap_nm(a, b)) >= TOUCHING_NM]
    if gaps_nm:
        notes.append(f"Closed {counted(len(gaps_nm), 'gap')} between parts of the line, {sum(gaps_nm):,.1f} nm in all.")
    points = np.concatenate([chosen[0], *(b[1:] if _gap_nm(a, b) < 1e-6 else b for a, b in pairwise(chosen))])
    reading = Reading(route_through(name, points[:, 0], points[:, 1], notes))
    return replace(reading, ships=listed) if len(lines) > 1 else reading


def _parts(line: _Shape) -> list[FloatArray]:
    """The (lat, lon) rows of each part of a line."""
    parts = []
    for positions in line.coordinates if line.kind == "MultiLineString" else [line.coordinates]:
        lon, lat = (parse_numbers(pl.Series(texts, dtype=pl.String), small=True) for texts in _lon_lat_texts(positions))
        if (bad := ~((np.abs(lat) <= 90) & (np.abs(lon) <= 3600))).any():
            raise InputError(
                f"position {bad.argmax() + 1} of a line, {positions[bad.argmax()]!r:.60}, is not [longitude, latitude] "
                "in degrees; are they swapped, or projected?"
            )
        if lat.size:
            parts.append(np.column_stack([lat, lon]))
    if not parts:
        raise InputError("a line has no positions")
    return parts


def _gap_nm(before: FloatArray, after: FloatArray) -> float:
    return float(great_circle_nm(*before[-1], *after[0]))
