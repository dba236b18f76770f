"""The figures of each case's vessel that are not the ship's own."""

from margins.decisions.comparison.result import ComparisonResult
from margins.decisions.comparison.spec import ComparisonSpec
from margins.result import Basis, Figure, StudyResult
from margins.spec import StudySpec
from margins.vessel.model import vessel_model
from margins.vessel.schema import Vessel
from webapp.reports.comparison.cases import lettered
from webapp.reports.content import Row, Section, Table
from webapp.reports.formats import listed
from webapp.reports.sections import inputs

UNCERTAIN: tuple[Basis, ...] = ("assumed", "estimated")


def section(spec: StudySpec, result: StudyResult, asked: ComparisonSpec, comparison: ComparisonResult) -> Section:
    vessels = [case.vessel or spec.vessel for case in asked.cases]
    letters = [each.letter for each in lettered(comparison)]
    sentences, tables = [], []
    for at, vessel in enumerate(vessels):
        if vessel in vessels[:at]:
            continue
        used_in = [letter for letter, other in zip(letters, vessels, strict=True) if other == vessel]
        cases = f"case{'s' if len(used_in) > 1 else ''} {listed(used_in)}"
        figures = _figures(vessel, spec, result)
        rows = [_row(figure) for figure in figures if figure.basis in UNCERTAIN]
        sentences.append(
            f"Of the {len(figures)} figures of {vessel.name} ({cases}), {len(rows)} are assumed or estimated."
        )
        if rows:
            tables.append(Table(f"{vessel.name}, {cases}", inputs.COLUMNS, rows, folded=True))
    advice = [inputs.ADVICE] if tables else []
    notes = [inputs.meanings(UNCERTAIN)] if tables else []
    return Section("inputs", "Estimated inputs", " ".join([*sentences, *advice]), tables=tables, notes=notes)


def _figures(vessel: Vessel, spec: StudySpec, result: StudyResult) -> list[Figure]:
    """A result keeps the figures of the study's own vessel only. Prices have their own section."""
    figures = result.figures if vessel == spec.vessel else vessel_model(vessel).figures
    return [inputs.with_true_basis(figure) for figure in figures if figure.group != "Costs"]


def _row(figure: Figure) -> Row:
    return Row([f"{figure.group}: {figure.label}", inputs.printed_value(figure), figure.basis, figure.method])
