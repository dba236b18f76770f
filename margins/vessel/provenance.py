"""Which of a vessel's figures are still those of the library vessel that it was copied from."""

from typing import Any

from margins.vessel.library import library_names, library_vessel
from margins.vessel.schema import Vessel


def original_of(vessel: Vessel) -> Vessel | None:
    """The library vessel that has the same provenance; of several, the most alike."""
    if vessel.provenance is None:
        return None
    sisters = (each for each in map(library_vessel, library_names()) if each.provenance == vessel.provenance)
    return max(sisters, key=lambda each: sum(value == getattr(vessel, name) for name, value in each), default=None)


def is_changed(vessel: Vessel, original: Vessel, key: str) -> bool:
    """Conditions are matched by name, since they may have been moved or removed."""
    before: Any
    if key.startswith("conditions."):
        section, _, name = key.rpartition(".")
        same = (each for each in original.conditions if each.name == vessel.given(section).name)
        before = getattr(next(same, None), name, None)
    else:
        before = original.given(key)
    return bool(before != vessel.given(key))
