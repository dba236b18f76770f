"""The voyage sailed at several speeds: equations 10 to 14 of the LNG carrier paper."""

from collections.abc import Callable

from margins.simulation.result import SimulationResult, Sweep, SweepPoint
from margins.spec import StudySpec
from webapp.reports import charts
from webapp.reports.content import Chart, Column, Row, Section, Table, VegaLite
from webapp.reports.formats import KILOWATTS, PERCENT, SHAFT, Unit, as_given
from webapp.reports.simulation.runs import FORCE_COLOURS, FORCE_TERMS

TERMS = (
    "Each speed is held with a clean hull, once in calm water and once in this voyage's weather, frozen to the place "
    "so that every speed meets the same seas. These margins therefore leave out fouling and the turns. The rises of "
    "rpm and power, the shares of force and the least-squares fits are equations 10 to 14 of the Society of Naval "
    "Architects of Korea's 2019 paper on the sea margin of an LNG carrier."
)
SERIES = {"In weather": charts.INK, "Calm water": "#8fa0ac"}
COEFFICIENT = Unit("", 4, digits=4)


def section(spec: StudySpec, simulation: SimulationResult) -> Section | None:
    sweep = simulation.sweep
    if sweep is None or not sweep.points:
        return None
    points = sorted(sweep.points, key=lambda point: point.speed_kn)
    rpm = _fitted(points, "rpm", "Shaft speed", SHAFT, (sweep.rpm_per_kn, sweep.calm_rpm_per_kn), 1)
    power = _fitted(points, "power_kw", "Brake power", KILOWATTS, (sweep.kw_per_kn3, sweep.calm_kw_per_kn3), 3)
    return Section(
        key="sweep",
        title="Simulated speeds",
        finding=_finding(points),
        charts=[
            Chart("sweep-rpm", "Mean shaft speed; the lines are the fit rpm = a·U", rpm),
            Chart("sweep-power", "Mean brake power; the lines are the fit P = b·U³", power),
            Chart("sweep-margin", "What the weather adds", _rises(points)),
            Chart("sweep-forces", "Shares of the forces; the hull has the rest", _forces(points)),
        ],
        tables=[_table(points), _fits(sweep), _force_table(points)],
        notes=[f"{TERMS} {FORCE_TERMS}"],
    )


def _speed(point: SweepPoint) -> str:
    return as_given(round(point.speed_kn, 2), "kn")


def _finding(points: list[SweepPoint]) -> str:
    ends = [points[0], points[-1]][: len(points)]

    def at_ends(pct: Callable[[SweepPoint], float]) -> str:
        return " and ".join(f"{PERCENT(pct(point), signed=True)} at {_speed(point)}" for point in ends)

    return (
        f"With a clean hull, this voyage's weather changes the power by {at_ends(lambda point: point.margin_pct)}, "
        f"and the shaft speed by {at_ends(lambda point: point.rpm_rise_pct)}."
    )


def _speed_axis() -> charts.Datum:
    return charts.number("x", "Speed (kn)", zero=False, nice=False, padding=14)


def _dots(data: list[charts.Datum], y: charts.Datum, colours: dict[str, str]) -> VegaLite:
    mark = {"type": "circle", "size": 60, "opacity": 1}
    colour = {"field": "series", "scale": {"domain": list(colours), "range": list(colours.values())}}
    return charts.layer(data, mark, x=_speed_axis(), y=y, color=colour)


def _fitted(
    points: list[SweepPoint], field: str, label: str, unit: Unit, factors: tuple[float, float], power: int
) -> VegaLite:
    sailed = [
        {"x": point.speed_kn, "y": value, "series": name, "tip": f"{name}, {_speed(point)}: {unit(value)}"}
        for point in points
        for name, value in zip(SERIES, (getattr(point, field), getattr(point, f"calm_{field}")), strict=True)
    ]
    low, high = points[0].speed_kn - 0.25, points[-1].speed_kn + 0.25
    fits = [
        {"x": speed, "y": factor * speed**power, "series": name}
        for name, factor in zip(SERIES, factors, strict=True)
        for speed in (low + (high - low) * step / 24 for step in range(25))
    ]
    y = charts.number("y", f"{label} ({unit.symbol})", zero=False)
    line, _ = charts.lines(fits, _speed_axis(), y, SERIES, dashed="Calm water")
    return charts.layered([line, _dots(sailed, y, SERIES)], height=270)


