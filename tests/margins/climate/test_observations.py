"""The shipped climates beside their source and beside measurements. Run with -s to see the figures."""

import numpy as np
import polars as pl
import pytest
import xarray as xr
from scipy import special, stats

from margins.climate.builtin import CLIMATE_NAMES, Source, load_climate
from margins.climate.summary import summarise
from margins.season import ALL_MONTHS
from routing.units import KNOT

BUOYS = {"46022": (40.716, -124.54), "41009": (28.5, -80.18), "44007": (43.525, -70.14)}
NORMALS = special.ndtri(stats.qmc.Sobol(5, seed=2).random(1024))


def draw(local):
    sea = local.weather(np.arange(len(local)).repeat(len(NORMALS)), np.tile(NORMALS, (len(local), 1)))
    return sea._make(field.reshape(len(local), -1) for field in sea)


def test_the_atlas_climate_reproduces_the_atlas(shared):
    atlas = xr.load_dataset(shared / "climate/atlas_figures.nc", decode_timedelta=False)
    cells = atlas.sel(lat=slice(-50, 55)).to_dataframe().dropna().sample(500, random_state=0).reset_index()
    local = load_climate("atlas").at(cells.lat, cells.lon, cells.month)
    sea, own = draw(local), local.source == Source.ATLAS
    assert own.mean() > 0.99
    for computed, name in [(sea.hs.mean(1), "hs_mean"), (sea.hs.std(1), "hs_std"), (sea.tz.mean(1), "tz_mean")]:
        assert np.percentile(abs(computed / cells[name] - 1)[own], 95) < 0.03
    turned = abs(np.angle(np.exp(1j * (sea.wave_from - np.radians(cells.dir_from.to_numpy())[:, None])).mean(1), True))
    print(
        f"\nmean wave direction off the atlas's: median {np.median(turned):.0f}°, P90 {np.percentile(turned, 90):.0f}°"
    )
    assert np.median(turned) < 3


@pytest.mark.parametrize("name", CLIMATE_NAMES)
@pytest.mark.parametrize("buoy", BUOYS)
def test_against_ndbc_buoys(shared, request, buoy, name):
    if (buoy, name) == ("41009", "gws"):
        request.applymarker(pytest.mark.xfail(strict=True, reason="an ocean area is 62 % too high on this shelf"))
    seen = pl.read_csv(shared / f"climate/checks/ndbc_{buoy}.csv.gz", try_parse_dates=True).drop_nulls()
    monthly = seen.group_by(month=pl.col("time").dt.month()).agg(pl.col("hs").mean()).sort("month")["hs"].to_numpy()
    climate = load_climate(name)
    computed, year = climate.at(*BUOYS[buoy], ALL_MONTHS).hs_mean, summarise(climate, *BUOYS[buoy], ALL_MONTHS)
    rms = np.sqrt(np.mean((computed - monthly) ** 2))
    print(
        f"\n{buoy} {name}: mean Hs {year.hs_mean_m:.2f} (buoy {monthly.mean():.2f}) m, monthly RMS {rms:.2f} m, "
        f"P90 {year.hs_p90_m:.2f} ({seen['hs'].quantile(0.9):.2f}) m, "
        f"Tz {year.tz_mean_s:.1f} ({seen['tz'].mean():.1f}) s"
    )
    assert np.corrcoef(computed, monthly)[0, 1] > 0.85
    # All three are near a coast, where the sources are known to be too high: by twice at the inshore one.
    assert 0.85 < year.hs_mean_m / monthly.mean() < (3 if buoy == "44007" else 1.6)


def test_against_satellite_wind_roses(shared):
    roses, rng = xr.load_dataset(shared / "climate/checks/wind_roses_monthly_0p5deg.nc"), np.random.default_rng(0)
    month, row, column = rng.integers([0, 60, 0], [12, 300, 720], (3000, 3)).T
    share = roses.freq_pct.to_numpy()[month, :, row, column].astype(float)
    speed = roses.speed_kn.to_numpy()[month, :, row, column] * KNOT
    at_sea = share.sum(axis=1) > 80
    share, speed = share[at_sea] / share[at_sea].sum(axis=1, keepdims=True), speed[at_sea]
    lat, lon = roses.lat.to_numpy()[row], roses.lon.to_numpy()[column]
    sea = draw(load_climate("atlas").at(lat[at_sea], lon[at_sea], month[at_sea] + 1))

    sector = np.rint(sea.wind_from / (np.pi / 4)) % 8
    rose = np.stack([(sector == k).mean(axis=1) for k in range(8)], axis=1)
    misplaced, uniform = (np.median(abs(guess - share).sum(axis=1) / 2) for guess in (rose, 1 / 8))
    bias = sea.wind_speed.mean(axis=1) - (share * speed).sum(axis=1)
    south = lat[at_sea] < -40
    print(
        f"\n{at_sea.sum()} cells: misplaced {misplaced:.0%} (uniform {uniform:.0%}); speed {bias.mean():+.1f} m/s, "
        f"{bias[south].mean():+.1f} south of 40°S and {bias[~south].mean():+.1f} elsewhere"
    )
    assert misplaced < uniform / 2
    assert abs(bias.mean()) < 1.2
