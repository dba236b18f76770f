"""The closing sections of a comparison: assumptions, sources and warnings."""

from margins.decisions.comparison.result import ComparisonResult
from margins.result import StudyResult
from webapp.reports.comparison.cases import lettered
from webapp.reports.content import Section
from webapp.reports.formats import counted, listed

MARGINS_REPORT = "Those of the sea margin itself, and the vessel's inputs, are in the study's sea margin report."


def warnings_once(comparison: ComparisonResult) -> list[str]:
    """Each warning once, after the cases that raise it."""
    raised: dict[str, list[str]] = {}
    for each in lettered(comparison):
        for warning in dict.fromkeys(each.case.warnings):
            raised.setdefault(warning, []).append(each.letter)

    def who(letters: list[str]) -> str:
        if len(letters) == len(comparison.cases):
            return "All cases"
        return f"Case{'s' if len(letters) > 1 else ''} {listed(letters)}"

    return [*comparison.warnings, *(f"{who(letters)}: {warning}" for warning, letters in raised.items())]


def sections(result: StudyResult, comparison: ComparisonResult, warnings: list[str]) -> list[Section]:
    assumptions, sources = comparison.assumptions, list(dict.fromkeys([*comparison.sources, *result.sources]))
    raised = f"{counted(len(warnings), 'warning')}, to be read with its figures" if warnings else "no warnings"
    held = f"The costs hold under {counted(len(assumptions), 'assumption')}. {MARGINS_REPORT}"
    return [
        Section("assumptions", "Assumptions", held, items=assumptions),
        Section("sources", "Sources", f"Methods and data come from {counted(len(sources), 'source')}.", items=sources),
        Section("warnings", "Warnings", f"The comparison raised {raised}.", items=warnings),
    ]
