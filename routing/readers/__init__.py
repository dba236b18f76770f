"""Reads a user's file as a route. The format is told by the content."""

from pathlib import Path, PurePath

from routing.inputs import InputError
from routing.readers.delimited import read_delimited
from routing.readers.geojson import read_geojson
from routing.readers.options import ReadOptions, unheard
from routing.readers.reading import Reading, SeveralShips, Ship
from routing.tables.table import MAX_BYTES
from routing.tables.text import open_text

__all__ = ["Reading", "SeveralShips", "Ship", "read_route"]

FORMATS = "AIS or waypoint CSV, or GeoJSON"


def read_route(path: Path, *, name: str | None = None, ship: str | None = None) -> Reading:
    """The route in a file; for a track, the whole cleaned track.

    `name` is the user's name for the file, which names the route if nothing in the file does. `ship` picks one ship
    of a fleet file, or one line of a GeoJSON file, by its id or name.
    """
    with open_text(path, MAX_BYTES) as file:
        head = file.read(4096).lstrip()
    if head.startswith("<"):
        raise InputError(f"the file is XML or HTML, which is not read; use {FORMATS}")
    if "!AIVD" in head:
        raise InputError(f"the file is raw NMEA, which is not read; use {FORMATS}")
    is_json = head.startswith(("{", "[")) or (head.startswith(("```", "//")) and "\n{" in head)
    name, ship = PurePath(name or path.name).stem, str(ship or "").strip()
    return read_geojson(path, name, ship) if is_json else read_delimited(path, name, ReadOptions(ship=ship), unheard)
