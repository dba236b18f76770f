"""Puts a report together. Every format renders what `build_report` returns."""

from margins.result import StudyResult
from margins.spec import StudySpec
from webapp.reports import answer
from webapp.reports.content import Report
from webapp.reports.sections import (
    breakdown,
    conditions,
    docking,
    inputs,
    months,
    notes,
    route,
    speed_keeping,
    speeds,
    voyage,
    wave_ratio,
)

# In reading order. A builder returns None when the study has nothing for its section.
SECTIONS = (
    breakdown.section,
    route.section,
    months.section,
    speeds.section,
    speed_keeping.section,
    voyage.section,
    wave_ratio.section,
    docking.section,
    conditions.section,
    inputs.section,
    notes.climate,
    notes.assumptions,
    notes.sources,
    notes.warnings,
)


def build_report(spec: StudySpec, result: StudyResult, title: str = "") -> Report:
    return Report(
        title=title or spec.name or result.vessel.name,
        answer=answer.answer(spec, result),
        engine_caveat=answer.engine_caveat(result),
        key_figures=answer.key_figures(spec, result),
        definition=answer.DEFINITION,
        sections=[section for build in SECTIONS if (section := build(spec, result))],
        warnings=result.warnings,
        product_version=result.product_version,
    )
