"""A study's inputs, turned into ships and sea states."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from margins.climate.builtin import LocalClimate, load_climate
from margins.hydro.service import SlowDownRule, adverse_wave_height
from margins.prognosis.canals import canal_delay, canal_transits
from margins.prognosis.states import PLACES, States, area_states, route_climate, route_states
from margins.prognosis.sum import Prognosis, Sailing
from margins.result import Figure
from margins.spec import StudySpec
from margins.vessel.model import vessel_model
from routing.route import Route
from routing.units import KNOT, FloatArray


class Problem:
    """`resolution` multiplies the number of terms in every sum: frequencies, directions, speeds, places and states."""

    def __init__(self, spec: StudySpec, resolution: int = 1) -> None:
        self.spec, self.resolution = spec, resolution
        self.model = vessel_model(spec.vessel, spec.methods.resistance)
        in_use = [(share, each) for share, each in zip(spec.shares, self.model.loadings, strict=True) if share > 0]
        self.shares = [share for share, _ in in_use]
        self.loadings = [loading for _, loading in in_use]
        slowest = min(self.loadings, key=lambda loading: loading.top_speed)
        self.top_speed_kn = slowest.top_speed / KNOT
        self.model.require_speed(slowest, spec.speed_kn, "speed_kn")
        self.canals = canal_transits(spec.route)
        self.rule = SlowDownRule(
            spec.slow_down.from_hs_m or adverse_wave_height(spec.vessel.length_pp_m),
            spec.slow_down.head_sea_loss_pct / 100,
        )

    @property
    def figures(self) -> list[Figure]:
        """The vessel's figures, without those of loading conditions that have no share of the time."""
        unused = tuple(f"conditions.{index}." for index, share in enumerate(self.spec.shares) if share == 0)
        return [figure for figure in self.model.figures if not figure.key.startswith(unused)]

    @cached_property
    def sailings(self) -> list[Sailing]:
        ships = (self.model.ship(loading, self.spec.methods, self.resolution) for loading in self.loadings)
        return [Sailing(*pair) for pair in zip(self.shares, ships, strict=True)]

    @cached_property
    def season_climate(self) -> tuple[LocalClimate, FloatArray] | None:
        """The climate and the course along the route in each month of the season; None for scatter tables."""
        return self.climate_along(self.spec.route, sorted(self.spec.months)) if self.spec.route else None

    @cached_property
    def states(self) -> States:
        if self.season_climate is None:
            return area_states(self.spec.areas, self.spec.methods, self.resolution)
        return route_states(*self.season_climate, len(self.spec.months), self.spec.methods, self.resolution)

    def canal_delay(self, speed: float, fouling: float) -> tuple[float, float]:
        """The seconds and kilograms of fuel that the route's canals add, as a mean over the loading conditions."""
        delays = [canal_delay(self.canals, ship, speed, fouling) for _, ship in self.sailings]
        seconds, fuel = np.dot(self.shares, delays)
        return float(seconds), float(fuel)

    def month_states(self, route: Route, month: int) -> States:
        return route_states(*self.climate_along(route, [month]), 1, self.spec.methods, self.resolution)

    def prognosis(
        self, *, speed_kn: float | None = None, docking_months: float | None = None, states: States | None = None
    ) -> Prognosis:
        """The sum as specified, or with one thing changed."""
        fouling = self.spec.fouling
        months = fouling.docking_months if docking_months is None else docking_months
        speed = (speed_kn or self.spec.speed_kn) * KNOT
        return Prognosis(
            self.sailings, self.rule, states or self.states, speed, fouling.rate_pct_per_month / 100 * months
        )

    def climate_along(self, route: Route, months: Sequence[int]) -> tuple[LocalClimate, FloatArray]:
        return route_climate(route, months, load_climate(self.spec.climate), PLACES * self.resolution)
