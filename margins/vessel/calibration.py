"""Fits the calm-water resistance and the propeller's pitch to what is known of the ship."""

from typing import NamedTuple

import numpy as np

from margins.hydro.holtrop import Version
from margins.hydro.propeller import Propulsor
from margins.hydro.ship import calm_resistance
from margins.result import Calibration
from margins.vessel.calm import Powering, curve_factor, holtrop_drag, require_credible, resistance_for_power
from margins.vessel.hull import Body
from margins.vessel.ledger import Ledger
from margins.vessel.screws import Screws, behind, design_screws
from routing.inputs import InputError
from routing.units import KNOT, FloatArray

LIGHT_RUNNING_MARGIN = 0.05
USUAL_FACTORS = (0.75, 1.25)


class Fit(NamedTuple):
    design: Powering
    conditions: list[Powering]
    calibration: Calibration | None


def calibrate(ledger: Ledger, design: Body, bodies: list[Body], version: Version) -> Fit:
    """Resistance from a power depends on the pitch and the pitch on the resistance, so the two are found in turn."""
    vessel, point = ledger.vessel, ledger.vessel.design_point
    speed = (point.speed_kn if point else vessel.design_speed_kn) * KNOT
    drags = [holtrop_drag(body.form, version) for body in (design, *bodies)]
    drag, power = drags[0], 1000 * point.brake_power_kw if point else None
    for _ in range(8):
        # Only the last round's warnings hold.
        settled = len(ledger.warnings)
        screws = design_screws(ledger, design.form, version, calm_resistance(drag, vessel.design_speed_kn * KNOT))
        propulsor = screws.at_pitch(_pitch(ledger, screws, calm_resistance(drag, speed), speed, power))
        powerings = _fit_resistance(ledger, [design, *bodies], drags, propulsor, version)
        drag, power = powerings[0].drag, powerings[0].at(speed)[0]
        warnings = ledger.warnings[settled:]
        del ledger.warnings[settled:]
    ledger.warnings += warnings
    factor = calm_resistance(drag, speed) / calm_resistance(drags[0], speed)
    return Fit(powerings[0], powerings[1:], _review(ledger, powerings[0], factor, speed))


def _pitch(ledger: Ledger, screws: Screws, resistance: float, speed: float, power: float | None) -> float:
    vessel, key = ledger.vessel, "propeller.pitch_ratio"
    point, engine = vessel.design_point, vessel.engine
    if screws.open_water:
        return vessel.propeller.pitch_ratio or 1.0  # only Holtrop's rotative efficiency of twin screws asks for it
    if point and point.rpm:
        pitch = screws.pitch_for(point.rpm / 60, resistance, speed)
        ledger.record(key, pitch, "calibrated", "the B-series pitch that turns at the design point's rpm")
        return pitch
    if engine.rated_rpm and engine.mcr_kw and power:
        revolutions = engine.rated_rpm / 60 * (1 + LIGHT_RUNNING_MARGIN) * (power / (1000 * engine.mcr_kw)) ** (1 / 3)
        return ledger.take(key, screws.pitch_for(revolutions, resistance, speed), "5 % of light running at MCR")
    return ledger.take(key, screws.best_pitch(resistance, speed), "the best efficiency at the design speed")


