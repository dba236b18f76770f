"""Planned passages beside NGA Pub. 151, Distances Between Ports. Each end is the port as our list places it."""

from collections.abc import Iterator

from margins.validation.case import Case
from routing.seaways import PassageRequest, plan_passage

PUBLISHED_NM = {
    ("Los Angeles", "Yokohama"): 4839,
    ("Los Angeles", "Sydney"): 6511,
    ("Los Angeles", "Balboa"): 2913,
    ("Singapore", "Port Said"): 5035,
    ("Singapore", "Shanghai"): 2207,
    ("New York", "Cape Town"): 6786,
    ("Rotterdam", "New York"): 454 + 2937,  # by Bishop Rock
}


def cases() -> Iterator[Case]:
    for stops, published_nm in PUBLISHED_NM.items():
        name = "/".join(["distance", *stops]).lower().replace(" ", "-")
        planned_nm = plan_passage(PassageRequest(stops=stops)).distance_nm
        yield Case(
            name=name,
            kind="comparison",
            reference=published_nm,
            computed=planned_nm,
            unit="nm",
            label=" to ".join(stops),
        )
