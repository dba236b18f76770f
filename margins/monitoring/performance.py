"""A measured quantity over the clean ship's, with what must be allowed for before its trend means anything."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from margins.monitoring.log import Event, Records
from margins.monitoring.reference import Reference
from margins.monitoring.result import Estimate, percent
from margins.monitoring.trend import Timeline, Trend
from margins.vessel.windage import BALLAST_DRAUGHT_RATIO
from routing.geometry import BoolArray
from routing.units import FloatArray

# With less spread than this in the speed, its noise would pass for the shape of the curve, and hide the fouling.
LEAST_SPEED_SPREAD = 0.08


class Performance(NamedTuple):
    day: FloatArray
    response: FloatArray  # the logarithm of measured over expected
    covariates: FloatArray
    fits_speed: bool
    fits_weather: bool
    reference: Reference
    expected: Callable[[FloatArray], FloatArray]  # the quantity for a resistance

    def trend(self, events: Sequence[Event], rows: BoolArray | None = None) -> Trend:
        rows = np.isfinite(self.response) & (True if rows is None else rows)
        return Trend(self.day[rows], self.response[rows], self.covariates[rows], events)

    def weather(self, trend: Trend) -> FloatArray:
        """The resistance of wind and waves in each row, at the size that the fit found."""
        wind, waves = np.clip(1 + trend.effects[-2:], 0, 3) if self.fits_weather else (1, 1)
        return wind * self.reference.wind + waves * self.reference.waves

    def resistance_rate(self, trend: Trend) -> Estimate:
        """The slope as a share of the clean hull's calm-water resistance, in the log's own weather and fouling."""
        reference, shares = self.reference, np.linspace(0, 1.5, 7)
        clean = np.maximum(reference.calm + self.weather(trend), 0.2 * reference.calm)
        rises = np.array([np.log(self.expected(clean + share * reference.calm)).mean() for share in shares])
        levels, per_rise = trend.level(trend.days), np.gradient(shares, rises, edge_order=2)
        return percent(trend.slope(), float(np.interp(levels - levels.min(), rises - rises[0], per_rise).mean()))


def in_ballast(reference: Reference) -> BoolArray:
    return reference.records.draught < BALLAST_DRAUGHT_RATIO * reference.model.vessel.draught_m


def performance(
    reference: Reference,
    measured: FloatArray,
    expected: Callable[[FloatArray], FloatArray],
    events: Sequence[Event],
    fit_weather: bool,
) -> Performance:
    records, ballast = reference.records, in_ballast(reference)
    depth = records.draught - np.median(records.draught)
    columns = [ballast, depth, depth**2, records.trim]
    speed = np.log(records.speed / np.median(records.speed))
    if fits_speed := _spread(records, speed, np.column_stack(columns), events) >= LEAST_SPEED_SPREAD:
        columns += [speed, speed**2, speed * depth]
        # The log's own noise shows in how far it is from the speed over ground.
        columns.append(np.nan_to_num(np.clip(records.speed_over_ground / records.speed - 1, -0.2, 0.2)))
    whole = np.log(expected(reference.total))
    if fit_weather:
        calm = np.log(expected(reference.calm))
        columns += [
            np.log(expected(np.maximum(reference.calm + part, 0.2 * reference.calm))) - calm
            for part in (reference.wind, reference.waves)
        ]
    response = np.log(np.where(measured > 0, measured, np.nan)) - whole
    return Performance(
        records.day, response, np.column_stack(columns), bool(fits_speed), fit_weather, reference, expected
    )


def _spread(records: Records, speed: FloatArray, loading: FloatArray, events: Sequence[Event]) -> float:
    """Of the speed, apart from what time and loading explain."""
    design = np.column_stack([Timeline.of(records.day, events).columns(records.day), loading])
    return float(np.subtract(*np.percentile(speed - design @ np.linalg.lstsq(design, speed)[0], [90, 10])) / 2.56)
