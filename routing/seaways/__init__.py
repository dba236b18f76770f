"""Routes between ports, by sea."""

from routing.seaways.passage import Passage, plan_alternatives, plan_passage
from routing.seaways.ports import Port, search_ports
from routing.seaways.request import GATES, PassageRequest

__all__ = ["GATES", "Passage", "PassageRequest", "Port", "plan_alternatives", "plan_passage", "search_ports"]
