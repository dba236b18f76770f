"""Every comparison with an outside source, recomputed. Differences are reported, never tuned away."""

from margins.validation import calm_water, doust, lng_carrier, manoeuvring, ports, stasiak, waves
from margins.validation.case import Case


def all_cases() -> list[Case]:
    return [
        *stasiak.cases(),
        *calm_water.cases(),
        *doust.cases(),
        *waves.cases(),
        *manoeuvring.cases(),
        *lng_carrier.cases(),
        *ports.cases(),
    ]
