"""Every input, and how far it can be trusted."""

from collections import Counter

from margins.result import Basis, Figure, StudyResult
from margins.spec import StudySpec
from webapp.reports.content import Column, Row, Section, Table
from webapp.reports.formats import as_estimated, as_given, listed

MEANINGS: dict[Basis, str] = {
    "given": "entered for this study",
    "published": "from the vessel's published source",
    "calibrated": "fitted to a known point or curve",
    "assumed": "a typical value chosen for want of a published one",
    "estimated": "computed from the other figures by the method named",
}
ADVICE = "Replace those that were assumed or estimated with the ship's own figures before a contract rests on them."


def section(spec: StudySpec, result: StudyResult) -> Section | None:
    if not result.figures:
        return None
    counts = Counter(figure.basis for figure in result.figures)
    used = [basis for basis in MEANINGS if counts[basis]]
    shares = listed([f"{counts[basis]} {'is' if counts[basis] == 1 else 'are'} {basis}" for basis in used])
    advice = f" {ADVICE}" if counts["assumed"] + counts["estimated"] else ""
    columns = [Column("Input"), Column("Value", align_right=True), Column("Basis"), Column("Method")]
    groups: dict[str, list[Row]] = {}
    for figure in result.figures:
        groups.setdefault(figure.group, []).append(Row([figure.label, _value(figure), figure.basis, figure.method]))
    return Section(
        key="inputs",
        title="Inputs",
        finding=f"Of {len(result.figures)} inputs, {shares}.{advice}",
        tables=[Table(group, columns, rows) for group, rows in groups.items()],
        notes=[" ".join(f"{basis.capitalize()}: {MEANINGS[basis]}." for basis in used)],
    )


def _value(figure: Figure) -> str:
    if isinstance(figure.value, str):
        return f"{figure.value} {figure.unit}".strip()
    computed = figure.basis in ("estimated", "calibrated")
    return (as_estimated if computed else as_given)(figure.value, figure.unit)
