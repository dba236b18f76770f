"""Which column of a table of positions means what: by its heading, or by its values when there is no header."""

import numpy as np
import polars as pl

from routing.inputs import InputError
from routing.tables import Table, match_headings, parse_degrees, parse_times

_OF = "(ais|gps|pos|position|ship|vessel|wp|waypoint|last|decimal|dd)?"
_IN = "(deg|degs|degrees?|dd|dec|decimal|decimaldegrees|wgs84)?(n|s|e|w|north|south|east|west)?"
_ZONE = "(utc|gmt|z|iso)?"
_SHIP = "(ship|vessel)"

HEADINGS = {
    "lat": [
        f"{_OF}(lat|latitude|latitud|latitudine){_IN}",
        "breitengrad|breddegrad|широта|纬度|緯度|위도",
        "y|breite",
    ],
    "lon": [
        f"{_OF}(lon|lng|long|longitude|longitudine){_IN}",
        "longitud|langengrad|l(e|æ)ngdegrad|долгота|经度|経度|경도",
        "x|lange",
    ],
    "lat_minutes": ["lat(itude)?min(ute)?s?"],
    "lon_minutes": ["lon(g|gitude)?min(ute)?s?"],
    "lat_seconds": ["lat(itude)?sec(ond)?s?"],
    "lon_seconds": ["lon(g|gitude)?sec(ond)?s?"],
    "time": [
        f"{_ZONE}(base|ais|pos|position|fix|msg|message|report)?(timestamp|datetime|dateandtime){_ZONE}",
        f"{_ZONE}(pos|position|fix|msg|message|report|reported|received|unix|epoch|gps)?time(offix)?{_ZONE}",
        "datahora|fechahora|dateheure|zeitstempel|zeit|uhrzeit|hora|heure|tid|tidspunkt|время|时间|日時|시간",
        f"(ts|t|dt|epoch|utc|tstamp|dtpos|tspos|lastpos|lastposition|lastseen|received|receivedat|recordedat){_ZONE}",
        "(?!eta|etd|static).*(timestamp|datetime).*",
    ],
    "date": [f"{_ZONE}(pos|position|report)?date{_ZONE}", "datum|dato|data|fecha|дата|日期"],
    "ship": [f"{_OF}mmsi(no|nr|number)?", "ssvid|userid", f"{_SHIP}id", "imo(no|nr|number)?", "callsign"],
    "ship_name": [f"{_SHIP}(name)?", "navio|buque|navire|schiff|skip|судно|船名"],
    "waypoint": ["(waypoint|wpt?)(name)", "(waypoint|wpt?)(no|nr|number|id)?"],
    "name": ["name|nome|nombre|nom|navn|название|名称", "port|place|label"],
    "group": ["(route|track)(name|id)?", "id"],
    "draught": ["(current|present|ais|max|mean)?(draught|draft)(m|metres|meters|ft|feet|dm)?", "calado|tiefgang"],
    "leg": ["legtype|geometrytype|sailmode|sailing|leg|rlgc|gcrl"],
}  # fmt: skip

MEANINGS = {
    "lat": "Latitude",
    "lon": "Longitude",
    "time": "Time, or date and time",
    "date": "Date, if apart from the time",
    "ship": "MMSI or other ship id",
    "ship_name": "Ship name",
    "draught": "Draught",
    "name": "Waypoint name",
    "leg": "Leg type",
}
"""The meanings that a user may give to columns, with their labels for a form."""


def find_columns(table: Table) -> tuple[dict[str, int], list[str]]:
    """The column of each meaning in `HEADINGS` that the table has, and what had to be assumed."""
    columns, notes = match_headings(table.names, HEADINGS), []
    if not any(table.names):
        columns = _guess(table)
        notes.append(
            f"The file has no header: column {columns['lat'] + 1} was read as latitude "
            f"and column {columns['lon'] + 1} as longitude."
        )
    elif missing := [word for key, word in (("lat", "latitude"), ("lon", "longitude")) if key not in columns]:
        found = ", ".join(name for name in table.names if name)
        raise InputError(f"no {' or '.join(missing)} column was found among the headings: {found:.200}")
    elif not columns.keys() & {"time", "date", "waypoint"} and (time := _time_column(table)) is not None:
        columns["time"] = time
        notes.append(f"The column {table.names[time]!r} was read as the time of each position.")
    for axis, hemispheres in (("lat", "[NS]"), ("lon", "[EW]")):
        after = max(index for meaning, index in columns.items() if meaning.startswith(axis)) + 1
        for index in (after, columns[axis] - 1):
            if 0 <= index < len(table.names) and _mostly(table.sample_column(index), f"(?i)^{hemispheres}$"):
                columns.setdefault(f"{axis}_hemisphere", index)
    return columns, notes


def _guess(table: Table) -> dict[str, int]:
    cells = [table.sample_column(index) for index in range(len(table.names))]
    columns = {}
    if (time := _time_column(table)) is not None:
        columns["time"] = time
        if time + 1 < len(cells) and _mostly(cells[time + 1], r"^\d\d?:\d\d(:\d\d)?$"):
            columns.update(date=time, time=time + 1)
    if ships := [index for index, column in enumerate(cells) if _mostly(column, r"^[2-7]\d{8}$")]:
        columns["ship"] = ships[0]

    free = [index for index in range(len(cells)) if index not in columns.values()]
    lats = [index for index in free if _are_angles(parse_degrees(cells[index], "NS"), 90)]
    lons = [index for index in free if _are_angles(parse_degrees(cells[index], "EW"), 360)]
    angles = sorted({*lats, *lons})
    if len(angles) > 2:  # counters, speeds and courses have fewer digits than positions
        precise = [index for index in angles if _mostly(cells[index], r"[.,]\d{3}|[NSEW]", share=0.5)]
        angles = precise if len(precise) >= 2 else [i for i in angles if cells[i].str.contains("[.,]").any()]
        angles = angles[:2] if len(precise) >= 2 else angles
    pairs = (
        [(lat, lon) for lat, lon in (angles, angles[::-1]) if lat in lats and lon in lons] if len(angles) == 2 else []
    )
    if not pairs:
        raise InputError("no latitude and longitude columns were found; give the file a header row such as 'lat,lon'")
    columns["lat"], columns["lon"] = pairs[0]
    if words := [index for index in free if index not in angles and _mostly(cells[index], r"\pL{2}")]:
        columns["ship_name" if ships else "name"] = words[0]
    return columns


def _time_column(table: Table) -> int | None:
    """The first column of dates, or of Unix times, that is not an estimate of arrival."""
    for index, name in enumerate(table.names):
        cells = table.sample_column(index)
        likely = "eta" not in name.lower() and _mostly(cells, r"\d[-/. ]\w+[-/. ]\d|^1\d{9}(\d{3})?$")
        if likely and np.isfinite(parse_times(cells).seconds).mean() > 0.8:
            return index
    return None


def _are_angles(degrees: np.ndarray, limit: float) -> bool:
    """Whether nearly all are within the limit, leaving aside the 91 that AIS sends for no latitude."""
    readable = degrees[np.isfinite(degrees) & (degrees != 91)]
    return bool(readable.size > degrees.size / 2 and (np.abs(readable) <= limit).mean() > 0.95)


def _mostly(cells: pl.Series, pattern: str, share: float = 0.8) -> bool:
    return bool(cells.str.contains(pattern).sum() > share * cells.len())
