"""Where two fixes have land between them, leads the track round it by sea."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra

from routing.canals import HALF_WIDTH_NM, in_canal
from routing.geometry import Legs, great_circle_nm, wrap_longitude
from routing.land import CANAL_HALF_WIDTH_NM, COAST_ERROR_NM, on_land, overland_nm
from routing.tracks.clean import SPEED_LIMITS_KN
from routing.tracks.track import Track, counted
from routing.units import HOUR, FloatArray

MIN_STEP_NM = 5.0
MAX_BRIDGES = 60
GRID_CELLS = 100
REFINEMENTS = 3
MAX_CANAL_NM = 110.0
MAX_DETOUR = 4.0


def bridge_land(track: Track) -> tuple[FloatArray, FloatArray, list[str]]:
    """The track's latitudes and longitudes, with points added to clear the land, and a note of that.

    A step stays straight where no way round is found that the ship had time for: on a river or lake, for one.
    """
    points = np.column_stack([track.lat_deg, track.lon_deg])
    steps = np.flatnonzero(track.step_nm > MIN_STEP_NM)
    land_nm = _land_nm(points[steps], points[steps + 1])
    blocked = (land_nm > COAST_ERROR_NM) & (land_nm < 0.99 * track.step_nm[steps])  # wholly on land is inland water
    worst = [i for i in np.argsort(-land_nm, kind="stable") if blocked[i]][:MAX_BRIDGES]
    added_nm = []
    for i in sorted(worst, reverse=True):
        step = steps[i]
        reach_nm = SPEED_LIMITS_KN[0] * (track.step_s[step] + track.tick_s) / HOUR
        for margin in (0.4, 1.2):
            path = _refined(_by_sea(points[step], points[step + 1], margin * track.step_nm[step]))
            length_nm = Legs(*path.T).sailed_nm[-1]
            if (
                length_nm <= min(reach_nm, MAX_DETOUR * track.step_nm[step])
                and _land_nm(path[:-1], path[1:]).sum() < land_nm[i] / 2
            ):
                points = np.insert(points, step + 1, path[1:-1], axis=0)
                added_nm.append(length_nm - track.step_nm[step])
                break
    note = (
        f"Led the route round land between fixes in {counted(len(added_nm), 'place')}, adding {sum(added_nm):,.0f} nm."
    )
    return points[:, 0], points[:, 1], [note] if added_nm else []


def _land_nm(starts: FloatArray, ends: FloatArray) -> FloatArray:
    """The land on the great circle from each start to its end; none on a canal transit."""
    if not len(starts):
        return np.zeros(0)
    starts, ends = np.broadcast_arrays(starts, ends)
    legs = Legs(*np.stack([starts, ends], axis=1).reshape(-1, 2).T)
    land_nm = overland_nm(legs, np.arange(legs.lengths_nm.size) % 2 == 0)[::2]
    entered, left = (in_canal(p[:, 0], p[:, 1], CANAL_HALF_WIDTH_NM) for p in (starts, ends))
    return np.where(entered & left & (legs.lengths_nm[::2] < MAX_CANAL_NM), 0, land_nm)


def _by_sea(start: FloatArray, end: FloatArray, margin_nm: float) -> FloatArray:
    """The (lat, lon) rows of the shortest way over a grid round two points, pulled tight."""
    end_lon = start[1] + wrap_longitude(end[1] - start[1])
    margin_lat = margin_nm / 60
    margin_lon = min(margin_lat / np.cos(np.radians((start[0] + end[0]) / 2)), 85)
    south, north = np.clip([min(start[0], end[0]) - margin_lat, max(start[0], end[0]) + margin_lat], -85, 85)
    lats = np.linspace(south, north, GRID_CELLS)
    lons = np.linspace(min(start[1], end_lon) - margin_lon, max(start[1], end_lon) + margin_lon, GRID_CELLS)
    lat, lon = (grid.ravel() for grid in np.meshgrid(lats, wrap_longitude(lons), indexing="ij"))
    cell_nm = 60 * (lats[1] - lats[0])

    # Land is dear but not barred, since a berth or a strait may lie in a cell that counts as land.
    land = on_land(lat, lon) & ~in_canal(lat, lon, max(HALF_WIDTH_NM, cell_nm))
    cell = np.arange(lat.size).reshape(GRID_CELLS, GRID_CELLS)
    pairs = [(cell[:, :-1], cell[:, 1:]), (cell[:-1], cell[1:]), (cell[:-1, :-1], cell[1:, 1:])]
    pairs.append((cell[:-1, 1:], cell[1:, :-1]))
    a, b = (np.concatenate([pair[side].ravel() for pair in pairs]) for side in (0, 1))
    shore = np.zeros(lat.size, dtype=bool)
    shore[a[land[b]]] = shore[b[land[a]]] = True
    price = 1 + shore + 200.0 * land
    cost = great_circle_nm(lat[a], lon[a], lat[b], lon[b]) * (price[a] + price[b])
    first, last = (int(great_circle_nm(lat, lon, *point).argmin()) for point in (start, end))
    graph = coo_array((cost, (a, b)), shape=(lat.size, lat.size)).tocsr()
    _, previous = dijkstra(graph, directed=False, indices=last, return_predecessors=True)
    cells = [first]
    while cells[-1] != last:
        cells.append(previous[cells[-1]])
    return _pulled_tight(np.vstack([start, np.column_stack([lat[cells], lon[cells]]).round(4), end]))


def _refined(path: FloatArray) -> FloatArray:
    """Search again, on a finer grid, round the worst land that the last grid was too coarse to clear."""
    for _ in range(REFINEMENTS):
        path = np.delete(path, 1 + np.flatnonzero(on_land(*path[1:-1].T)), axis=0)
        land_nm = _land_nm(path[:-1], path[1:])
        if land_nm.max() <= COAST_ERROR_NM:
            break
        leg = land_nm.argmax()
        detour = _by_sea(path[leg], path[leg + 1], 0.4 * float(great_circle_nm(*path[leg], *path[leg + 1])))
        path = np.insert(path, leg + 1, detour[1:-1], axis=0)
    return path


def _pulled_tight(path: FloatArray) -> FloatArray:
    """From each point go on to the furthest in sight, or else to the next."""
    kept = [0]
    while (here := kept[-1]) < len(path) - 1:
        clear = np.flatnonzero(_land_nm(path[here : here + 1], path[here + 1 :]) == 0)
        kept.append(here + 1 + (int(clear[-1]) if clear.size else 0))
    return path[kept]
