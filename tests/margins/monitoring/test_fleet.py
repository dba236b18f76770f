"""Five years of real noon reports, as they are."""

import pytest

from margins.validation import fleet


def result_of(shared, ship):
    return fleet.analysed(shared / fleet.FOLDER, ship)


@pytest.mark.parametrize("ship", ["S3", "S4", "S6", "S22"])
def test_the_docking_is_a_significant_gain(shared, ship):
    (docking,) = (event for event in result_of(shared, ship).events if event.type == "DD")
    assert docking.ci95_pct[1] < 0


def test_every_row_is_used_or_counted_and_the_power_is_in_kilowatts(shared):
    result = result_of(shared, "S4")
    assert result.rows_used + sum(result.dropped.values()) == 1486
    assert any("“HORSE_POWER” is taken in kW" in line for line in result.warnings)


@pytest.mark.parametrize("ship", ["S6", "S22"])
def test_no_window_extrapolates_to_an_impossible_resistance(shared, ship):
    windows = result_of(shared, ship).hull.windows
    assert "regression" in {window.method for window in windows}
    assert all(0.0008 < window.alpha1.value < 0.003 for window in windows)