def _fit_resistance(
    ledger: Ledger, bodies: list[Body], drags: list[FloatArray], propulsor: Propulsor, version: Version
) -> list[Powering]:
    """The design draught comes first in `bodies`, `drags` and the result, and the loading conditions follow."""
    vessel, point, design = ledger.vessel, ledger.vessel.design_point, bodies[0].form
    propulsors = [propulsor]
    propulsors += [behind(ledger, i, propulsor, (design, body.form), version) for i, body in enumerate(bodies[1:])]
    tables = [condition.propulsion_factors for condition in vessel.conditions]
    at_design = (
        table for table, body in zip(tables, bodies[1:], strict=True) if table and body.form.draught == design.draught
    )
    estimates = [Powering(*each) for each in zip(drags, propulsors, [next(at_design, None), *tables], strict=True)]
    curves = {i: condition.calm_curve for i, condition in enumerate(vessel.conditions, 1) if condition.calm_curve}
    factors = {i: curve_factor(curve, estimates[i], f"conditions.{i - 1}.calm_curve") for i, curve in curves.items()}
    if point and not curves:
        speed = point.speed_kn * KNOT
        resistance = resistance_for_power(estimates[0].propulsor_at(speed), 1000 * point.brake_power_kw, speed)
        factor = resistance / calm_resistance(drags[0], speed)
        require_credible(factor, "design_point.brake_power_kw")
        factors = {0: np.full_like(drags[0], factor)}

    def nearest_factor(own: int) -> FloatArray | float:
        if own in factors or not factors:
            return factors.get(own, 1.0)
        return factors[min(factors, key=lambda i: abs(bodies[i].form.draught - bodies[own].form.draught))]

    fitted = [each._replace(drag=each.drag * nearest_factor(i)) for i, each in enumerate(estimates)]
    given_efficiency = any(table and table.relative_rotative_efficiency for table in tables)
    if given_efficiency or not (point and curves and all(curve.resistance_kn for curve in curves.values())):
        ledger.take("propeller.relative_rotative_efficiency", propulsor.rotative_efficiency, "Holtrop and Mennen")
        return fitted
    # Both resistance and power are known, so it is the efficiency that gives way.
    efficiency = propulsor.rotative_efficiency * fitted[0].at(point.speed_kn * KNOT)[0] / (1000 * point.brake_power_kw)
    ledger.record(
        "propeller.relative_rotative_efficiency", efficiency, "calibrated", "joins the curve to the design point"
    )
    return [each._replace(propulsor=each.propulsor._replace(rotative_efficiency=efficiency)) for each in fitted]


def _review(ledger: Ledger, design: Powering, factor: float, speed: float) -> Calibration | None:
    """Refuse or warn of what the fit could not reconcile, and describe it."""
    vessel, point = ledger.vessel, ledger.vessel.design_point
    power, revolutions = design.at(speed)
    sources = []
    for index, condition in enumerate(vessel.conditions):
        if curve := condition.calm_curve:
            kind = "resistance" if curve.resistance_kn else "speed-power"
            ledger.note(f"conditions.{index}.calm_curve", f"{kind}, {curve.speed_kn[0]:g} to {curve.speed_kn[-1]:g} kn")
            sources.append(f"the given {kind} curve")
        if table := condition.propulsion_factors:
            ledger.note(f"conditions.{index}.propulsion_factors", f"{table.speed_kn[0]:g} to {table.speed_kn[-1]:g} kn")
            for name in ("wake_fraction", "thrust_deduction"):
                ledger.figures.pop(f"conditions.{index}.{name}", None)
    if all(condition.propulsion_factors for condition in vessel.conditions):
        del ledger.figures["propeller.wake_fraction"], ledger.figures["propeller.thrust_deduction"]
    if point:
        for key in ("speed_kn", "brake_power_kw", "rpm"):
            ledger.note(f"design_point.{key}")
        off_rpm = abs(60 * revolutions / point.rpm - 1) if point.rpm else 0
        if vessel.propeller.open_water or design.factors:
            if off_rpm > 0.02:
                ledger.warnings.append(
                    f"The given propeller data turn at {60 * revolutions:.1f} rpm at the design point, not its "
                    f"{point.rpm:g} rpm. The data are used."
                )
        elif off_rpm > 0.005:
            cause = f"no B-series pitch gives {point.rpm:g} rpm with a diameter of {design.propulsor.diameter:.2f} m"
            raise InputError(f"{cause}; the nearest is {60 * revolutions:.0f} rpm", "design_point.rpm")
        if not 0.75 <= design.propulsor.rotative_efficiency <= 1.25:
            raise InputError("does not agree with the resistance curve: check both", "design_point.brake_power_kw")
        if abs(power / (1000 * point.brake_power_kw) - 1) > 0.01:
            ledger.warnings.append(
                f"The given curves ask for {power / 1000:,.0f} kW at the design point, not its "
                f"{point.brake_power_kw:,.0f} kW. The curves are used."
            )
        elif not sources and not USUAL_FACTORS[0] <= factor <= USUAL_FACTORS[1]:
            ledger.warnings.append(
                f"The design point asks for {factor:.2f} times Holtrop and Mennen's resistance. The margin rests on "
                "it: it should be for calm water with a clean hull."
            )
        sources.append(f"the design point of {point.brake_power_kw:,.0f} kW at {point.speed_kn:g} kn")
    if not sources:
        return None
    return Calibration(source=" and ".join(dict.fromkeys(sources)), resistance_factor=factor, speed_kn=speed / KNOT)
