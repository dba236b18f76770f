"""How well the next 90 days' power is predicted from earlier rows only."""

from collections.abc import Sequence

import numpy as np

from margins.monitoring.log import Event
from margins.monitoring.performance import Performance
from margins.monitoring.result import Forecast
from margins.monitoring.trend import MOST_ROBUST_ROWS, can_show_trend, predict_without_time
from routing.geometry import BoolArray

HORIZON_DAYS = 90
FIRST_ORIGIN_DAYS = 365


def forecast(performance: Performance, inliers: BoolArray, events: Sequence[Event]) -> Forecast | None:
    """Speed, draught and weather are taken as known, and so are the days of dockings. Only `inliers` are tested."""
    rows = slice(None, None, -(-len(performance.day) // (MOST_ROBUST_ROWS // 2)))
    day, response, covariates = (values[rows] for values in performance[:3])
    # The prediction is from the logged speed, noise and all, so the curve is fitted to that.
    thinned = performance._replace(day=day, response=response, covariates=covariates, proxies=None)
    errors = []
    for origin in np.arange(day[0] + FIRST_ORIGIN_DAYS, day[-1], HORIZON_DAYS):
        known, ahead = day < origin, (day >= origin) & (day < origin + HORIZON_DAYS) & inliers[rows]
        if ahead.any() and can_show_trend(day[known]):
            with_fouling = thinned.trend(events, known).predict(day[ahead], covariates[ahead])
            without = predict_without_time(response[known], covariates[known], covariates[ahead])
            group = np.unique(np.floor(day[ahead]), return_inverse=True)[1]
            errors.append(
                [np.bincount(group, each - response[ahead]) / np.bincount(group) for each in (with_fouling, without)]
            )
    if not errors:
        return None
    tested = 100 * np.concatenate(errors, axis=1)
    rms, mean = np.sqrt((tested**2).mean(axis=1)), np.abs(tested).mean(axis=1)
    return Forecast(
        days_tested=tested.shape[1],
        rms_error_pct=rms[0],
        mean_error_pct=mean[0],
        rms_without_fouling_pct=rms[1],
        mean_without_fouling_pct=mean[1],
    )
