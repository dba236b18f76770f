"""Rows of positions, from any format, become one ship's track or a list of waypoints."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from routing.geometry import BoolArray, wrap_longitude
from routing.inputs import InputError
from routing.readers.reading import Reading, SeveralShips, Ship, find_ship, route_through
from routing.readers.track import read_track
from routing.route import MAX_WAYPOINTS
from routing.tables import LINE, OVERFLOW, Times, parse_degrees, parse_numbers, parse_times
from routing.tables.times import format_date
from routing.tracks.clean import ImpossibleTrack
from routing.tracks.track import Track, counted
from routing.units import FloatArray

MAX_PLAN_ROWS = 50
FOOT = 0.3048


@dataclass(frozen=True)
class PositionRows:
    rows: pl.DataFrame
    """Text, in columns named by their meaning (see `columns.HEADINGS`), with `LINE`."""
    headings: Mapping[str, str]
    """What the file calls each column."""
    other_cells: pl.Series | None = None
    """More of the file's cells, whose dates may show the order of day and month."""
    row_word: str = "line"


def read_positions(positions: PositionRows, name: str, wanted: str, notes: list[str]) -> Reading:
    """Rows with times are a track, to be cleaned. Rows without are waypoints, to be taken as they are."""
    rows = _with_ship_ids(positions.rows)
    times = _times(rows, positions.other_cells)
    rows = rows.with_columns(seconds=times.seconds)
    ships = _ships(rows)
    if wanted or ships:
        ship = find_ship(ships, wanted) if wanted else _only_ship(ships, times.seconds)
        name = ship.name or ship.id
        if len(ships) > 1:
            if unowned := rows["ship"].null_count():
                notes = [*notes, f"Dropped {counted(unowned, 'row')} with no ship."]
            rows = rows.filter(pl.col("ship") == ship.id)
    positions = replace(positions, rows=rows)

    if rows["seconds"].is_finite().sum() > rows.height / 2 and "waypoint" not in rows:
        try:
            reading = _read_track(positions, name, [*notes, times.doubt] if times.doubt else notes)
            return replace(reading, ships=ships, months=None if times.doubt else reading.months)
        except ImpossibleTrack as error:
            if ships or rows.height > MAX_PLAN_ROWS:
                raise
            notes = [*notes, f"The times were ignored and the points taken in the file's order, because {error}."]
    elif "waypoint" not in rows and (unread := _stamps(rows.filter(pl.col("seconds").is_nan())).drop_nulls()).len():
        if ships or rows.height > MAX_PLAN_ROWS:
            raise InputError(f"the time {unread[0]!r:.40} cannot be read; write times as YYYY-MM-DD hh:mm:ss")
        notes = [*notes, f"Times such as {unread[0]!r:.40} cannot be read, so the points are in the file's order."]
    elif ships:
        notes = [*notes, "The positions have no times: they are taken in the file's order, with any wild fixes."]
    return replace(_read_waypoints(positions, name, notes, may_drop=bool(ships)), ships=ships)


def _with_ship_ids(rows: pl.DataFrame) -> pl.DataFrame:
    """Fill the column `ship`. A plain name or id is a ship's only if it repeats as a waypoint's would not."""
    rows = rows.drop(key for key in ("ship", "ship_name", "name", "group") if key in rows and rows[key].is_null().all())
    repeating = [key for key in ("group", "name") if key in rows and rows[key].n_unique() * 3 <= rows[key].count()]
    if "name" in rows and "ship_name" not in rows and ("ship" in rows or "name" in repeating):
        rows = rows.rename({"name": "ship_name"}) if rows.select(pl.col("^(time|date|ship)$")).width else rows
    source = next((key for key in ("ship", "ship_name") if key in rows), "group" if "group" in repeating else None)
    if source is None:
        return rows.with_columns(ship=pl.lit(None, pl.String))
    # A spreadsheet turns 219000734 into 219000734.0 or 219,000,734.
    ids = pl.col(source).str.replace(r"^([0-9]+)[.,]0$", "${1}")
    ids = pl.when(~ids.str.contains(r"(?i)^(-+|0+|n/?a|nan|null|none|unknown)$")).then(ids)
    grouped = ids.str.contains(r"^[0-9]{1,3}([,.\s][0-9]{3}){2}$")
    return rows.with_columns(ship=pl.when(grouped).then(ids.str.replace_all("[^0-9]", "")).otherwise(ids))


def _ships(rows: pl.DataFrame) -> list[Ship]:
    name = pl.col("ship_name").drop_nulls().first() if "ship_name" in rows else pl.lit("")
    found = rows.drop_nulls("ship").group_by("ship").agg(name.alias("called"), pl.len())
    return [Ship(id, called or "", fixes) for id, called, fixes in found.sort(-pl.col("len").cast(int), "ship").rows()]


def _only_ship(ships: list[Ship], seconds: FloatArray) -> Ship:
    if len(ships) == 1:
        return ships[0]
    if ships[0].fixes == 1:
        raise InputError(f"the file holds no track: each of its {len(ships):,} ships has only one fix")
    if np.isnan(seconds).all():
        raise SeveralShips(ships)
    first, last = format_date(np.nanmin(seconds)), format_date(np.nanmax(seconds))
    raise SeveralShips(ships, f" on {first}" if first == last else f" from {first} to {last}")


