"""Every comparison with an outside source, recomputed. Differences are reported, never tuned away."""

from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from margins.validation.case import Case
from margins.validation.groups import GROUPS

SHARED = Path(__file__).resolve().parents[3] / "shared"


class Findings(NamedTuple):
    """Both by group."""

    cases: dict[str, list[Case]]
    skipped: dict[str, str]


def recompute(only: Collection[str] = (), shared: Path = SHARED) -> Findings:
    """`shared` is the folder of measurements that we may not redistribute."""
    findings = Findings({}, {})
    for key, group in GROUPS.items():
        if only and key not in only:
            continue
        if not group.needs:
            findings.cases[key] = [case for case in group.compute() if case.kind == group.kind]
        elif (path := shared / group.needs).exists():
            findings.cases[key] = list(group.compute(path))
        else:
            findings.skipped[key] = f"needs {group.needs} from the folder of measurements, and {shared} lacks it"
    return findings


def all_cases() -> list[Case]:
    return [case for cases in recompute().cases.values() for case in cases]
