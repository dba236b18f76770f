"""The land in one square of the map, since a close view needs little of the world's 7 MB."""

import math
from functools import cache

import numpy as np
import shapely

from routing.coastline import Detail, load_polygons

TILES_ACROSS = 16
# So that the cut lies outside the tile, where it is not drawn as a shore.
OVERLAP_DEG = 0.25

_polygons = cache(load_polygons)


def tile_geojson(detail: Detail, tile: int) -> bytes:
    """A MultiPolygon. Tiles are Web Mercator's at zoom 4, counted row by row from the north-west."""
    row, column = divmod(tile, TILES_ACROSS)
    west, east = (360 * edge / TILES_ACROSS - 180 for edge in (column, column + 1))
    north, south = (math.degrees(math.atan(math.sinh(math.pi - math.tau * y / TILES_ACROSS))) for y in (row, row + 1))
    box = np.array([west, south, east, north]) + OVERLAP_DEG * np.array([-1, -1, 1, 1])
    # Land that straddles 180° runs on past it.
    boxes = (box + np.array([shift, 0, shift, 0]) for shift in (0, 360))
    pieces = shapely.get_parts(np.concatenate([shapely.clip_by_rect(_polygons(detail), *each) for each in boxes]))
    return str(shapely.to_geojson(shapely.MultiPolygon(list(pieces)))).encode()
