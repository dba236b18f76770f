"""What a reader must be warned of: methods out of range, fallback climate, and limits that bind."""

import math
from collections.abc import Iterator

import numpy as np

from margins.climate.source import Source
from margins.hydro.constants import GRAVITY
from margins.hydro.validity import METHOD_NAMES, outside_range
from margins.prognosis.canals import too_large
from margins.prognosis.problem import Problem
from margins.prognosis.sum import Prognosis
from margins.result import ClimateShare
from margins.vessel.model import Loading
from routing.units import KNOT

NOTABLE_SHARE = 0.005


def cautions(problem: Problem, prognosis: Prognosis) -> Iterator[str]:
    yield from _limits(problem, prognosis)
    yield from input_cautions(problem)


def input_cautions(problem: Problem) -> Iterator[str]:
    """Those that hold for either engine."""
    yield from problem.model.warnings
    for loading in problem.loadings:
        where = f" in the {loading.condition.name} condition" if len(problem.loadings) > 1 else ""
        yield from too_large(problem.canals, loading, where)
        yield from _ranges(problem, loading, where)
    yield from _climate_gaps(problem)


def climate_shares(problem: Problem) -> list[ClimateShare]:
    spec = problem.spec
    if spec.route is None or problem.season_climate is None:
        return [
            ClimateShare(source=area.name, share_pct=100 * area.share, distance_nm=None, fallback=False)
            for area in spec.areas
        ]
    sources = problem.season_climate[0].source
    return [
        ClimateShare(
            source=Source(number).label,
            share_pct=100 * share,
            distance_nm=share * spec.route.distance_nm,
            fallback=Source(number).is_fallback(spec.climate),
        )
        for number, share in enumerate(np.bincount(sources) / len(sources))
        if share > 0
    ]


def _limits(problem: Problem, prognosis: Prognosis) -> Iterator[str]:
    spec, mcr = problem.spec, problem.model.machinery.mcr
    service_power = prognosis.calm_power * (1 + prognosis.margin)
    if service_power > mcr:
        yield (
            f"Holding {spec.speed_kn:g} kn takes {service_power / 1000:,.0f} kW on average, more than the MCR of "
            f"{mcr / 1000:,.0f} kW. Days and fuel are for the lower speed that the engine allows."
        )
    if prognosis.calm_power < 0.1 * mcr:
        yield (
            f"The calm-water power is {100 * prognosis.calm_power / mcr:.0f} % of MCR. Engines seldom run for long "
            "below 10 %, and the fuel curve is uncertain there."
        )
    if (off_course := prognosis.mean(prognosis.solutions.off_course)) > NOTABLE_SHARE:
        yield (
            f"For {100 * off_course:.1f} % of the time the rudder cannot hold the track at this speed; it counts as "
            "hard over."
        )
    if (hove_to := prognosis.mean(1.0 * (prognosis.solutions.speed == 0))) > NOTABLE_SHARE:
        yield (
            f"For {100 * hove_to:.1f} % of the time the engine cannot keep steerage way, and the ship counts as hove "
            "to."
        )
    if spec.fouling.docking_months > spec.costs.class_limit_months:
        yield (
            f"Docking every {spec.fouling.docking_months:g} months exceeds the class limit of "
            f"{spec.costs.class_limit_months} months."
        )
    if spec.methods.waves != "snnm" and not spec.methods.head_seas_only:
        name = METHOD_NAMES[spec.methods.waves]
        yield f"{name} counts only seas within 45° of the bow, so it leaves out the resistance of beam seas."
    if spec.methods.waves == "stawave1":
        highest = 2.25 * math.sqrt(spec.vessel.length_pp_m / 100)
        if (higher := float(prognosis.states.weight[prognosis.states.hs > highest].sum())) > NOTABLE_SHARE:
            yield (
                f"STAwave-1 holds for seas up to {highest:.1f} m; they are higher for {100 * higher:.0f} % of the time."
            )


def _ranges(problem: Problem, loading: Loading, where: str) -> Iterator[str]:
    spec, hull = problem.spec, loading.body.waterline
    values = {
        "L [m]": hull.length,
        "LOA [m]": loading.profile.length,
        "L/B": hull.length / hull.breadth,
        "B/T": hull.breadth / hull.draught,
        "T/B": hull.draught / hull.breadth,
        "CB": hull.block,
        "CP": loading.body.form.prismatic,
        "Fn": spec.speed_kn * KNOT / math.sqrt(GRAVITY * hull.length),
    }
    uses: dict[str, str] = {spec.methods.waves: "waves", spec.methods.wind: "wind"}
    if curve := loading.condition.calm_curve:
        if not curve.speed_kn[0] <= spec.speed_kn <= curve.speed_kn[-1]:
            yield (
                f"The given calm-water curve{where} covers {curve.speed_kn[0]:g} to {curve.speed_kn[-1]:g} kn. "
                f"At {spec.speed_kn:g} kn it is extended with the shape of Holtrop and Mennen's."
            )
    else:
        uses[spec.methods.resistance] = "calm water"
    if loading.estimated_derivatives:
        uses["yoshimura"] = "steering"
    for method, purpose in uses.items():
        if outside := outside_range(method, values):
            yield f"{METHOD_NAMES[method]} ({purpose}) is used outside its range{where}: {', '.join(outside)}."


def _climate_gaps(problem: Problem) -> Iterator[str]:
    if problem.spec.route is None or problem.season_climate is None:
        return
    distance = problem.spec.route.distance_nm
    if fallbacks := [share for share in climate_shares(problem) if share.fallback]:
        listed = "; ".join(f"{share.source} ({_miles(share.share_pct / 100 * distance)})" for share in fallbacks)
        miles = _miles(sum(share.share_pct for share in fallbacks) / 100 * distance)
        yield f"Fallback wave statistics cover {miles} of {_miles(distance)}: {listed}."
    if (filled := float(problem.season_climate[0].wind_filled.mean())) > 0:
        yield f"For {_miles(filled * distance)} no wind was observed in this season; it is taken from the seas around."


def _miles(distance_nm: float) -> str:
    return f"{distance_nm:,.0f} nm" if distance_nm >= 1 else "under 1 nm"
