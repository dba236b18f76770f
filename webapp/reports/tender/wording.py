"""The phrases that the tender's sections share, so that a figure reads the same in each."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from margins.decisions.tender.result import Design, TenderResult
from margins.decisions.tender.spec import TenderSpec
from margins.result import StudyResult
from margins.spec import StudySpec
from webapp.reports.answer import chosen_speed, where_and_when
from webapp.reports.formats import KILOWATTS, Unit, as_given

WHOLE_KILOWATTS = Unit("kW", 0)
TIME = Unit("% of the time", 1)


class _AsRounded(Unit):
    def number(self, value: float, signed: bool = False) -> str:
        return as_given(value)


AS_ROUNDED = _AsRounded("", 2)
"""For a column whose rows have different units, and are rounded beforehand."""


class Tender(NamedTuple):
    spec: StudySpec
    study: StudyResult
    asked: TenderSpec
    result: TenderResult

    @property
    def design(self) -> Design:
        return self.result.designs[0]

    @property
    def speed(self) -> str:
        return chosen_speed(self.study)

    @property
    def share(self) -> str:
        return as_given(self.asked.speed_keeping_pct, "%")

    @property
    def service(self) -> str:
        head_seas = ", in head seas throughout" if self.spec.methods.head_seas_only else ""
        return where_and_when(self.spec, self.study) + head_seas

    @property
    def governing(self) -> str:
        design = self.design
        return (
            f"{as_given(design.governing_speed_kn, 'kn')} in the condition “{design.governing_condition}” "
            f"(draught {as_given(round(design.governing_draught_m, 2), 'm')})"
        )

    @property
    def service_power_kw(self) -> float:
        """The required MCR less the engine margin."""
        return self.design.calm_power_kw * (1 + self.design.specified_margin_pct / 100)

    @property
    def customary_holds_pct(self) -> float:
        design = self.design
        return design.customary.time_pct if design.customary else design.customary_holds_pct


def imo_minimum(design: Design) -> int | None:
    """Rounded up, since an engine of the printed figure must meet the rule."""
    return None if design.imo_minimum_kw is None else math.ceil(round(design.imo_minimum_kw, 6))


def mcr_to_specify(design: Design) -> str:
    minimum = imo_minimum(design)
    if minimum and (design.imo_governs or minimum > KILOWATTS.rounded(design.required_mcr_kw)):
        return WHOLE_KILOWATTS(minimum)
    return KILOWATTS(design.required_mcr_kw)


def installed_mcr(design: Design) -> float:
    """As printed: a given engine to the kilowatt, an estimated one to ten."""
    return (KILOWATTS if design.installed_is_estimated else WHOLE_KILOWATTS).rounded(design.installed_mcr_kw)


def installed_power(design: Design) -> str:
    return WHOLE_KILOWATTS(installed_mcr(design))


def installed(design: Design) -> str:
    return "estimated" if design.installed_is_estimated else "installed"


def design_names(designs: Sequence[Design]) -> list[str]:
    """Numbered where a variant has kept another's name."""
    names = [design.name for design in designs]
    return names if len(set(names)) == len(names) else [f"{name} ({at})" for at, name in enumerate(names, 1)]
