"""Time and peak memory of reading invented AIS files: python benchmarks/ais.py [ROWS] [CASE ...]"""

import base64
import resource
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import cache, reduce
from operator import xor
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl
from pyais import encode_dict

from routing.readers import SeveralShips, read_route

BLOCK = 250_000
STEP_S = 5
ISO, DAY_FIRST = "%Y-%m-%dT%H:%M:%S", "%d/%m/%Y %H:%M:%S"
ARMOUR = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", bytes([*range(48, 88), *range(96, 120)])
)
# The number of ships, the spelling of times, the format, and the ship to read.
CASES = {
    "one-ship": (1, ISO, "csv", ""),
    "day-first": (1, DAY_FIRST, "csv", ""),
    "fleet-list": (2000, ISO, "csv", ""),
    "fleet-pick": (2000, ISO, "csv", "219000007"),
    "json-lines": (1, ISO, "json", ""),
    "json-array": (1, ISO, "array", ""),
    "nmea": (1, "%s", "nmea", ""),
    "nmea-fleet": (2000, "%s", "nmea", "219000007"),
}


def block(first: int, count: int, ships: int, spelling: str) -> pl.DataFrame:
    """Ships circle in the South Pacific at about 14 kn. One fix in 10,000 is wild."""
    row = np.arange(first, first + count)
    ship, seconds = row % ships, row // ships * (STEP_S if ships == 1 else 180)
    angle = seconds / 3600 * 14 / 600 + ship
    wild = np.random.default_rng(first).random(count) < 1e-4
    return pl.DataFrame(
        {
            "MMSI": 219_000_000 + ship,
            "BaseDateTime": pl.from_epoch(pl.Series(1_704_067_201 + seconds)).dt.strftime(spelling),
            "LAT": (-42 + 10 * np.sin(angle) + 30 * wild).round(5),
            "LON": (-120 + 13 * np.cos(angle)).round(5),
        }
    ).with_columns(
        SOG=14.0, COG=123.4, Heading=124, VesselName=pl.format("EXAMPLE {}", pl.col("MMSI") % 10_000),
        IMO=pl.lit("IMO9000000"), CallSign=pl.lit("XXXX"), VesselType=70, Status=0, Length=200, Width=32, Draft=10.5,
    )  # fmt: skip


def write(path: Path, rows: int, case: str) -> None:
    ships, spelling, kind, _ = CASES[case]
    with path.open("wb") as file:
        for first in range(0, rows, BLOCK):
            frame = block(first, min(BLOCK, rows - first), ships, spelling)
            if kind == "csv":
                frame.write_csv(file, include_header=not first)
            elif kind == "json":
                frame.write_ndjson(file)
            elif kind == "array":
                file.write((("," if first else '{"data": [') + frame.write_json()[1:-1]).encode())
            else:
                file.writelines(nmea_lines(frame))
        file.write(b"]}" if kind == "array" else b"")


def nmea_lines(frame: pl.DataFrame) -> Iterator[bytes]:
    """Position reports with their time in a tag block. After every 50 come the two lines of a ship's particulars."""
    for row, (mmsi, seconds, lat, lon) in enumerate(frame.select("MMSI", "BaseDateTime", "LAT", "LON").iter_rows()):
        bits = 1 << 162 | mmsi << 130 | round(lon * 600_000) % 2**28 << 79 | round(lat * 600_000) % 2**27 << 52
        payload = base64.b64encode(bits.to_bytes(21)).translate(ARMOUR)  # pyais would take minutes to encode them
        yield b"\\%s\\!%s\n" % (checked(b"c:" + seconds.encode()), checked(b"AIVDM,1,1,,A," + payload + b",0"))
        if row % 50 == 0:
            yield particulars(mmsi)


@cache
def particulars(mmsi: int) -> bytes:
    message = {"type": 5, "mmsi": mmsi, "shipname": f"EXAMPLE {mmsi % 10_000}", "draught": 10.5}
    return "".join(f"{line}\n" for line in encode_dict(message)).encode()


def checked(body: bytes) -> bytes:
    return b"%s*%02X" % (body, reduce(xor, body))


def measure(path: Path, ship: str) -> str:
    """Runs in a process of its own, so that the peak is the reading's. Imports are not timed."""
    wall, cpu = time.perf_counter(), time.process_time()
    try:
        outcome = f"{read_route(path, ship=ship).route.distance_nm:,.0f} nm"
    except SeveralShips as fleet:
        outcome = f"{len(fleet.ships):,} ships"
    return (
        f"{time.perf_counter() - wall:5.1f} s, CPU {time.process_time() - cpu:5.1f} s, {peak_mb():4.0f} MB: {outcome}"
    )


def peak_mb() -> float:
    if (status := Path("/proc/self/status")).exists():  # on Linux, getrusage also counts the parent's peak
        return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def main(rows: str = "1000000", *cases: str) -> None:
    for case in cases or CASES:
        with TemporaryDirectory() as folder:
            path = Path(folder, "ais")
            write(path, int(rows), case)
            print(f"{case:11} {int(rows):,} rows, {path.stat().st_size / 1e6:,.0f} MB file: ", end="", flush=True)
            subprocess.run([sys.executable, __file__, "--measure", str(path), CASES[case][3]], check=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        print(measure(Path(sys.argv[2]), sys.argv[3]))
    else:
        main(*sys.argv[1:])
