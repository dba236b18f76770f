"""The figures of the last `validate --write`. They ship with the package, so that showing them computes nothing."""

import json
from pathlib import Path
from typing import Any

from margins.validation.case import Case
from margins.validation.groups import GROUPS

FIGURES = Path(__file__).with_name("figures.json")


def load(path: Path = FIGURES) -> dict[str, list[Case]]:
    groups = json.loads(path.read_text(encoding="utf-8"))
    return {key: [Case(**case) for case in cases] for key, cases in groups.items()}


def update(fresh: dict[str, list[Case]], path: Path = FIGURES) -> None:
    """Groups that were not recomputed keep their figures. One case a line, for the sake of diffs."""
    groups = (load(path) if path.exists() else {}) | fresh
    blocks = [f'"{key}": [\n' + ",\n".join(map(_line, groups[key])) + "\n]" for key in GROUPS if key in groups]
    path.write_text("{\n" + ",\n".join(blocks) + "\n}\n", encoding="utf-8")


def _line(case: Case) -> str:
    fields = {name: _rounded(value) for name, value in case.model_dump(exclude_defaults=True).items()}
    return json.dumps(fields, ensure_ascii=False)


def _rounded(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_rounded(each) for each in value]
    return float(f"{value:.6g}") if isinstance(value, float) else value
