"""Raw NMEA 0183 logs: AIS messages, decoded by pyais, and the RMC fixes of the ship's own receiver."""

import math
import re
from array import array
from collections import Counter, defaultdict
from dataclasses import replace
from datetime import UTC, datetime
from functools import reduce
from operator import xor
from pathlib import Path
from typing import Any

import numpy as np
from pyais.exceptions import AISBaseException
from pyais.messages import AISSentence

from routing.inputs import InputError
from routing.progress import Progress
from routing.readers.reading import Reading, SeveralShips, Ship, find_ship, route_through
from routing.readers.track import read_track
from routing.tables.text import open_text
from routing.tables.times import YEAR_1980, YEAR_2100
from routing.tracks.track import Track
from routing.words import counted

MAX_BYTES = 8 << 30
MAX_LINE_LENGTH = 4096
MAX_FIXES = 20_000_000
MAX_SHIPS = 500_000
LINES_A_REPORT = 20_000
# The bits that a message needs to hold all that is read from it.
POSITION_BITS = {1: 116, 2: 116, 3: 116, 18: 112, 19: 112, 27: 79}
STATIC_BITS = {5: 302, 24: 160}
OWN_RECEIVER = "GPS"

_SENTENCE = re.compile(r"[!$]([A-Z]{2}(?:VD[MO]|RMC)|PGHP),[^*!$\\]*\*[0-9A-Fa-f]{2}")
_OTHER_SENTENCE = re.compile(r"[!$](?![A-Z]{2}(?:VD[MO]|RMC))[A-Z]{4,6},")
_TAG_TIME = re.compile(r"[\\,]c:([0-9]{9,13}(?:\.[0-9]+)?)")
_UNIX_TIME = re.compile(r"(?<![\w.:-])([12][0-9]{9}(?:[0-9]{3}|\.[0-9]+)?)(?!\w)")
_YEAR_FIRST = re.compile(
    r"([12]\d{3})[-/]?(\d\d)[-/]?(\d\d)[T _,;]?(\d\d):?(\d\d):?(\d\d)(?:\.\d+)?(Z|[-+]\d\d:?\d\d)?"
)
_DAY_FIRST = re.compile(r"(\d\d)\.(\d\d)\.([12]\d{3})[ ,;]+(\d\d:\d\d:\d\d)")


