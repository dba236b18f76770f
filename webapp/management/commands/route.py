"""`seamargin route`: the route in a file, as a study would sail it."""

from calendar import month_abbr
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from routing.land import land_warnings
from routing.readers import read_route
from webapp.management.base import LibraryCommand


class Command(LibraryCommand):
    help = "Read an AIS track, a waypoint list or GeoJSON, and print the cleaned route."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="AIS or waypoint CSV, or GeoJSON")
        parser.add_argument("--ship", metavar="ID", help="the MMSI or name of one ship, or the number of one line")

    def compute(self, **options: Any) -> dict[str, Any]:
        reading = read_route(options["file"], ship=options["ship"])
        route = reading.route
        return {
            "name": route.name,
            "distance_nm": round(route.distance_nm, 3),
            "waypoints": [[point.lat_deg, point.lon_deg] for point in route.waypoints],
            "legs": [point.leg for point in route.waypoints[1:]],
            "speed_kn": reading.speed_kn,
            "months": reading.months,
            "draught_m": reading.draught_m,
            "warnings": [*reading.warnings, *land_warnings(route)],
        }

    def describe(self, result: dict[str, Any]) -> str:
        lines = [f"{result['name']}: {result['distance_nm']:,.1f} nm, {len(result['waypoints']):,} waypoints"]
        if result["speed_kn"]:
            lines.append(f"Speed under way: {result['speed_kn']} kn")
        if result["months"]:
            lines.append(f"Months: {', '.join(month_abbr[month] for month in result['months'])}")
        if result["draught_m"]:
            lines.append(f"Draught: {result['draught_m']} m")
        lines += ["", "   No.   Latitude   Longitude  Arriving by"]
        for number, ((lat, lon), leg) in enumerate(zip(result["waypoints"], ["", *result["legs"]], strict=True), 1):
            lines.append(f"{number:6} {lat:10.4f} {lon:11.4f}  {leg.replace('_', ' ')}".rstrip())
        if result["warnings"]:
            lines += ["", *(f"Warning: {warning}" for warning in result["warnings"])]
        return "\n".join(lines)
