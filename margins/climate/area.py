"""A user's own wave statistics for a sea area."""

from pydantic import Field

from margins.climate.scatter import ScatterTable
from margins.hydro.spectra import Spectrum
from margins.vessel.schema import Name
from routing.inputs import InputModel


class Area(InputModel):
    """A share of the time spent in one wave climate."""

    name: Name
    share: float = Field(gt=0, le=1)
    scatter: ScatterTable
    """A table, or the name of a built-in one."""
    spectrum: Spectrum = "issc"
    wind: bool = True
    """Whether the wind that raises such a sea blows with it."""
