"""The doubt about great circles in the formats that ECDIS makers do not publish."""

from routing.readers.lines import Point, length_nm


def leg_notes(points: list[Point]) -> list[str]:
    """A warning where the route depends on whether a waypoint's leg arrives at it or leaves it."""
    arriving, leaving = [point.leg for point in points[1:]], [point.leg for point in points[:-1]]
    if arriving == leaving:
        return []
    other = [points[0], *(point._replace(leg=leg) for point, leg in zip(points[1:], leaving, strict=True))]
    return [
        "The file mixes rhumb lines and great circles. Each kind was given to the leg that arrives at its waypoint "
        f"({length_nm(points):,.1f} nm), not to the leg that leaves it ({length_nm(other):,.1f} nm): check the legs."
    ]
