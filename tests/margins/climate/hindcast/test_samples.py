"""The services' real files, against what xarray reads from them."""

import math
from datetime import UTC, timedelta

import numpy as np
import pytest
import xarray as xr

from margins.climate.hindcast import Hindcast, WeatherFile

WIND = {"wind_east": "u10", "wind_north": "v10"}
LAYOUTS = {
    "era5_oldcds_waves.nc": ("te", {"hs": "swh", "period": "mwp", "wave_from": "mwd"}),
    "era5_oldcds_expver_dim_wind.nc": (None, WIND),
    "era5_newcds_valid_time_wind.nc": (None, WIND),
    "cmems_waves_2017.nc": ("tz", {"hs": "VHM0", "period": "VTM02", "wave_from": "VMDR"}),
    "cmems_gfs_merged_waves_wind.nc": (
        "tp",
        {
            "hs": "VHM0",
            "period": "VTPK",
            "wave_from": "VMDR",
            "wind_east": "u-component_of_wind_height_above_ground",
            "wind_north": "v-component_of_wind_height_above_ground",
            "current_east": "utotal",
            "current_north": "vtotal",
        },
    ),
}


def plain(data):
    if "valid_time" in data.dims:
        data = data.rename(valid_time="time")
    if "expver" in data.dims:
        data = data.sel(expver=1).combine_first(data.sel(expver=5))
    if "depth" in data.dims:
        data = data.isel(depth=0).sel(height_above_ground=10)
    return data


@pytest.mark.parametrize("name", LAYOUTS)
def test_netcdf_matches_xarray(shared, name):
    path = shared / "climate/hindcast_samples" / name
    kind, variables = LAYOUTS[name]
    data = plain(xr.load_dataset(path))[list(variables.values())]
    data = data.assign_coords(latitude=data.latitude.astype(float), longitude=data.longitude.astype(float))
    if direction := variables.get("wave_from"):
        data["sin"], data["cos"] = np.sin(np.radians(data[direction])), np.cos(np.radians(data[direction]))
    random, compared = np.random.default_rng(1), 0
    with Hindcast([WeatherFile(path, name)]) as hindcast:
        for share in np.linspace(0, 1, 25):
            time = hindcast.start + timedelta(seconds=int(share * (hindcast.end - hindcast.start).total_seconds()))
            place = {axis: random.uniform(data[axis].min(), data[axis].max()) for axis in ("latitude", "longitude")}
            spread = {axis: value for axis, value in place.items() if data[axis].size > 1}
            expected = data.interp(time=np.datetime64(time.replace(tzinfo=None), "ns"), **spread).squeeze()
            if direction:
                expected[direction] = np.arctan2(expected["sin"], expected["cos"]) % math.tau
            if any(expected[variable].isnull() for variable in variables.values()):
                continue
            compared += 1
            seen = hindcast.at(*place.values(), time)._asdict()
            assert seen.pop("period_kind") == (kind or "tz")
            wanted = {key: float(expected[variables[key]]) if key in variables else math.nan for key in seen}
            assert seen == pytest.approx(wanted, abs=1e-4, nan_ok=True)
    assert compared >= 5


def test_reduced_grib_matches_xarray(shared):
    path = shared / "climate/hindcast_samples/ecmwf_swh_reduced_grid.grib2"
    data = xr.load_dataset(path, engine="cfgrib", indexpath="")
    time = data.valid_time.values.astype("datetime64[s]").item().replace(tzinfo=UTC)
    with Hindcast([WeatherFile(path, path.name)]) as hindcast:
        for point in np.random.default_rng(1).choice(np.flatnonzero(data.swh.notnull()), 60):
            cell = data.isel(values=point)
            assert hindcast.at(cell.latitude, cell.longitude, time).hs == pytest.approx(float(cell.swh), abs=1e-4)
        assert hindcast.at(-40, -0.01, time).hs == pytest.approx(hindcast.at(-40, 0.01, time).hs, abs=0.02)
        assert math.isnan(hindcast.at(25, 10, time).hs)
