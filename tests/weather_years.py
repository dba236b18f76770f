"""Made-up months of weather in ERA5's layout, whose statistics are known."""

import netCDF4
import numpy as np

# Fields alternate between each pair: Hs 3 ± 1 m, Te 9 ± 1 s, waves about north, wind 10 m/s and 2 m/s from the west.
PAIRS = {"swh": (2, 4), "mwp": (8, 10), "mwd": (350, 10), "u10": (12, -8), "v10": (0, 0)}


def write_months(path, year=2020, days=60, step_hours=12, names=tuple(PAIRS)):
    """From 1 January, 44 to 47°N and 178°E to 178°W. After January the seas are twice as high; 47°N is land."""
    hours = np.arange(0, 24 * days, step_hours)
    axes = {
        "valid_time": (hours, f"hours since {year}-01-01 00:00:00"),
        "latitude": (np.arange(47, 43.9, -0.5), "degrees_north"),
        "longitude": (np.arange(178, 182.1, 0.5), "degrees_east"),
    }
    with netCDF4.Dataset(path, "w") as file:
        for name, (values, units) in axes.items():
            file.createDimension(name, len(values))
            file.createVariable(name, "f8", (name,)).units = units
            file[name][:] = values
        for name in names:
            series = np.resize(PAIRS[name], len(hours)) * np.where((hours >= 24 * 31) & (name == "swh"), 2.0, 1.0)
            values = np.tile(series[:, None, None], (1, 7, 9))
            values[:, :2] = np.nan
            file.createVariable(name, "f4", tuple(axes))[:] = values
    return path
