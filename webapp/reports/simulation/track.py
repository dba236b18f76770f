"""The simulated track over the planned one."""

from typing import Any

from margins.simulation.result import SimulationResult
from margins.spec import StudySpec
from webapp.reports.content import Section
from webapp.reports.formats import distance, fine_length
from webapp.reports.simulation.runs import IN_MODE, main_run

TERMS = (
    "The cross-track distance is how far the ship is from the planned route. It is usually largest at a sharp "
    "waypoint, which no ship can turn on. The autopilot does not see land."
)
# Enough for a great circle to look true at the scale of a turn.
PLANNED_POINTS = 2000


def section(spec: StudySpec, simulation: SimulationResult) -> Section:
    run = main_run(simulation)
    finding = (
        f"{IN_MODE[run.mode]}, the autopilot keeps the ship within {fine_length(simulation.max_cross_track_nm)} of "
        "the planned route"
    )
    if run.stop:
        finding += f", until it stops after {distance(run.stop.distance_nm)} of {distance(simulation.distance_nm)}"
    return Section("track", "Simulated track", f"{finding}.", notes=[TERMS])


def drawing(spec: StudySpec, simulation: SimulationResult | None) -> dict[str, Any] | None:
    """What the map shows. Points are [lat, lon], with longitudes that run on past 180°."""
    if simulation is None or spec.route is None:
        return None
    planned = spec.route.polyline(step_nm=max(spec.route.distance_nm / PLANNED_POINTS, 1))
    stops = []
    for run in (simulation.held, simulation.engine_limited):
        if stop := run.stop:
            # The route may pass this longitude on several copies of the world.
            near = spec.route.polyline(0, stop.distance_nm / spec.route.distance_nm)[-1][1]
            lon = near + (stop.lon_deg - near + 180) % 360 - 180
            stops.append({"at": (stop.lat_deg, lon), "label": f"Stopped {IN_MODE[run.mode].lower()}"})
    return {
        "planned": planned,
        "sailed": simulation.track,
        "stops": stops,
        "note": f"Largest cross-track distance: {fine_length(simulation.max_cross_track_nm)}",
    }
