"""Stasiak's long-term sum, over loading conditions and the states of sea, wind and hull."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from margins.climate.persistence import weather_passed
from margins.hydro.propeller import straight_running
from margins.hydro.service import STEERAGE_SPEED, SlowDownRule
from margins.hydro.ship import Ship, calm_resistance
from margins.prognosis.kernel import Solutions, coalition_powers, solve
from margins.prognosis.shapley import shapley_values
from margins.prognosis.states import States
from routing.units import FloatArray


class Sailing(NamedTuple):
    """A loading condition with its share of the time."""

    share: float
    ship: Ship


@dataclass(frozen=True)
class Prognosis:
    """The long-term means at one speed, in SI. Margins are fractions. Each is worked out when first asked for."""

    sailings: list[Sailing]
    rule: SlowDownRule
    states: States
    speed: float
    final_fouling: float  # the rise of resistance on the last day before docking

    @cached_property
    def calm_resistances(self) -> FloatArray:
        return np.array([calm_resistance(ship.calm_drag, self.speed) for _, ship in self.sailings])

    @cached_property
    def calm_points(self) -> FloatArray:
        """Brake power and rate of turning, a row for each loading condition."""
        pairs = zip(self.sailings, self.calm_resistances, strict=True)
        return np.array([straight_running(ship.propulsor, resistance, self.speed) for (_, ship), resistance in pairs])

    @cached_property
    def solutions(self) -> Solutions:
        """A row for each loading condition, a column for each state."""
        each = [solve(ship, self.rule, self.speed, self.final_fouling, self.states) for _, ship in self.sailings]
        return Solutions(*map(np.array, zip(*each, strict=True)))

    @property
    def shares(self) -> FloatArray:
        return np.array([share for share, _ in self.sailings])

    @property
    def calm_power(self) -> float:
        return float(self.shares @ self.calm_points[:, 0])

    @cached_property
    def excess_power(self) -> FloatArray:
        return self.solutions.power - self.calm_points[:, :1]

    @property
    def margin(self) -> float:
        return self.mean(self.excess_power) / self.calm_power

    @property
    def margin_by_condition(self) -> FloatArray:
        return (self.excess_power * self.states.weight).sum(axis=1) / self.calm_points[:, 0]

    @property
    def margin_by_stretch(self) -> FloatArray:
        return self.by_stretch(self._over_conditions(self.excess_power)) / self.calm_power

    @property
    def parts(self) -> FloatArray:
        """The margin's parts for waves, wind, steering and fouling."""
        return shapley_values(self._coalitions[0]) / self.calm_power

    @property
    def wave_resistance(self) -> float:
        return self._coalitions[1]

    @property
    def service_speed(self) -> float:
        """Distance over time. The ship is longer where it is slower, so passages are averaged by their pace."""
        return float(self.shares @ (1 / self._passages[0].mean(axis=1)))

    @property
    def fuel_rate(self) -> float:
        """The mean over the time at sea, in kg/s."""
        pace, fuel_per_metre = self._passages
        return float(self.shares @ (fuel_per_metre.mean(axis=1) / pace.mean(axis=1)))

    @property
    def makes_way(self) -> bool:
        """Whether the ship averages steerage speed on every passage."""
        return bool(self._passages[0].max() < 1 / STEERAGE_SPEED)

    def mean(self, values: FloatArray) -> float:
        """The time-mean of a value for each loading condition and state."""
        return float((self._over_conditions(values) * self.states.weight).sum())

    def by_stretch(self, values: FloatArray) -> FloatArray:
        """The mean of a value for each state, over each stretch of the route."""
        stretch, weight = self.states.stretch, self.states.weight
        return np.bincount(stretch, weight * values) / np.bincount(stretch, weight)

    def time_held_by(self, margin: float) -> float:
        """The share of the time in which a margin holds the speed."""
        return self.mean((self.excess_power <= (margin + 1e-12) * self.calm_points[:, :1]).astype(float))

    def margins_holding(self, shares_of_time: FloatArray) -> FloatArray:
        """The margins that hold the speed for given shares of the time."""
        needed, weights = self.excess_power / self.calm_points[:, :1], np.outer(self.shares, self.states.weight)
        return np.quantile(needed.ravel(), shares_of_time, weights=weights.ravel(), method="inverted_cdf")

    def _over_conditions(self, values: FloatArray) -> FloatArray:
        return (self.shares[:, None] * values).sum(axis=0)

    @cached_property
    def _coalitions(self) -> tuple[FloatArray, float]:
        worth, wave_resistance = np.zeros(16), 0.0
        for (share, ship), power in zip(self.sailings, self.solutions.power, strict=True):
            excess, resistance = coalition_powers(ship, self.speed, self.final_fouling, self.states, power)
            worth += share * excess
            wave_resistance += share * resistance
        return worth, wave_resistance

    @cached_property
    def _passages(self) -> tuple[FloatArray, FloatArray]:
        """Seconds and kilograms of fuel for a metre, a row for each loading condition and a column for each passage."""
        speed, fuel_rate = self.solutions.speed, self.solutions.fuel_rate
        # A ship that is slowed takes longer to sail out of the weather that slows it.
        stay = self.states.weight / weather_passed(speed, 1.0)
        time, distance, fuel = (
            np.array([np.bincount(self.states.passage, row) for row in values])
            for values in (stay, stay * speed, stay * fuel_rate)
        )
        distance = np.maximum(distance, 1e-12)
        return time / distance, fuel / distance
