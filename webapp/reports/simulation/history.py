"""Speed, shaft, power, rudder, weather and forces against time. The panels share one time axis."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from margins.result import StudyResult
from margins.simulation.result import History, SimulationResult
from margins.spec import StudySpec
from webapp.reports import charts
from webapp.reports.content import Chart, Column, Row, Section, Table, VegaLite
from webapp.reports.formats import (
    DEGREES,
    KILOWATTS,
    KNOTS,
    METRES,
    METRES_PER_SECOND,
    PERCENT,
    SHAFT,
    Clock,
    Unit,
    miles_for,
)
from webapp.reports.simulation.runs import FORCE_COLOURS, FORCE_TERMS, IN_MODE, main_run

MEANS = "Each point is the mean over a slice of the voyage, so brief peaks are higher than they look."
# Every panel gives its scale the same room, so that the time axes line up.
SCALE_WIDTH = 52
PANEL_HEIGHT = 125


def section(spec: StudySpec, result: StudyResult) -> Section | None:
    simulation = result.simulation
    if simulation is None or len(simulation.history.time_h) < 2:
        return None
    history, mcr = simulation.history, result.vessel.mcr_kw
    panels = _Panels(history, main_run(simulation).days)
    speeds = [*history.speed_kn, spec.speed_kn]
    speed_range = [max(min(speeds) - 0.5, 0), max(speeds) + 0.5]
    power_range = [0.8 * min(*history.power_kw, mcr), 1.12 * max(*history.power_kw, mcr)]
    rule = {"type": "rule", "strokeDash": charts.DASHED, "color": charts.ALERT, "clip": True}
    limit = [charts.layer([{"y": mcr}], rule, y=charts.number("y"))]
    power = panels.line("power", "Brake power", history.power_kw, KILOWATTS, power_range, over=limit)
    drawn = [
        panels.line("speed", "Speed through water", history.speed_kn, KNOTS, speed_range),
        panels.line("rpm", "Shaft speed", history.rpm, SHAFT, [max(min(history.rpm) - 1, 0), max(history.rpm) + 1]),
        replace(power, title=f"{power.title}; the MCR of {KILOWATTS(mcr)} is dashed"),
        panels.rudder(),
        panels.line("waves", "Significant wave height", history.hs_m, METRES, colour=FORCE_COLOURS["Waves"]),
        panels.line("wind", "Wind speed", history.wind_ms, METRES_PER_SECOND, colour=FORCE_COLOURS["Wind"]),
    ]
    if any(history.current_kn):
        drawn.append(panels.line("current", "Current", history.current_kn, KNOTS, colour=charts.MUTED))
    return Section(
        key="history",
        title="The voyage in time",
        finding=_finding(simulation, mcr, panels.clock),
        charts=[*drawn, panels.forces()],
        tables=[_table(history, panels.clock)],
        notes=[f"{MEANS} {FORCE_TERMS}"],
    )


def _finding(simulation: SimulationResult, mcr: float, clock: Clock) -> str:
    history, run = simulation.history, main_run(simulation)
    slowest, fastest = KNOTS.number(min(history.speed_kn)), KNOTS.number(max(history.speed_kn))
    speed = f"stays at {KNOTS(run.speed_kn)}"
    if slowest != fastest:
        speed = f"ranges from {slowest} to {KNOTS(max(history.speed_kn))}"
    peak = history.power_kw.index(max(history.power_kw))
    words = (
        f"{IN_MODE[run.mode]}, the ship's speed {speed}. The power averages {KILOWATTS(run.power_kw)} and peaks at "
        f"{KILOWATTS(history.power_kw[peak])} after {clock(history.time_h[peak] / 24)}, in waves of "
        f"{METRES(history.hs_m[peak])} and wind of {METRES_PER_SECOND(history.wind_ms[peak])}."
    )
    if run.mode == "held" and KILOWATTS.rounded(history.power_kw[peak]) > KILOWATTS.rounded(mcr):
        words += f" That is more than the MCR of {KILOWATTS(mcr)}, so the real ship would slow down."
    return f"{words} The charts end at the stop, after {clock(run.days)}." if run.stop else words


def _shares(history: History) -> dict[str, list[float]]:
    return {name: getattr(history, f"{name.lower()}_pct") for name in FORCE_COLOURS}


class _Panels:
    def __init__(self, history: History, days: float) -> None:
        self.history = history
        self.clock = Clock.of(days)
        self.times = [round(self.clock.count(hours / 24), 4) for hours in history.time_h]
        self.end = max(self.clock.count(days), self.times[-1])

    def line(
        self,
        key: str,
        title: str,
        values: Sequence[float],
        unit: Unit,
        domain: Sequence[float] = (),
        colour: str = charts.INK,
        over: Sequence[VegaLite] = (),
    ) -> Chart:
        y = self._y(domain or [0, max(1.1 * max(values), 1)])
        layers = [self._line(values, y, colour), *over]
        return self._chart(key, f"{title} ({unit.symbol})", layers, [unit(value) for value in values])

    def rudder(self) -> Chart:
        means, largest = self.history.rudder_deg, self.history.largest_rudder_deg
        reach = max(1.1 * max(largest), 1)
        y = self._y([-reach, reach])
        data = [{"x": x, "y": round(top, 2), "low": -round(top, 2)} for x, top in zip(self.times, largest, strict=True)]
        mark = {"type": "area", "color": FORCE_COLOURS["Rudder"], "opacity": 0.3, "interpolate": "step"}
        band = charts.layer(data, mark, x=self._x(), y=y, y2={"field": "low"})
        tips = [f"mean {DEGREES(mean)}, largest {DEGREES(top)}" for mean, top in zip(means, largest, strict=True)]
        title = "Rudder angle (° to starboard); the largest to either side is shaded"
        return self._chart("rudder", title, [band, self._line(means, y, "#a8467e")], tips)

    def forces(self) -> Chart:
        shares, data, tips = _shares(self.history), [], []
        for at, time in enumerate(self.times):
            below = 0.0
            for name, values in shares.items():
                data.append({"x": time, "force": name, "low": round(below, 2), "y": round(below + values[at], 2)})
                below += values[at]
            tips.append(", ".join(f"{name.lower()} {PERCENT(values[at])}" for name, values in shares.items()))
        colour = {"field": "force", "scale": {"domain": list(FORCE_COLOURS), "range": list(FORCE_COLOURS.values())}}
        x = self._x(f"Time from departure ({self.clock.unit.symbol})")
        areas = charts.layer(data, {"type": "area"}, x=x, y=self._y([0, 100]), y2={"field": "low"}, color=colour)
        return self._chart("forces", "Shares of the forces along the ship (%)", [areas], tips, height=220)

    def _x(self, title: str | None = None) -> charts.Datum:
        axis = {"title": title, "format": ",~f", "grid": True, "labelFlush": True}
        return charts.number("x", domain=[0, self.end], nice=False) | {"axis": axis}

    def _y(self, domain: Sequence[float]) -> charts.Datum:
        axis = {"title": None, "format": ",~f", "tickCount": 4, "minExtent": SCALE_WIDTH, "maxExtent": SCALE_WIDTH}
        return charts.number("y", domain=list(domain), nice=False, zero=False) | {"axis": axis}

    def _line(self, values: Sequence[float], y: charts.Datum, colour: str) -> VegaLite:
        data = [{"x": x, "y": round(value, 3)} for x, value in zip(self.times, values, strict=True)]
        # Clipped, or the stroke's end would narrow this panel's plot.
        mark = {"type": "line", "color": colour, "strokeWidth": 1.5, "strokeJoin": "round", "clip": True}
        return charts.layer(data, mark, x=self._x(), y=y)

    def _chart(
        self, key: str, title: str, layers: list[VegaLite], tips: list[str], height: int = PANEL_HEIGHT
    ) -> Chart:
        edges = [0, *(round((a + b) / 2, 4) for a, b in pairwise(self.times)), self.end]
        slices = [
            {"x": start, "end": end, "tip": f"After {self.clock.fine(time)}: {tip}"}
            for (start, end), time, tip in zip(pairwise(edges), self.times, tips, strict=True)
        ]
        # Unseen, for the pointer. A screen reader has the table.
        unseen = {"type": "rect", "opacity": 0, "aria": False}
        targets = charts.layer(slices, unseen, x=charts.number("x"), x2={"field": "end"})
        return Chart(f"history-{key}", title, charts.layered([*layers, targets], height))


def _table(history: History, clock: Clock) -> Table:
    series = [
        (Column("Time", clock.fine), [clock.count(hours / 24) for hours in history.time_h]),
        (Column("Distance", miles_for(history.distance_nm[-1] / 100)), history.distance_nm),
        (Column("Speed", KNOTS), history.speed_kn),
        (Column("Shaft", SHAFT), history.rpm),
        (Column("Power", KILOWATTS), history.power_kw),
        (Column("Rudder", DEGREES), history.rudder_deg),
        (Column("Largest", DEGREES), history.largest_rudder_deg),
        (Column("Waves", METRES), history.hs_m),
        (Column("Wind", METRES_PER_SECOND), history.wind_ms),
        *([(Column("Current", KNOTS), history.current_kn)] if any(history.current_kn) else []),
        *((Column(name, Unit("% of forces", 1)), values) for name, values in _shares(history).items()),
    ]
    rows = [Row(values) for values in zip(*(values for _, values in series), strict=True)]
    return Table("The histories", [column for column, _ in series], rows)
