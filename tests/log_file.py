"""An invented log as an operator's CSV file."""

from datetime import date, timedelta

import numpy as np

from tests.margins.monitoring.invented import DOCKING, KNOT, invent

START = date(2021, 3, 1)
DOCKED = START + timedelta(DOCKING.day)


def log_csv(dated=True, power_heading="Shaft power (kW)", **ship):
    log = invent(1, **ship).records
    columns = {
        "STW (kn)": log.speed / KNOT,
        "Draught fwd (m)": log.draught_fore,
        "Draught aft (m)": log.draught_aft,
        power_heading: log.power / 1e3,
        "Thrust (kN)": log.thrust / 1e3,
        "Shaft rpm": log.revolutions * 60,
        "True wind speed (m/s)": log.wind_speed,
        "Wind angle off bow (deg)": np.degrees(log.wind_angle) % 360,
        "Hs (m)": log.hs,
    }
    days = [f"{START + timedelta(int(day))} 12:00" if dated else f"{day:g}" for day in log.day]
    rows = [
        ",".join([day, *(f"{each:.3f}" for each in row)]) for day, *row in zip(days, *columns.values(), strict=True)
    ]
    return "\n".join([",".join(["Date" if dated else "Day", *columns]), *rows])
