"""Five years of real noon reports, as they are."""

from functools import cache

import pytest

from margins.monitoring.analysis import analyse
from margins.monitoring.reading import read_events, read_log
from margins.monitoring.spec import MonitorSpec

S6_MISSES = pytest.mark.xfail(
    strict=True, reason="With the drift of her speed log corrected, the gain is 7 % and its interval holds zero."
)


@cache
def result_of(shared, ship):
    folder, spec = shared / "samples/logs/container_fleet", MonitorSpec.parse({"vessel": "container-368"})
    log = read_log(folder / f"noon_{ship}.csv", vessel=spec.vessel)
    return analyse(spec, log, read_events(folder / "maintenance.csv", log))


@pytest.mark.parametrize("ship", ["S3", "S4", pytest.param("S6", marks=S6_MISSES), "S22"])
def test_the_docking_is_a_significant_gain(shared, ship):
    (docking,) = (event for event in result_of(shared, ship).events if event.type == "DD")
    assert docking.ci95_pct[1] < 0


def test_every_row_is_used_or_counted_and_the_power_is_in_kilowatts(shared):
    result = result_of(shared, "S4")
    assert result.rows_used + sum(result.dropped.values()) == 1486
    assert any("“HORSE_POWER” is taken in kW" in line for line in result.warnings)
