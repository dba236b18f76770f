"""Reads a user's file as a route. The format is told by the content."""

from pathlib import Path, PurePath
from tempfile import TemporaryDirectory

from routing.inputs import InputError
from routing.readers.delimited import read_delimited
from routing.readers.geojson import read_geojson
from routing.readers.options import Progress, ReadOptions, unheard
from routing.readers.reading import Reading, SeveralShips, Ship
from routing.readers.track import choose_voyage
from routing.tables.table import MAX_BYTES
from routing.tables.text import open_text

__all__ = ["ReadOptions", "Reading", "SeveralShips", "Ship", "read_route", "read_route_text"]

FORMATS = "AIS or waypoint CSV, or GeoJSON"


def read_route(
    path: Path,
    *,
    name: str | None = None,
    ship: str | None = None,
    options: ReadOptions | None = None,
    progress: Progress = unheard,
) -> Reading:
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
    options = options or ReadOptions()
    options = options.model_copy(update={"ship": str(ship or options.ship).strip()})
    name = PurePath(name or path.name).stem
    reading = read_geojson(path, name, options.ship) if is_json else read_delimited(path, name, options, progress)
    return choose_voyage(reading, options.voyage)


def read_route_text(text: str, name: str) -> Reading:
    """The route in pasted text."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "pasted")
        path.write_text(text, "utf-8", errors="replace")
        return read_route(path, name=f"{name}.txt")