def _stamps(rows: pl.DataFrame) -> pl.Series:
    """The time of each row as one text, also where the date has a column of its own."""
    if "date" in rows and "time" in rows:
        clock = pl.col("time").str.contains(r"^[0-9]{1,2}[:.]?[0-9]{2}([:.]?[0-9.]+)?\s*\pL*$")
        day = pl.col("date").str.replace(r"[T ]00:00(:00)?$", "")
        return rows.select(pl.when(clock).then(day + " " + pl.col("time")).otherwise("time")).to_series()
    return next(
        (rows[key] for key in ("time", "date") if key in rows), pl.Series([None] * rows.height, dtype=pl.String)
    )


def _times(rows: pl.DataFrame, other_cells: pl.Series | None) -> Times:
    stamps = _stamps(rows)
    return parse_times(stamps, other_cells) if stamps.count() else Times(np.full(rows.height, np.nan))


def _coordinates(rows: pl.DataFrame) -> tuple[FloatArray, FloatArray, BoolArray]:
    """Latitudes, longitudes, and which rows have a possible position."""
    lat, lon = parse_degrees(rows["lat"], "NS"), parse_degrees(rows["lon"], "EW")
    if (np.maximum(np.abs(lat), np.abs(lon)) > 720).sum() > lat.size / 2:
        raise InputError(f"positions such as {rows['lat'][0]}, {rows['lon'][0]} are not in degrees (WGS 84)")
    beyond = (np.abs(lat) > 90) & (lat != 91)
    if beyond.sum() > max(1, lat.size / 10) and not (np.abs(lon) > 90)[beyond].any():
        raise InputError(f"latitudes such as {lat[beyond][0]:g} are beyond 90°; are latitude and longitude swapped?")
    return lat, lon, (np.abs(lat) <= 90) & (np.abs(lon) <= 720)


def _available(lat: FloatArray, lon: FloatArray) -> BoolArray:
    """False for AIS's longitude 181, unless longitudes run to 360, and for the 0, 0 of a receiver with no fix."""
    runs_to_360 = ((lon > 180) & (lon != 181)).any()
    return ((lon != 181) | runs_to_360) & ((lat != 0) | (lon != 0))


def _dropped(positions: PositionRows, dropped: BoolArray, lacking: str) -> list[str]:
    if not dropped.any():
        return []
    where = f"{positions.row_word} {positions.rows[LINE][int(dropped.argmax())]:,}"
    return [f"Dropped {counted(dropped.sum(), 'row')} with no usable {lacking}, starting with {where}."]


def _read_track(positions: PositionRows, name: str, notes: list[str]) -> Reading:
    lat, lon, placed = _coordinates(positions.rows)
    placed &= _available(lat, lon)
    seconds = positions.rows["seconds"].to_numpy()
    timed = np.isfinite(seconds)
    notes = [*notes, *_dropped(positions, ~placed, "position"), *_dropped(positions, placed & ~timed, "time")]
    track = Track(seconds, lat, wrap_longitude(lon), _draughts_m(positions)).take(placed & timed)
    if len(track) < 2:
        raise InputError(f"the file holds no track: it has {counted(len(track), 'usable fix')} for {name}")

    return read_track(track, name, notes)


def _draughts_m(positions: PositionRows) -> FloatArray:
    if "draught" not in positions.rows:
        return np.full(positions.rows.height, np.nan)
    heading = positions.headings["draught"].lower()
    unit_m = FOOT if re.search(r"(?<!dra)ft|feet", heading) else 0.1 if re.search(r"dm|x ?10", heading) else 1.0
    return parse_numbers(positions.rows["draught"], small=True) * unit_m


def _read_waypoints(positions: PositionRows, name: str, notes: list[str], may_drop: bool) -> Reading:
    """A plan without one of its waypoints is another route, so a bad row is refused unless the rows are fixes."""
    rows = positions.rows
    lat, lon, placed = _coordinates(rows)
    if may_drop or rows.height > MAX_WAYPOINTS:
        placed &= _available(lat, lon)
    else:
        blank = (rows["lat"].is_null() & rows["lon"].is_null()).to_numpy()
        comment = rows.select(pl.any_horizontal(pl.col(pl.String).str.starts_with("#").fill_null(False))).to_series()
        if (bad := ~placed & ~blank & ~(comment & rows["lon"].is_null()).to_numpy()).any():
            row = rows.row(int(bad.argmax()), named=True)
            raise InputError(
                f"{positions.row_word} {row[LINE]}: latitude {row['lat'] or ''!r:.40}, longitude "
                f"{row['lon'] or ''!r:.40} is not a position; write degrees such as 55.708 or 55 42.49N, within ±90 "
                "for latitude"
            )
        if OVERFLOW in rows and (slipped := rows.filter(pl.col(OVERFLOW).str.contains(r"^[-+0-9.]+$"))).height:
            raise InputError(f"line {slipped[LINE][0]} has more numbers than the table has columns")
    notes = [*notes, *_dropped(positions, ~placed, "position")]
    rows = rows.filter(placed)
    labels = {}
    if label := next((key for key in ("name", "waypoint") if key in rows), None):
        labels["names"] = rows[label].fill_null("").to_list()
    if "leg" in rows:
        rhumb = rows["leg"].str.contains(r"(?i)^(rl$|rhumb|lox)")
        labels["legs"] = ["rhumb" if is_rhumb else "great_circle" for is_rhumb in rhumb]
    return Reading(route_through(name, lat[placed], lon[placed], notes, **labels))
