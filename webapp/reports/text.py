"""The heart of a report as plain text, for a terminal."""

import textwrap

from margins.result import StudyResult
from margins.spec import StudySpec
from webapp.reports import answer
from webapp.reports.content import Table
from webapp.reports.formats import NO_BREAK
from webapp.reports.sections import breakdown, docking, speed_keeping, voyage, wave_ratio

WIDTH = 100


def render_text(spec: StudySpec, result: StudyResult) -> str:
    findings = [module.section(spec, result).finding for module in (speed_keeping, wave_ratio, docking)]
    blocks = [
        _wrap(f"{answer.answer(spec, result)} {answer.engine_caveat(result)}"),
        _table(breakdown.table(result)),
        _table(voyage.table(result)),
        *map(_wrap, findings),
    ]
    if result.warnings:
        blocks.append("\n".join(["Warnings", *(_wrap(warning, bullet="- ") for warning in result.warnings)]))
    # Consoles with a legacy code page have neither a minus sign nor subscripts.
    return "\n\n".join(blocks).translate(str.maketrans(f"{NO_BREAK}−₂", " -2"))


def _wrap(text: str, bullet: str = "") -> str:
    return textwrap.fill(
        text, WIDTH, initial_indent=bullet, subsequent_indent=" " * len(bullet), break_on_hyphens=False
    )


def _table(table: Table) -> str:
    headings = [f"{column.label} ({column.symbol})" if column.symbol else column.label for column in table.columns]
    lines = [headings, *([text for _, text in cells] for _, cells in table.printed)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    rows = (
        "  ".join(
            text.rjust(width) if column.numeric else text.ljust(width)
            for text, width, column in zip(line, widths, table.columns, strict=True)
        ).rstrip()
        for line in lines
    )
    return "\n".join([*rows, table.footnote]).rstrip()
