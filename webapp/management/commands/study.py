"""`seamargin study`: a whole study from flags or a TOML file, with no server."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, get_args

from django.core.management.base import CommandParser

from margins.result import StudyResult
from margins.spec import Methods, StudySpec
from margins.spec_file import load_spec
from margins.study import run_study
from margins.vessel.library import load_vessel
from routing.inputs import InputError
from routing.readers import read_route
from webapp.management.base import LibraryCommand
from webapp.reports.text import render_text

# The field of the spec that each option sets.
FIELDS = {
    "vessel": "vessel",
    "route": "route",
    "speed": "speed_kn",
    "season": "season",
    "climate": "climate",
    "docking_months": "fouling.docking_months",
    "fouling_rate": "fouling.rate_pct_per_month",
    "waves": "methods.waves",
    "wind": "methods.wind",
    "condition": "condition_shares",
}


class Command(LibraryCommand):
    help = "Compute the sea margin of a vessel on a route in a season. Flags given beside a study file override it."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("file", nargs="?", metavar="FILE.toml", help="a study file")
        add("--vessel", metavar="NAME_OR_FILE", help="a library vessel, or a vessel's TOML file")
        add("--route", metavar="FILE", help="a route or an AIS track")
        add("--ship", metavar="ID", help="the ship to follow in a track file that holds several")
        add("--speed", metavar="KN", type=float, help="speed through water, in knots")
        add("--season", metavar="S", help="jan, dec-feb, jun,jul or year (the default)")
        add("--docking-months", metavar="N", type=float, help="months between dockings; 0 keeps the hull clean")
        add("--fouling-rate", metavar="PCT", type=float, help="rise of the resistance, in per cent a month")
        add("--condition", metavar="NAME", help="sail in this loading condition only")
        add("--climate", choices=get_args(StudySpec.model_fields["climate"].annotation), help="the built-in climate")
        add("--waves", choices=get_args(Methods.model_fields["waves"].annotation), help="the added-resistance method")
        add("--wind", choices=get_args(Methods.model_fields["wind"].annotation), help="the wind-load method")

    def compute(self, **options: Any) -> StudyResult:
        _require_flags(options)
        given = {option: options[option] for option in FIELDS if options[option] is not None}
        inputs = load_spec(Path(options["file"])).model_dump(exclude_unset=True) if options["file"] else {}
        if "vessel" in given:
            with _blaming("--vessel"):
                given["vessel"] = load_vessel(given["vessel"])
        if "route" in given:
            with _blaming(f"--route {given['route']}"):
                given["route"] = read_route(Path(given["route"]), ship=options["ship"]).route
            inputs.pop("areas", None)
        if "condition" in given:
            given["condition"] = {given["condition"]: 1}
        for option, value in given.items():
            section, _, key = FIELDS[option].rpartition(".")
            (inputs.setdefault(section, {}) if section else inputs)[key] = value
        with _naming_flags({FIELDS[option]: _flag(option) for option in given}):
            self.spec = StudySpec.parse(inputs)
            return run_study(self.spec)

    def describe(self, result: StudyResult) -> str:
        return render_text(self.spec, result)


def _flag(option: str) -> str:
    return f"--{option.replace('_', '-')}"


def _require_flags(options: dict[str, Any]) -> None:
    missing = [_flag(option) for option in ("vessel", "route", "speed") if options[option] is None]
    if missing and not options["file"]:
        raise InputError(f"give a study file, or --vessel, --route and --speed; missing: {', '.join(missing)}")
    if options["ship"] is not None and options["route"] is None:
        raise InputError("picks a ship from the file of --route, which was not given", "--ship")


@contextmanager
def _blaming(flag: str) -> Iterator[None]:
    """Say which flag named the file that is refused."""
    try:
        yield
    except InputError as error:
        raise InputError(str(error), flag) from None


@contextmanager
def _naming_flags(flags: dict[str, str]) -> Iterator[None]:
    """Report a bad field by the flag that set it."""
    try:
        yield
    except InputError as error:
        (name, cause), *more = ((flags.get(field, field), cause) for field, cause in error.problems.items())
        raise InputError(cause, name, more) from None
