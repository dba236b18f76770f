"""AIS positions in JSON."""

from pathlib import Path

from routing.inputs import InputError
from routing.readers.options import Progress, ReadOptions
from routing.readers.reading import Reading


def read_ais_json(path: Path, name: str, options: ReadOptions, progress: Progress) -> Reading:
    raise InputError("the file is JSON but holds no GeoJSON geometry")
