"""The spread of margin, time and fuel between voyages, and the chance of arriving in time."""

from itertools import pairwise

from margins.simulation.result import Ensemble, SimulationResult, Spread
from margins.spec import StudySpec
from webapp.reports import charts
from webapp.reports.content import Chart, Column, Row, Section, Table, VegaLite
from webapp.reports.formats import PERCENT, TONNES, WHOLE_PERCENT, Clock, Unit, as_given, share_of_time

TERMS = (
    "One voyage in ten falls below P10, half below P50, and nine in ten below P90. Each voyage has its own month, "
    "loading condition and weather, drawn from the climate, and the mean fouling of the docking period. The spread "
    "leaves out the error of the methods, and waiting at ports and canals."
)


def section(spec: StudySpec, simulation: SimulationResult) -> Section | None:
    ensemble = simulation.ensemble
    if ensemble is None:
        return None
    clock = Clock.of(ensemble.voyage_days.p50)
    quantities = [
        ("Sea margin", ensemble.margin_pct, PERCENT),
        ("Voyage time", _on_clock(ensemble.voyage_days, clock), clock.unit),
        ("Fuel", ensemble.fuel_t, TONNES),
    ]
    margin, time, fuel = (_range(spread, unit) for _, spread, unit in quantities)
    histograms = [
        Chart(f"ensemble-{key}", quantity[0], _histogram(*quantity))
        for key, quantity in zip(("margin", "time", "fuel"), quantities, strict=True)
    ]
    return Section(
        key="ensemble",
        title="Spread between voyages",
        finding=(
            f"Of {ensemble.voyages:,} voyages, eight in ten have a margin of {margin}, take {time} and burn {fuel}. "
            f"{_arrival_in_words(ensemble, clock)}"
        ),
        charts=[*histograms, Chart("arrival", "Chance of having arrived", _arrival(ensemble, clock))],
        tables=[_percentiles(quantities), _arrival_table(ensemble, clock), _histogram_table(quantities)],
        notes=[TERMS],
    )


def _on_clock(days: Spread, clock: Clock) -> Spread:
    figures = {name: clock.count(getattr(days, name)) for name in ("mean", "p10", "p50", "p90")}
    return days.model_copy(update={**figures, "bin_edges": [clock.count(edge) for edge in days.bin_edges]})


def _range(spread: Spread, unit: Unit) -> str:
    if unit(spread.p10) == unit(spread.p90):
        return unit(spread.p50)
    return f"{unit.number(spread.p10)} to {unit(spread.p90)}"


def _arrival_in_words(ensemble: Ensemble, clock: Clock) -> str:
    if asked := ensemble.in_time:
        return f"The chance of arriving within {_asked(asked.days)} is {share_of_time(asked.chance_pct)}."
    return f"Nine in ten arrive within {clock(ensemble.voyage_days.p90)}."


def _asked(days: float) -> str:
    return as_given(days, "day" if days == 1 else "days")


def _bins(spread: Spread, unit: Unit) -> list[tuple[float, float, str, float]]:
    """Each class with its name, in as many digits as tell its edges apart."""
    edges = spread.bin_edges
    places = next((n for n in range(5) if len({round(edge, n) for edge in edges}) == len(edges)), 2)
    fine = Unit(unit.symbol, places)
    return [
        (low, high, f"{fine.number(low)} to {fine(high)}", pct)
        for (low, high), pct in zip(pairwise(edges), spread.bin_pct, strict=True)
    ]


def _histogram(label: str, spread: Spread, unit: Unit) -> VegaLite:
    bars = [
        {"x": low, "end": high, "y": pct, "tip": f"{name}: {PERCENT(pct)} of the voyages"}
        for low, high, name, pct in _bins(spread, unit)
    ]
    x = charts.number("x", f"{label} ({unit.symbol})", zero=False, nice=False, padding=8)
    x["axis"]["tickCount"] = 5
    y = charts.number("y", "Voyages (%)")
    bar = {"type": "rect", "color": "#8fa6b8", "stroke": "white", "strokeWidth": 0.5}
    return charts.layered(
        [
            charts.layer(bars, bar, x=x, x2={"field": "end"}, y=y, y2={"datum": 0}),
            *charts.upright(spread.p10, "P10", "right"),
            *charts.upright(spread.p50, "P50", row=1),
            *charts.upright(spread.p90, "P90", "left"),
        ],
        height=230,
    )


def _arrival(ensemble: Ensemble, clock: Clock) -> VegaLite:
    data = [
        {
            "x": clock.count(point.days),
            "y": point.chance_pct,
            "series": "Arrived",
            "tip": f"{WHOLE_PERCENT(point.chance_pct)} arrive within {clock.fine(clock.count(point.days))}",
        }
        for point in ensemble.arrival
    ]
    x = charts.number("x", f"Time from departure ({clock.unit.symbol})", zero=False, nice=False, padding=12)
    y = charts.number("y", "Chance (%)", domain=[0, 102], nice=False)
    first, last = ensemble.arrival[0].days, ensemble.arrival[-1].days
    mark = []
    # A time far off the curve would squeeze it flat. The finding gives its chance.
    if (asked := ensemble.in_time) and first - (last - first) <= asked.days <= last + (last - first):
        at, label = clock.count(asked.days), f"{_asked(asked.days)}: {share_of_time(asked.chance_pct)}"
        data.append({"x": at, "y": asked.chance_pct, "series": "Arrived", "tip": label})
        side = {"align": "right", "dx": -8} if asked.days > (first + last) / 2 else {"align": "left", "dx": 10}
        mark = charts.dot(at, asked.chance_pct, label, dy=14 if asked.chance_pct > 15 else -12, **side)
    return charts.layered([*charts.lines(data, x, y, {"Arrived": charts.INK}), *mark], height=260)


def _percentiles(quantities: list[tuple[str, Spread, Unit]]) -> Table:
    columns = [Column("Quantity"), *(Column(name, align_right=True) for name in ("P10", "P50", "P90", "Mean"))]
    rows = [
        Row([label, *map(unit, (spread.p10, spread.p50, spread.p90, spread.mean))])
        for label, spread, unit in quantities
    ]
    return Table("Percentiles of the voyages", columns, rows)


def _arrival_table(ensemble: Ensemble, clock: Clock) -> Table:
    rows = [Row([point.chance_pct, clock.count(point.days)]) for point in ensemble.arrival]
    return Table("The arrival curve", [Column("Chance", WHOLE_PERCENT), Column("Arrived within", clock.fine)], rows)


def _histogram_table(quantities: list[tuple[str, Spread, Unit]]) -> Table:
    columns = [Column("Quantity"), Column("Class", align_right=True), Column("Voyages", PERCENT)]
    rows = [Row([label, name, pct]) for label, spread, unit in quantities for _, _, name, pct in _bins(spread, unit)]
    return Table("The histograms", columns, rows)
