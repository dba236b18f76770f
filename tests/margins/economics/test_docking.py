import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from margins.economics.docking import DockingCosts, PeriodMean, Prices
from margins.economics.fuels import FUELS


def linear(penalty, prices):
    """Fuel that rises by `penalty` a month from 0.5 kg/s, at a steady speed."""
    means = [
        PeriodMean(months, penalty * months / 2, 7, 0.5 * (1 + penalty * months / 2)) for months in range(0, 61, 15)
    ]
    return DockingCosts(means, prices)


@given(st.floats(0.001, 0.02), st.floats(200, 1200), st.floats(1e5, 3e6), st.floats(0, 8e4))
def test_the_optimum_matches_the_closed_form_for_a_linear_penalty(penalty, price, bill, hire):
    yearly_fuel_cost = 0.5 * 260 * 86.4 * price
    closed_form = math.sqrt(24 * (bill + 14 * hire) / (yearly_fuel_cost * penalty))
    optimum = linear(penalty, Prices(price, bill, hire, 14, 260)).optimal_months(60)
    assert optimum == pytest.approx(min(closed_form, 60), abs=0.06)


def test_the_last_day_bears_twice_the_mean_of_a_linear_penalty():
    costs = linear(0.01, Prices(600, 1e6, 2e4, 14, 260))
    assert (costs.margin(np.array(40)), costs.margin_before_docking(np.array(40))) == pytest.approx((0.2, 0.4))


def test_a_ship_that_slows_down_pays_for_the_lost_time():
    means = [PeriodMean(months, 0, 7 / (1 + 0.001 * months), 0.5) for months in range(0, 61, 15)]
    cost = DockingCosts(means, Prices(600, 1e6, 2e4, 14, 260)).fouling_cost(np.array(30))
    assert cost == pytest.approx(0.03 * 260 * (2e4 + 0.5 * 86.4 * 600))


def test_a_hull_that_never_fouls_docks_at_the_class_limit():
    assert linear(0, Prices(600, 0, 0, 14, 260)).optimal_months(48) == 48


def test_a_fuel_without_its_own_figure_takes_the_same_energy_as_oil():
    assert FUELS["lpg_propane"].main_sfoc == pytest.approx(175 * 40200 / 46300)
