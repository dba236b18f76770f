import itertools

import eccodes
import numpy as np
import pytest
import xarray as xr

from margins.climate.hindcast import WeatherFile


@pytest.fixture
def store(tmp_path):
    """Saves bytes or a dataset as an upload is kept: with no extension."""
    numbers = itertools.count()

    def save(content, **options):
        path = tmp_path / f"upload{next(numbers)}"
        if isinstance(content, bytes):
            path.write_bytes(content)
        else:
            content.to_netcdf(path, engine="netcdf4", **options)
        return WeatherFile(path, "mine.nc")

    return save


@pytest.fixture
def dataset():
    """Builds a grid from 2020-01-01 on. A variable is its values, or its values and its attributes."""

    def build(hours=(0, 6), lats=(0, 1), lons=(0, 1), **variables):
        times = np.datetime64("2020-01-01", "ns") + np.array(hours) * np.timedelta64(1, "h")
        coords = {"time": times, "latitude": np.array(lats, float), "longitude": np.array(lons, float)}
        shape = [len(values) for values in coords.values()]
        data = {}
        for name, given in variables.items():
            values, attributes = given if isinstance(given, tuple) else (given, {})
            data[name] = (list(coords), np.broadcast_to(values, shape).astype(float), attributes)
        return xr.Dataset(data, coords)

    return build


@pytest.fixture
def message():
    """Builds a GRIB message whose values are a function of latitude and longitude, with NaN for land."""

    def build(name, field, hour=0, sample="regular_ll_sfc_grib2", **keys):
        handle = eccodes.codes_grib_new_from_samples(sample)
        for key, value in {"dataDate": 20200101, "dataTime": 100 * hour, **keys, "shortName": name}.items():
            eccodes.codes_set(handle, key, value)
        lats, lons = (eccodes.codes_get_array(handle, key) for key in ("latitudes", "longitudes"))
        eccodes.codes_set(handle, "bitsPerValue", 24)
        eccodes.codes_set(handle, "bitmapPresent", 1)
        eccodes.codes_set_values(handle, np.nan_to_num(field(lats, lons) + 0 * lats, nan=9999))
        encoded = eccodes.codes_get_message(handle)
        eccodes.codes_release(handle)
        return encoded

    return build
