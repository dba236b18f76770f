from typing import Any

from margins.validation import all_cases
from margins.validation.case import KIND_MEANINGS, Case
from webapp.management.base import LibraryCommand


class Command(LibraryCommand):
    help = "Recompute every comparison with an outside source."

    def compute(self, **options: Any) -> dict[str, list[Case]]:
        return {"cases": all_cases()}

    def describe(self, result: dict[str, list[Case]]) -> str:
        blocks = []
        for kind, meaning in KIND_MEANINGS.items():
            header = f"{meaning}\n{'case':42}{'reference':>10}{'computed':>10}{'difference':>12}  unit"
            blocks.append("\n".join([header, *(_row(case) for case in result["cases"] if case.kind == kind)]))
        return "\n\n".join(blocks)


def _row(case: Case) -> str:
    difference = 100 * (case.computed / case.reference - 1)
    return f"{case.name:42}{case.reference:10.5g}{case.computed:10.5g}{difference:+10.1f} %  {case.unit}".rstrip()
