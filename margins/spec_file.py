"""A study as a TOML file."""

from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path
from typing import Any

from margins.climate.monthly import MonthlyClimate
from margins.climate.scatter_files.options import TableOptions
from margins.climate.scatter_files.reader import TableReading, read_scatter
from margins.spec import StudySpec
from margins.toml_file import read_toml
from margins.vessel.library import load_vessel
from routing.inputs import InputError, naming
from routing.readers import read_route

Inputs = Mapping[str, Any]


def load_spec(path: Path | None, overrides: Inputs | None = None, defaults: Inputs | None = None) -> StudySpec:
    """The keys are those of `StudySpec`. `vessel`, a `route`, `own_climate` and a `scatter.file` name files beside it.

    `overrides` replace or supply single values by their dotted names, and a route among them replaces the file's
    shares of time and legs. `defaults` stand in for whole keys or sections that the file lacks. With no path, the two
    are the study.
    """
    data = {**deepcopy(defaults or {}), **(read_toml(path) if path else {})}
    folder = path.parent if path else Path()
    for name, value in (overrides or {}).items():
        section, _, key = name.rpartition(".")
        table = data.setdefault(section, {}) if section else data
        # A section that is no table is refused below.
        if isinstance(table, dict):
            table[key] = value
        if name == "route":
            if isinstance(data.get("areas"), list):
                data["areas"] = [area for area in data["areas"] if isinstance(area, dict) and "polygon" in area]
            data.pop("legs", None)
    if isinstance(data.get("vessel"), str):
        with naming("vessel"):
            data["vessel"] = load_vessel(data["vessel"], folder)
    if isinstance(data.get("route"), str):
        with naming("route"):
            data["route"] = read_route(folder / data["route"]).route
    for number, leg in enumerate(data["legs"] if isinstance(data.get("legs"), list) else []):
        if isinstance(leg, dict) and isinstance(leg.get("route"), str):
            with naming(f"legs.{number}.route"):
                leg["route"] = read_route(folder / leg["route"]).route
    for number, area in enumerate(data["areas"] if isinstance(data.get("areas"), list) else []):
        if isinstance(area, dict) and isinstance(area.get("scatter"), dict) and "file" in area["scatter"]:
            with naming(f"areas.{number}.scatter"):
                area["scatter"], area["notes"] = _read_table(area["scatter"], folder)
    climate_file = data.pop("own_climate") if isinstance(data.get("own_climate"), str) else None
    spec = StudySpec.parse(data)
    if climate_file is None:
        return spec
    with naming("own_climate"):
        own = MonthlyClimate.load(folder / climate_file).along(spec.routes)
    return StudySpec.parse(dict(spec) | {"own_climate": own})


def _read_table(given: Inputs, folder: Path) -> TableReading:
    options = TableOptions.parse({key: value for key, value in given.items() if key != "file"})
    if not (path := folder / str(given["file"])).is_file():
        raise InputError(f"there is no file {str(given['file'])!r:.200}", "file")
    return read_scatter(path, options)
