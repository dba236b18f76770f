"""A study as a TOML file."""

from pathlib import Path

from margins.spec import StudySpec
from margins.toml_file import read_toml
from margins.vessel.library import load_vessel
from routing.inputs import naming
from routing.readers import read_route


def load_spec(path: Path) -> StudySpec:
    """The keys are those of `StudySpec`. `vessel` and `route` may name files, relative to this one."""
    data = read_toml(path)
    if isinstance(data.get("vessel"), str):
        with naming("vessel"):
            data["vessel"] = load_vessel(data["vessel"], path.parent)
    if isinstance(data.get("route"), str):
        with naming("route"):
            data["route"] = read_route(path.parent / data["route"]).route
    return StudySpec.parse(data)
