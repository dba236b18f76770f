"""A passage from stop to stop, and its alternatives."""

from dataclasses import dataclass

from routing.route import Route
from routing.seaways.request import Gate, PassageRequest


@dataclass(frozen=True)
class Passage:
    label: str
    avoid: tuple[Gate, ...]
    route: Route


def plan_passage(request: PassageRequest) -> Route:
    raise NotImplementedError


def plan_alternatives(request: PassageRequest) -> list[Passage]:
    raise NotImplementedError
