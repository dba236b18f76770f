"""One case of a comparison: its cost, and how that changes with month and speed."""

import math
from functools import cached_property

import numpy as np
from scipy.interpolate import CubicSpline

from margins.decisions.comparison.consumption import consumption, is_good
from margins.decisions.comparison.result import Arrival, Band, CaseResult, MonthCost, SpeedCost
from margins.decisions.comparison.spec import Case, ComparisonSpec
from margins.economics import regulations
from margins.prognosis.cautions import cautions
from margins.prognosis.docking_section import prices
from margins.prognosis.sum import Prognosis
from margins.season import ALL_MONTHS, MONTH_NAMES, describe_season
from margins.simulation.ensemble import Voyages, sail_ensemble
from margins.simulation.passage import Passage
from margins.spec import StudySpec
from routing.inputs import InputError
from routing.land import land_warnings
from routing.units import DAY, KNOT, FloatArray

VOYAGES = 400
SPEEDS = 9
SLOWEST_SHARE = 0.5  # of the design speed; an engine seldom runs for long below an eighth of its load


class Costing:
    def __init__(self, study: StudySpec, comparison: ComparisonSpec, case: Case) -> None:
        changes = {name: value for name in ("route", "vessel", "speed_kn", "season") if (value := getattr(case, name))}
        if case.condition or case.vessel:
            changes["condition_shares"] = {case.condition: 1} if case.condition else None
        if case.route:
            changes["legs"] = ()
        self.spec = study.changed(**changes)
        if self.spec.route is None:
            raise InputError("is required, since the study has no single route", "route")
        self.case, self.comparison, self.route = case, comparison, self.spec.route
        self.problem = self._passage(self.spec.speed_kn).problem
        self.hire = prices(self.problem).hire_per_day if case.hire_per_day is None else case.hire_per_day

    def result(self, name: str) -> CaseResult:
        spec, problem, headline = self.spec, self.problem, self.problem.prognosis()
        if not headline.makes_way:
            raise InputError("cannot make way against this weather on part of the route", "vessel")
        months = ((month, problem.prognosis(states=problem.month_states(month))) for month in ALL_MONTHS)
        voyages = self._voyages(spec.speed_kn)
        cheapest_kn = float(self._fine_speeds[self._curve("total_cost").argmin()])
        return CaseResult(
            **self.costs_of(headline),
            name=name,
            vessel=spec.vessel.name,
            condition=" and ".join(loading.condition.name for loading in problem.loadings),
            route=self.route.name,
            season=describe_season(spec.months),
            speed_kn=spec.speed_kn,
            distance_nm=self.route.distance_nm,
            line=self.route.polyline(),
            hire_per_day=self.hire,
            hire_is_estimated=self.case.hire_per_day is None and spec.costs.hire_per_day is None,
            margin_band_pct=_band(voyages.margin_pct),
            days_band=_band(voyages.days),
            fuel_band_t=_band(voyages.fuel_t),
            cost_band=_band(self._costs(voyages.days, voyages.fuel_t)["total_cost"]),
            by_month=[MonthCost(month=month, **self.costs_of(each)) for month, each in months if each.makes_way],
            by_speed=self._by_speed,
            cheapest=SpeedCost(speed_kn=cheapest_kn, **self.costs_of(problem.prognosis(speed_kn=cheapest_kn))),
            cheapest_at_limit=cheapest_kn in self._fine_speeds[[0, -1]],
            arrival=self._arrival(voyages),
            good_weather_pct=100 * headline.mean_of(is_good),
            consumption=list(consumption(problem)),
            warnings=[*land_warnings(self.route), *self.route.notes, *cautions(problem, headline), *self._cautions()],
        )

    def costs_of(self, prognosis: Prognosis) -> dict[str, float]:
        seconds, fuel = prognosis.voyage
        costs = {name: float(value) for name, value in self._costs(seconds / DAY, fuel / 1000).items()}
        return costs | {"margin_pct": 100 * prognosis.margin, "service_speed_kn": prognosis.service_speed / KNOT}

    def _costs(self, days: FloatArray, fuel_t: FloatArray) -> dict[str, FloatArray]:
        co2_t, comparison = fuel_t * self.problem.model.fuel.co2_t_per_t, self.comparison
        due_t = co2_t * self.case.ets_share_pct / 100 * regulations.ets_share(comparison.ets_year)
        costs = {
            "fuel_cost": fuel_t * self.spec.costs.fuel_price_per_t,
            "ets_cost": due_t * comparison.ets_price_per_t,
            "canal_dues": np.asarray(self.case.canal_dues),
            "hire_cost": days * self.hire,
        }
        total = np.asarray(sum(costs.values()))
        return costs | {"total_cost": total, "voyage_days": days, "fuel_t": fuel_t, "co2_t": co2_t}

    @cached_property
    def _by_speed(self) -> list[SpeedCost]:
        fastest = math.floor(10 * self.problem.top_speed_kn) / 10
        slowest = min(max(SLOWEST_SHARE * self.spec.vessel.design_speed_kn, 4), self.spec.speed_kn, fastest - 1)
        speeds = np.linspace(slowest, fastest, SPEEDS).round(1)
        return [SpeedCost(speed_kn=kn, **self.costs_of(self.problem.prognosis(speed_kn=kn))) for kn in speeds]

    @cached_property
    def _fine_speeds(self) -> FloatArray:
        return np.arange(round(10 * self._by_speed[0].speed_kn), round(10 * self._by_speed[-1].speed_kn) + 1) / 10

    def _curve(self, field: str) -> FloatArray:
        """At every tenth of a knot. Times the speed, days and cost are nearly polynomials."""
        speeds = np.array([point.speed_kn for point in self._by_speed])
        values = speeds * [getattr(point, field) for point in self._by_speed]
        return CubicSpline(speeds, values)(self._fine_speeds) / self._fine_speeds

    def _arrival(self, voyages: Voyages) -> Arrival | None:
        if (allowed := self.comparison.days_allowed) is None:
            return None
        speeds, mean_days = self._fine_speeds, self._curve("voyage_days")

        def slowest_within(days: FloatArray) -> float | None:
            return next((float(speed) for speed, each in zip(speeds, days, strict=True) if each <= allowed), None)

        on_average = nine_in_ten = slowest_within(mean_days)
        # The delay of a bad voyage changes slowly with the speed, so two rounds settle it.
        for _ in range(2):
            if nine_in_ten is not None:
                delay = _band(self._voyages(nine_in_ten).days).p90 - float(np.interp(nine_in_ten, speeds, mean_days))
                nine_in_ten = slowest_within(mean_days + max(delay, 0))
        return Arrival(
            days_allowed=allowed,
            chance_pct=100 * float(np.mean(voyages.days <= allowed)),
            speed_on_average_kn=on_average,
            speed_nine_in_ten_kn=nine_in_ten,
            slowest_is_enough=bool(mean_days[0] <= allowed),
        )

    def _passage(self, speed_kn: float) -> Passage:
        return Passage(self.spec.changed(speed_kn=max(speed_kn, 4), simulation={"voyages": VOYAGES}))

    def _voyages(self, speed_kn: float) -> Voyages:
        return sail_ensemble(self._passage(speed_kn))

    def _cautions(self) -> list[str]:
        warnings, departure = [], self.comparison.departure_utc
        if self.problem.canals[0] and not self.case.canal_dues:
            warnings.append(f"The route passes the {self.problem.canals[0][0].canal.name}, but no dues are entered.")
        if departure and self.comparison.arrive_by_utc and departure.month not in self.spec.months:
            season = describe_season(self.spec.months)
            warnings.append(f"The ship leaves in {MONTH_NAMES[departure.month - 1]}, but the weather is for {season}.")
        return warnings


def _band(values: FloatArray) -> Band:
    p10, p90 = np.percentile(values, [10, 90])
    return Band(p10=p10, p90=p90)
