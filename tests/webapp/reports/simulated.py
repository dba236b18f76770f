"""Small real simulations, and altered copies that exercise the wording."""

from datetime import UTC, datetime
from functools import cache

from margins.simulation.result import Stop, WeatherUsed
from margins.spec import StudySpec
from margins.study import run_study

ACROSS_180 = ((45, 179), (46, -179), (45, -178))
A_MILE = ((45, -20), (45.017, -20))


@cache
def simulated(waypoints=ACROSS_180, vessel="kcs", speed_kn=18, **options):
    asked = {"voyages": 100, "sweep_speeds_kn": (16, 18), "arrive_within_days": 0.4} | options
    study = {"vessel": vessel, "route": {"waypoints": waypoints}, "speed_kn": speed_kn, "season": "jan"}
    spec = StudySpec.parse(study | {"simulation": asked})
    return spec, run_study(spec)


def altered(**changes):
    spec, result = simulated()
    return spec, result.model_copy(update={"simulation": result.simulation.model_copy(update=changes)})


def stopped(*runs, **changes):
    simulation = simulated()[1].simulation
    stop = Stop(lat_deg=46, lon_deg=-179, distance_nm=103, after_days=0.2, message="It stopped at 46°N 179°W: a storm.")
    for run in runs:
        changes[run] = getattr(simulation, run).model_copy(update={"stop": stop})
        changes |= {"margin_pct": None} if run == "held" else {"voyage_days": None, "fuel_t": None}
    return altered(**changes)


def from_files(waves, wind, current):
    used = WeatherUsed(
        description="read from <b>.nc",
        departure_utc=datetime(2019, 1, 9, 6, tzinfo=UTC),
        waves_from_files_pct=waves,
        wind_from_files_pct=wind,
        current_from_files_pct=current,
    )
    return altered(weather=used)
