"""A small weather file in ERA5's layout, with made-up uniform weather."""

import netCDF4
import numpy as np

HS_M = 3.25
VALUES = {
    "swh": (HS_M, "m"),
    "mwp": (9, "s"),
    "mwd": (270, "degree true"),
    "u10": (9, "m s**-1"),
    "v10": (0, "m s**-1"),
}


def write_weather(path, days=2):
    """40 to 50°N and 30 to 15°W, for some days from 15 January 2024."""
    axes = {
        "valid_time": (np.arange(0, 24 * days + 1, 6), "hours since 2024-01-15 00:00:00"),
        "latitude": (np.arange(50, 39.9, -0.5), "degrees_north"),
        "longitude": (np.arange(-30, -14.9, 0.5), "degrees_east"),
    }
    with netCDF4.Dataset(path, "w") as file:
        for name, (values, units) in axes.items():
            file.createDimension(name, len(values))
            file.createVariable(name, "f8", (name,)).units = units
            file[name][:] = values
        for name, (value, units) in VALUES.items():
            file.createVariable(name, "f4", tuple(axes)).units = units
            file[name][:] = value
    return path
