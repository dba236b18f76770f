"""A made-up AIS export of two ships in the open Atlantic. Each sails two voyages, a month apart."""

from datetime import UTC, datetime, timedelta

HOURS = 48


def voyage(mmsi, name, month, start, step, draught_m):
    first = datetime(2024, month, 15, tzinfo=UTC)
    return "".join(
        f"{mmsi},{name},{first + timedelta(hours=hour):%Y-%m-%dT%H:%M:%SZ},"
        f"{start[0] + hour * step[0]:.4f},{start[1] + hour * step[1]:.4f},{draught_m}\n"
        for hour in range(HOURS + 1)
    )


# South along a meridian at 15 kn for 720 nm, then east along the equator at 12 kn for 576 nm.
SOUTH_STAR = voyage(211000002, "SOUTH STAR", 1, (12, -28), (-0.25, 0), 14.4) + voyage(
    211000002, "SOUTH STAR", 2, (0, -28), (0, 0.2), 11.8
)
NORTH_STAR = voyage(211000001, "NORTH STAR", 1, (35, -45), (0.25, 0), 9.0) + voyage(
    211000001, "NORTH STAR", 2, (47, -45), (0, 0.3), 9.0
)
FLEET = "mmsi,name,timestamp,lat,lon,draught\n" + NORTH_STAR + SOUTH_STAR
