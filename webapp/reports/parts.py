"""The four parts of the sea margin, with the one colour that each has everywhere."""

from margins.result import MarginParts
from webapp.reports.content import Column
from webapp.reports.formats import POINTS

CUSTOMARY_MARGIN_PCT = 15
PART_COLOURS = {"Waves": "#0072B2", "Wind": "#56B4E9", "Steering": "#CC79A7", "Fouling": "#E69F00"}
PART_COLUMNS = [Column(name, POINTS) for name in PART_COLOURS]


def named_parts(margin: MarginParts) -> dict[str, float]:
    return {name: getattr(margin, name.lower()) for name in PART_COLOURS}


def rounding_notes(*margins: MarginParts) -> list[str]:
    """A note, when the printed parts of any of these margins miss its printed total."""
    for margin in margins:
        printed_sum = sum(POINTS.rounded(points) for points in named_parts(margin).values())
        if POINTS.rounded(printed_sum) != POINTS.rounded(margin.total):
            return ["The parts are rounded one by one, so their sum can differ from the total in the last digit."]
    return []
