"""What follows from a vessel's description alone: its figures, its warnings and its calm-water curves."""

import numpy as np

from margins.figure import Figure
from margins.hydro.ship import calm_resistance
from margins.result import Calibration
from margins.result_model import ResultModel
from margins.spec import Methods
from margins.vessel.model import Loading, vessel_model
from margins.vessel.ranges import range_warnings
from margins.vessel.schema import Vessel
from routing.units import KNOT

CURVE_POINTS = 40


class PowerPoint(ResultModel):
    speed_kn: float
    brake_power_kw: float
    source: str


class ConditionCurve(ResultModel):
    """In calm water with a clean hull."""

    name: str
    draught_m: float
    top_speed_kn: float
    speed_kn: list[float]
    brake_power_kw: list[float]
    resistance_kn: list[float]
    rpm: list[float]
    given: list[PowerPoint]
    """The design point, and the points of the condition's own curve. A resistance stands at the power it takes."""


class VesselEstimate(ResultModel):
    figures: list[Figure]
    warnings: list[str]
    """Ranges are checked at the design speed, for the default methods."""
    top_speed_kn: float
    """At MCR in calm water with a clean hull, in the slowest condition in use."""
    mcr_kw: float
    calibration: Calibration | None
    conditions: list[ConditionCurve]


def estimate_vessel(vessel: Vessel) -> VesselEstimate:
    model = vessel_model(vessel)
    warnings = list(model.warnings)
    for loading in model.loadings:
        where = f" in the {loading.condition.name} condition" if len(model.loadings) > 1 else ""
        warnings += range_warnings(vessel, loading, Methods(), vessel.design_speed_kn, where)
    return VesselEstimate(
        figures=model.figures,
        warnings=warnings,
        top_speed_kn=min(each.top_speed for each in model.loadings if each.condition.share > 0) / KNOT,
        mcr_kw=model.machinery.mcr / 1000,
        calibration=model.calibration,
        conditions=[_curve(vessel, loading) for loading in model.loadings],
    )


def _curve(vessel: Vessel, loading: Loading) -> ConditionCurve:
    given = _given_points(vessel, loading)
    shown = [vessel.design_speed_kn / 2, vessel.design_speed_kn, loading.top_speed / KNOT]
    shown += [point.speed_kn for point in given]
    speeds = np.linspace(min(shown), max(shown), CURVE_POINTS)
    power, revolutions = np.array([loading.powering.at(speed * KNOT) for speed in speeds]).T
    return ConditionCurve(
        name=loading.condition.name,
        draught_m=loading.body.form.draught,
        top_speed_kn=loading.top_speed / KNOT,
        speed_kn=speeds.tolist(),
        brake_power_kw=(power / 1000).tolist(),
        resistance_kn=[calm_resistance(loading.powering.drag, speed * KNOT) / 1000 for speed in speeds],
        rpm=(60 * revolutions).tolist(),
        given=given,
    )


def _given_points(vessel: Vessel, loading: Loading) -> list[PowerPoint]:
    points = []
    if curve := loading.condition.calm_curve:
        powers = curve.brake_power_kw or [loading.powering.at(speed * KNOT)[0] / 1000 for speed in curve.speed_kn]
        source = "speed-power curve" if curve.brake_power_kw else "resistance curve"
        points += [(speed, power, source) for speed, power in zip(curve.speed_kn, powers, strict=True)]
    if (point := vessel.design_point) and loading.body.form.draught == vessel.draught_m:
        points.append((point.speed_kn, point.brake_power_kw, "design point"))
    return [PowerPoint(speed_kn=speed, brake_power_kw=power, source=source) for speed, power, source in points]
