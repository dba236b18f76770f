"""How far the climate's unfitted assumptions move the margin.

Run: .venv/bin/python -m benchmarks.assumptions
"""

from dataclasses import replace

from margins.climate.weather import DEFAULT_COUPLING
from margins.prognosis.problem import Problem
from margins.prognosis.states import route_states
from margins.spec import StudySpec

WESTBOUND = [[49, -7], [41, -60]]
ROUTES = {
    "North Atlantic westbound": WESTBOUND,
    "North Atlantic eastbound": WESTBOUND[::-1],
    "Cape to Malacca": [[-35.3, 23.0], [-27.0, 46.0], [-22.5, 58.0], [6.3, 95.0]],
}
VARIATIONS = {"wind_hs_correlation": (0.4, 0.9), "direction_spread": (0.4, 1.2), "direction_tie": (0.5, 1.0)}


def margin_pct(problem: Problem, **changes: float) -> float:
    states = route_states(
        *problem.season_climates[0], 12, problem.spec.methods, 1, replace(DEFAULT_COUPLING, **changes)
    )
    return 100 * problem.prognosis(states=[states]).margin


if __name__ == "__main__":
    for name, waypoints in ROUTES.items():
        problem = Problem(StudySpec.parse({"vessel": "lng-carrier", "speed_kn": 19, "route": {"waypoints": waypoints}}))
        base = margin_pct(problem)
        print(f"{name}, lng-carrier at 19 kn, the whole year: {base:.1f} %")
        for field, values in VARIATIONS.items():
            moves = (f"{value:g}: {margin_pct(problem, **{field: value}) - base:+.1f}" for value in values)
            print(f"  {field} at {', at '.join(moves)} points")
