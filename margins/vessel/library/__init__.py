"""The vessels that ship with Seamargin, and vessel files."""

from functools import cache
from pathlib import Path
from typing import Annotated

from pydantic import BeforeValidator

from margins.toml_file import read_toml
from margins.vessel.schema import Vessel
from routing.inputs import InputError

FOLDER = Path(__file__).parent


def library_names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.toml"))


@cache
def library_vessel(name: str) -> Vessel:
    if name not in library_names():
        raise InputError(f"there is no vessel {name!r:.60}; the library has {', '.join(library_names())}")
    return Vessel.parse(read_toml(FOLDER / f"{name}.toml"))


def load_vessel(name_or_path: str | Path, folder: Path = Path()) -> Vessel:
    """A library vessel by its name, or the vessel in a TOML file, whose path may be relative to `folder`."""
    name = str(name_or_path)
    path = folder / name
    if name not in library_names() and (path.suffix or path.is_file()):
        # The table readers need the model, and the model needs the library.
        from margins.vessel.reading.named_files import with_named_tables

        return with_named_tables(read_toml(path), path.parent)
    return library_vessel(name)


VesselOrName = Annotated[
    Vessel, BeforeValidator(lambda given: library_vessel(given) if isinstance(given, str) else given)
]