def read_nmea(path: Path, name: str, wanted: str, progress: Progress) -> Reading:
    log = _Log()
    size = path.stat().st_size
    with open_text(path, MAX_BYTES) as file:
        for number, line in enumerate(iter(lambda: file.readline(MAX_LINE_LENGTH), "")):
            if number % LINES_A_REPORT == 0:
                progress(0.9 * file.buffer.tell() / size, "Decoding NMEA")
            log.add(line)
    log.bad_lines += sum(len(parts) for parts, _ in log.unfinished.values())

    ships = [Ship(id, log.names.get(id, ""), len(fixes) // 4) for id, fixes in log.fixes.items()]
    ships.sort(key=lambda ship: (-ship.fixes, ship.id))
    if not ships:
        raise InputError(f"the NMEA log holds no position of a ship ({counted(log.bad_lines, 'broken line')})")
    if not wanted and len(ships) > 1:
        if ships[0].fixes == 1:
            raise InputError(f"the file holds no track: each of its {len(ships):,} ships has only one fix")
        raise SeveralShips(ships)
    ship = find_ship(ships, wanted) if wanted else ships[0]
    progress(0.9, "Cleaning the track")
    return replace(_read_ship(log, ship, name if ship.id == OWN_RECEIVER else ship.name or ship.id), ships=ships)


def _read_ship(log: "_Log", ship: Ship, name: str) -> Reading:
    seconds, lat, lon, draught = np.array(log.fixes[ship.id]).reshape(-1, 4).T
    if np.isnan(draught).all():
        draught[:] = log.draughts_m.get(ship.id, math.nan)
    notes = []
    if log.bad_lines:
        notes.append(f"Passed over {counted(log.bad_lines, 'broken or incomplete line')} of NMEA.")
    if unplaced := log.unplaced[ship.id]:
        notes.append(f"Dropped {counted(unplaced, 'message')} with no usable position.")
    track = Track(seconds, lat, lon, draught)
    if len(track) < 2:
        raise InputError(f"the file holds no track: it has {counted(len(track), 'usable fix')} for {name}")
    timed = np.isfinite(track.time_s)
    if timed.sum() > max(1, len(track) / 2):
        if not timed.all():
            notes.append(f"Dropped {counted((~timed).sum(), 'message')} with no time.")
        return read_track(track.take(timed), name, notes)
    notes.append("The positions have no times: they are taken in the file's order, with any wild fixes.")
    track = track.take(np.append(True, track.step_nm > 0))
    if len(track) < 2:
        raise InputError(f"the file holds no track: {name} does not move")
    return Reading(route_through(name, track.lat_deg, track.lon_deg, notes), draught_m=track.usual_draught_m())


class _Log:
    """What the lines so far have said."""

    def __init__(self) -> None:
        self.fixes: dict[str, array[float]] = defaultdict(lambda: array("d"))
        """For each ship: time, latitude, longitude and draught, fix after fix."""
        self.unplaced: Counter[str] = Counter()
        self.names: dict[str, str] = {}
        self.draughts_m: dict[str, float] = {}
        self.unfinished: dict[tuple[object, ...], tuple[list[AISSentence], float]] = {}
        self.bad_lines = self.fix_count = 0
        self.announced_s = math.nan
        """A time on a line of its own, which belongs to the next message only."""
        self.clock_s = math.nan
        """The last RMC time, for messages that have none."""

    def add(self, line: str) -> None:
        found = _SENTENCE.search(line)
        if not found:
            if "!" not in line and (tag := _TAG_TIME.search(line)):
                self.announced_s = _unix_seconds(tag[1])
            elif line.strip() and not line.startswith("#") and not _OTHER_SENTENCE.search(line):
                self.bad_lines += 1
                self.announced_s = math.nan
            return
        announced_s, self.announced_s = self.announced_s, math.nan
        try:
            if found[1] == "PGHP":
                self.announced_s = _gatehouse_seconds(found[0])
            elif found[1].endswith("RMC"):
                self._add_own_fix(found[0])
            else:
                stamped_s = _seconds_beside(f"{line[: found.start()]} {line[found.end() :]}")
                self._add_fragment(AISSentence(found[0].encode("ascii")), _first(stamped_s, announced_s, self.clock_s))
        except (AISBaseException, ValueError, OverflowError):
            self.bad_lines += 1
        if self.fix_count > MAX_FIXES or max(len(self.fixes), len(self.names), len(self.unplaced)) > MAX_SHIPS:
            raise InputError(f"an NMEA log may hold {MAX_FIXES:,} positions of {MAX_SHIPS:,} ships; split the file")

    def _add_fragment(self, sentence: AISSentence, seconds: float) -> None:
        if not (sentence.is_valid and sentence.payload and 1 <= sentence.frag_num <= sentence.frag_cnt <= 9):
            raise ValueError("broken sentence")
        if sentence.frag_cnt == 1:
            return self._add_message(sentence, seconds)
        key = (sentence.frag_cnt, (sentence.seq_id or 0) % 100, sentence.channel[:1])
        parts, first_s = self.unfinished.pop(key, ([], math.nan))
        if sentence.frag_num != len(parts) + 1:
            self.bad_lines += len(parts)
            parts, first_s = [], math.nan
            if sentence.frag_num != 1:
                raise ValueError("fragment without its start")
        parts.append(sentence)
        if len(parts) < sentence.frag_cnt:
            self.unfinished[key] = (parts, _first(first_s, seconds))
        else:
            self._add_message(AISSentence.assemble_from_iterable(parts), _first(first_s, seconds))

    def _add_message(self, sentence: AISSentence, seconds: float) -> None:
        needed = POSITION_BITS.get(sentence.ais_id) or STATIC_BITS.get(sentence.ais_id)
        if needed is None:
            return
        if len(sentence.payload) * 6 < needed:
            raise ValueError("message cut short")
        message: Any = sentence.decode()
        ship = f"{message.mmsi:09}"
        if name := (getattr(message, "shipname", None) or "").strip("@ "):
            self.names[ship] = name
        if sentence.ais_id == 5 and message.draught:
            self.draughts_m[ship] = message.draught
        if sentence.ais_id in POSITION_BITS:
            if message.lat is None or message.lon is None:
                raise ValueError("message cut short")
            self._add_fix(ship, seconds, message.lat, message.lon)

    def _add_own_fix(self, sentence: str) -> None:
        _, clock, status, lat, north, lon, east, _, _, date, *_ = _checked_fields(sentence)
        if status != "A":
            return
        self.clock_s = datetime.strptime(f"{date}{clock[:6]}Z", "%d%m%y%H%M%S%z").timestamp()
        self._add_fix(OWN_RECEIVER, self.clock_s, _degrees(lat, north == "S"), _degrees(lon, east == "W"))

    def _add_fix(self, ship: str, seconds: float, lat_deg: float, lon_deg: float) -> None:
        if abs(lat_deg) <= 90 and abs(lon_deg) <= 180 and (lat_deg or lon_deg):
            self.fixes[ship].extend((seconds, lat_deg, lon_deg, self.draughts_m.get(ship, math.nan)))
        else:
            self.unplaced[ship] += 1
        self.fix_count += 1


def _checked_fields(sentence: str) -> list[str]:
    body, _, checksum = sentence[1:].partition("*")
    if reduce(xor, body.encode("ascii")) != int(checksum, 16):
        raise ValueError("wrong checksum")
    return body.split(",")


def _gatehouse_seconds(sentence: str) -> float:
    _, kind, *fields = _checked_fields(sentence)
    if kind != "1":
        return math.nan
    year, month, day, hour, minute, second, millisecond = map(int, fields[:7])
    return _plausible(datetime(year, month, day, hour, minute, second, tzinfo=UTC).timestamp() + millisecond / 1000)


def _seconds_beside(text: str) -> float:
    """The time that a tag block or a logger put before or after a sentence."""
    if found := _TAG_TIME.search(text) or _UNIX_TIME.search(text):
        return _unix_seconds(found[1])
    if found := _YEAR_FIRST.search(text):
        stamp = "{}-{}-{}T{}:{}:{}{}".format(*found.groups("Z"))
    elif found := _DAY_FIRST.search(text):
        stamp = "{2}-{1}-{0}T{3}Z".format(*found.groups())
    else:
        return math.nan
    return _plausible(datetime.fromisoformat(stamp).timestamp())


def _unix_seconds(text: str) -> float:
    count = float(text)
    return _plausible(count / 1000 if count > 1e11 else count)


def _plausible(seconds: float) -> float:
    return seconds if YEAR_1980 <= seconds < YEAR_2100 else math.nan


def _first(*seconds: float) -> float:
    return next((known for known in seconds if not math.isnan(known)), math.nan)


def _degrees(packed: str, negative: bool) -> float:
    degrees, minutes = divmod(float(packed), 100)
    return (degrees + minutes / 60) * (-1 if negative else 1)