def _rises(points: list[SweepPoint]) -> VegaLite:
    colours = {"Power (the margin)": charts.INK, "Shaft speed": SERIES["Calm water"]}
    data = [
        {"x": point.speed_kn, "y": pct, "series": name, "tip": f"{name}, {_speed(point)}: {PERCENT(pct, signed=True)}"}
        for point in points
        for name, pct in zip(colours, (point.margin_pct, point.rpm_rise_pct), strict=True)
    ]
    y = charts.number("y", "Rise over calm water (%)")
    line, _ = charts.lines(data, _speed_axis(), y, colours)
    return charts.layered([line, _dots(data, y, colours)], height=270)


def _shares(point: SweepPoint) -> dict[str, float]:
    return {name: getattr(point.force_shares_pct, name.lower()) for name in FORCE_COLOURS}


def _forces(points: list[SweepPoint]) -> VegaLite:
    colours = {name: colour for name, colour in FORCE_COLOURS.items() if name != "Hull"}
    pieces = []
    for point in points:
        below, label = 0.0, as_given(round(point.speed_kn, 2))
        for name in colours:
            pct = _shares(point)[name]
            tip = f"{name}, {_speed(point)}: {PERCENT(pct)}"
            pieces.append({"x": label, "force": name, "y": below, "end": below + pct, "tip": tip})
            below += pct
    x = {"field": "x", "type": "ordinal", "title": "Speed (kn)", "sort": None}
    y = charts.number("y", "Share of the forces (%)")
    colour = {"field": "force", "scale": {"domain": list(colours), "range": list(colours.values())}}
    bar = {"type": "bar", "width": {"band": min(0.6, 0.2 * len(points))}}
    return charts.layered([charts.layer(pieces, bar, x=x, y=y, y2={"field": "end"}, color=colour)], height=270)


def _speed_column(points: list[SweepPoint]) -> Column:
    tenths = all(point.speed_kn == round(point.speed_kn, 1) for point in points)
    return Column("Speed", Unit("kn", 1 if tenths else 2))


def _table(points: list[SweepPoint]) -> Table:
    columns = [
        _speed_column(points),
        Column("Calm", SHAFT),
        Column("Weather", SHAFT),
        Column("Rise", PERCENT),
        Column("Calm", KILOWATTS),
        Column("Weather", KILOWATTS),
        Column("Margin", PERCENT),
    ]
    rows = [
        Row(
            [
                point.speed_kn,
                point.calm_rpm,
                point.rpm,
                point.rpm_rise_pct,
                point.calm_power_kw,
                point.power_kw,
                point.margin_pct,
            ]
        )
        for point in points
    ]
    return Table("Shaft speed and power by speed", columns, rows)


def _force_table(points: list[SweepPoint]) -> Table:
    columns = [_speed_column(points), *(Column(name, Unit("% of forces", 1)) for name in FORCE_COLOURS)]
    return Table(
        "Shares of force by speed", columns, [Row([each.speed_kn, *_shares(each).values()]) for each in points]
    )


def _fits(sweep: Sweep) -> Table:
    columns = [Column("Fit, with U in knots"), Column("Calm water", COEFFICIENT), Column("In weather", COEFFICIENT)]
    rows = [
        Row(["a in rpm = a·U", sweep.calm_rpm_per_kn, sweep.rpm_per_kn]),
        Row(["b in P = b·U³, for P in kW", sweep.calm_kw_per_kn3, sweep.kw_per_kn3]),
    ]
    return Table("The fitted lines", columns, rows)
