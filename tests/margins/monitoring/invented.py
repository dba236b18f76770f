"""Invented logs with a known deterioration. The ship is written out here, and shares no code with the analysis."""

import numpy as np

from margins.monitoring.log import Event, Log, Records

KNOT, RHO, DIAMETER, WAKE, DEDUCTION, MONTH = 1852 / 3600, 1025.0, 7.0, 0.35, 0.2, 365.25 / 12
ADVANCE = np.linspace(0.05, 0.75, 141)
KT, KQ = 0.34 - 0.30 * ADVANCE - 0.14 * ADVANCE**2, 0.039 - 0.026 * ADVANCE - 0.016 * ADVANCE**2


def calm_resistance(speed, exponent=2.1):
    return 750e3 * (speed / (14 * KNOT)) ** exponent


VESSEL = {
    "name": "Invented tanker",
    "ship_type": "tanker",
    "length_pp_m": 230,
    "breadth_m": 40,
    "draught_m": 13,
    "block_coefficient": 0.82,
    "design_speed_kn": 14.5,
    "engine": {"mcr_kw": 15_000},
    "propeller": {
        "diameter_m": DIAMETER,
        "wake_fraction": WAKE,
        "thrust_deduction": DEDUCTION,
        "relative_rotative_efficiency": 1,
        "shaft_efficiency": 1,
        "open_water": {"advance_ratio": ADVANCE[::10].tolist(), "kt": KT[::10].tolist(), "kq": KQ[::10].tolist()},
    },
    "conditions": [
        {
            "name": "laden",
            "calm_curve": {
                "speed_kn": [8, 12, 16],
                "resistance_kn": [calm_resistance(kn * KNOT) / 1e3 for kn in (8, 12, 16)],
            },
        }
    ],
}
DOCKING = Event(400, ("docking",), "DD")


def wander(random, day, deviation, memory_days):
    kept, shocks = np.exp(-(day[1] - day[0]) / memory_days), random.normal(0, deviation, len(day))
    for i in range(1, len(day)):
        shocks[i] = kept * shocks[i - 1] + np.sqrt(1 - kept**2) * shocks[i]
    return shocks


def invent(
    seed, hull_pct=0.5, torque_pct=0.15, days=730, a_day=1, speed_spread=0.015, other_ship=False, drift=0.0, pace=1
):
    """The hull's resistance and the propeller's torque rise by these shares a month, until the docking.

    The `other_ship` has a steeper curve than the vessel's, heavier weather loads, and errors of two memories. `pace`
    scales each row's speed.
    """
    random, day = np.random.default_rng(seed), np.arange(days * a_day) / a_day + 0.5
    months = np.where(day < DOCKING.day, day, day - DOCKING.day) / MONTH
    speed = 13 * KNOT * pace * np.exp(wander(random, day, speed_spread, 5))
    wind, angle = 6 * np.exp(wander(random, day, 0.4, 1.5)), random.uniform(-np.pi, np.pi, len(day))
    hs = 0.3 + 0.02 * wind**2
    ahead = np.maximum(np.cos(angle), 0) ** 2
    weather = (450 * wind * (wind + 2 * speed) * np.cos(angle) + 22e3 * hs**2 * (0.2 + ahead)) * (
        1.6 if other_ship else 1
    )
    calm = calm_resistance(speed, 2.5 if other_ship else 2.1)
    unseen = wander(random, day, 0.015, 6) + (wander(random, day, 0.008, 25) if other_ship else 0)
    thrust = (calm * (1 + hull_pct / 100 * months) + weather) * np.exp(unseen) / (1 - DEDUCTION)
    advance_speed = speed * (1 - WAKE)
    advance = np.interp(thrust / (RHO * DIAMETER**2 * advance_speed**2), (KT / ADVANCE**2)[::-1], ADVANCE[::-1])
    turns = advance_speed / (advance * DIAMETER)
    kq = np.interp(advance, ADVANCE, KQ) * np.exp(torque_pct / 100 * months)
    power = 2 * np.pi * RHO * turns**3 * DIAMETER**5 * kq

    def measured(values, deviation):
        wild = np.where(random.random(len(day)) < 0.02, random.choice([0.5, 1.4], len(day)), 1)
        return values * np.exp(random.normal(0, deviation, len(day))) * wild

    records = Records.of(
        day,
        speed=speed * np.exp(random.normal(0, 0.005, len(day))) * (1 + drift * day / days),
        speed_over_ground=speed * np.exp(random.normal(0, 0.02, len(day))) if drift else np.nan,
        draught_fore=13,
        draught_aft=13,
        power=measured(power * np.exp(wander(random, day, 0.007, 4)), 0.015),
        thrust=measured(thrust, 0.02),
        revolutions=turns * np.exp(random.normal(0, 0.003, len(day))),
        wind_speed=wind * np.exp(random.normal(0, 0.15, len(day))),
        wind_angle=angle + random.normal(0, 0.2, len(day)),
        hs=hs * np.exp(random.normal(0, 0.2, len(day))),
    )
    return Log(records, "invented.csv")


def odd_log(seed):
    """With columns that are stuck, sparse, wild or out of scale, and events at any time."""
    random = np.random.default_rng(seed)
    days = random.choice([5, 31, 40, 90, 500])
    records = invent(seed, days=days, a_day=random.choice([1, 1, 4]), speed_spread=random.choice([0, 0.2])).records
    columns, size = dict(vars(records)), len(records)
    for name in random.choice(list(columns), random.integers(1, 7)):
        values, some = np.nan_to_num(columns[name], nan=random.choice([0.3, 6, 24])), random.random(size)
        columns[name] = [
            np.full(size, values[0]),
            np.where(some < 0.9, np.nan, values),
            np.where(some < 0.1, random.choice([0, -1, 1e-9, 1e11]), values),
            values * random.choice([0, -1, 0.5, 2, 1e3]),
            np.where(records.day < days / 2, values, values * random.choice([np.nan, 0.55])),
            values * random.lognormal(0, 0.5, size),
        ][random.integers(6)]
    works = random.choice(["docking", "cleaning", "polish"], random.choice([0, 2, 30]))
    return Log(Records(**columns)), [Event(float(random.integers(-9, days + 9)), (str(work),), "job") for work in works]
