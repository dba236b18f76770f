"""The ship canals, which the coastline shows as land and where the water is calm."""

import numpy as np
import shapely
from numpy.typing import ArrayLike

from routing.geometry import BoolArray, wrap_longitude

HALF_WIDTH_NM = 4.0

# (lat, lon) from entrance to entrance. Approximate: the corridor is wide enough to take up an error of a mile or two.
CENTRE_LINES = {
    "suez": [
        (31.26, 32.31), (30.81, 32.32), (30.70, 32.34), (30.57, 32.31), (30.42, 32.36), (30.33, 32.38),
        (30.26, 32.50), (30.19, 32.57), (29.93, 32.57),
    ],
    "panama": [
        (9.35, -79.92), (9.21, -79.92), (9.18, -79.84), (9.12, -79.80), (9.11, -79.70), (9.00, -79.60),
        (8.93, -79.55),
    ],
    "kiel": [
        (53.89, 9.14), (53.98, 9.27), (54.12, 9.33), (54.21, 9.57), (54.29, 9.67), (54.36, 9.82), (54.34, 9.97),
        (54.37, 10.14),
    ],
}  # fmt: skip


def in_canal(lat_deg: ArrayLike, lon_deg: ArrayLike, half_width_nm: float = HALF_WIDTH_NM) -> BoolArray:
    """Which points lie within `half_width_nm` of the centre line of the Suez, Panama or Kiel Canal."""
    lat, lon = np.broadcast_arrays(np.asarray(lat_deg, dtype=float), wrap_longitude(lon_deg))
    inside = np.zeros(lat.shape, dtype=bool)
    for line in CENTRE_LINES.values():
        line_lat, line_lon = np.transpose(line)
        near = (np.abs(lat - line_lat.mean()) < 2) & (np.abs(lon - line_lon.mean()) < 2)
        if near.any():
            east_nm = 60 * np.cos(np.radians(line_lat.mean()))
            centre = shapely.linestrings(line_lon * east_nm, line_lat * 60)
            inside[near] = shapely.distance(centre, shapely.points(lon[near] * east_nm, lat[near] * 60)) < half_width_nm
    return inside
