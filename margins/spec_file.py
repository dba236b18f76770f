"""A study as a TOML file."""

from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path
from typing import Any

from margins.spec import StudySpec
from margins.toml_file import read_toml
from margins.vessel.library import load_vessel
from routing.inputs import naming
from routing.readers import read_route

Inputs = Mapping[str, Any]


def load_spec(path: Path | None, overrides: Inputs | None = None, defaults: Inputs | None = None) -> StudySpec:
    """The keys are those of `StudySpec`. `vessel` and a `route` may name files, relative to this.

    `overrides` replace or supply single values by their dotted names, and a route among them replaces the file's
    areas and legs. `defaults` stand in for whole keys or sections that the file lacks. With no path, the two are the
    study.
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
            data.pop("areas", None)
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
    return StudySpec.parse(data)
