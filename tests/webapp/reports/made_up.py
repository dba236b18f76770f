"""Studies of our own making, with figures chosen to exercise the wording. No physics stands behind them."""

import math

from margins.result import StudyResult
from margins.spec import StudySpec

CALM_KW = 20_040
AWKWARD = """<b>=1+1</b> "Ålesund" 東京 \\ '</script>"""
AWKWARD_CURRENCY = "<i>\"'\\€"


def made_up(parts=(12.0, 4.0, 0.5, 10.0), *, route=True, docking_months=30, rate=0.5699, name="Test ship", **changes):
    """A spec and a result with these waves, wind, steering and fouling. `changes` replace fields of the result."""
    currency = changes.pop("currency", "USD")
    vessel = {"name": name, "ship_type": "container", "length_pp_m": 230, "breadth_m": 32, "draught_m": 11}
    where = {"route": {"waypoints": [[49, -6], [41, -66]]}}
    if not route:
        where = {"areas": [{"name": "North Sea", "share": 1, "scatter": "stasiak-north-sea"}]}
    spec = StudySpec.parse(
        {
            "vessel": vessel | {"design_speed_kn": 22, "block_coefficient": 0.65},
            "speed_kn": 20,
            "season": "dec-feb",
            "fouling": {"docking_months": docking_months, "rate_pct_per_month": rate},
            **where,
        }
    )
    total = sum(parts)

    def voyage(value):
        return value if route else None

    def outcome(scale=1.0):
        scaled = [parts[0] * scale, parts[1] * scale, *parts[2:]]
        margin = dict(zip(("waves", "wind", "steering", "fouling"), scaled, strict=True)) | {"total": sum(scaled)}
        figures = {"service_speed_kn": 19.2, "voyage_days": voyage(5.58), "fuel_t": voyage(574.0)}
        return {"margin_pct": margin, "fuel_t_per_day": 102.9, **figures}

    def powers(speed):
        calm = CALM_KW * (speed / 20) ** 3
        service = calm * (1 + outcome((20 / speed) ** 2)["margin_pct"]["total"] / 100)
        return {"speed_kn": speed, "calm_power_kw": calm, "service_power_kw": service}

    def docking(months):
        fouling, dock = 90_000 * rate * months, 30e6 / months if months else None
        return {
            "months": months,
            "margin_pct": total + 0.6 * rate * (months - docking_months),
            "margin_before_docking_pct": total + 0.6 * rate * (2 * months - docking_months),
            "fuel_t": voyage(540 + 2 * rate * months),
            "fuel_t_per_year": 25_000 + 90 * rate * months,
            "fouling_cost_per_year": fouling,
            "docking_cost_per_year": dock,
            "cost_per_year": dock and fouling + dock,
        }

    def stretch(at):
        line = [(49 - 0.4 * step, -6 - 3 * step) for step in (at, at + 1)]
        ends = {"from_nm": 128.5 * at, "to_nm": 128.5 * (at + 1)}
        return ends | {"line": line, "margin_pct": total * (1 - 0.3 * math.cos(at * math.pi / 10)), "hs_mean_m": 3.5}

    def figure(label, value, unit, basis):
        return {
            "key": label,
            "group": "Hull",
            "label": label,
            "value": value,
            "unit": unit,
            "basis": basis,
            "method": "",
        }

    best = 24 if rate else 60
    result = {
        **outcome(),
        **powers(20),
        "distance_nm": voyage(2570),
        "season": "December to February",
        "vessel": {
            "name": name,
            "design_speed_kn": 22,
            "mcr_kw": 32_000,
            "fuel": "heavy fuel oil",
            "top_speed_kn": 23.4,
            "calibration": {"source": "the design point", "resistance_factor": 0.943, "speed_kn": 22},
        },
        "speed_held_pct": 88.2,
        "co2_t": voyage(1787.0),
        "stretches": [stretch(at) for at in range(20 * route)],
        "legs_over_land": [],
        "warnings": [],
        "format_version": 1,
        "product_version": "9.8.7",
        "margin_before_docking_pct": total + parts[3],
        "hs_mean_m": 3.5,
        "wind_mean_ms": 10.6,
        "calm": {"engine_load_pct": 62.6, "voyage_days": voyage(5.35), "fuel_t": voyage(480), "fuel_t_per_day": 89.7},
        "conditions": [
            {
                "name": name,
                "share_pct": 100,
                "draught_m": 11,
                "calm_power_kw": CALM_KW,
                "calm_rpm": 88,
                "margin_pct": total,
            }
        ],
        "wave_ratio": {
            "calm_resistance_kn": 1310,
            "added_resistance_kn": 131,
            "k_pct": 10,
            "froude_number": 0.2166,
            "k_from_froude_pct": 13.6,
            "block_coefficient": 0.87,
            "k_from_block_pct": None,
        },
        "speed_keeping": {
            "curve": [
                {"time_pct": at, "margin_pct": total - abs(total) * (1 + math.log(1 - at / 100))}
                for at in range(1, 100)
            ],
            "at_15_pct": 43.2,
            "at_mean_margin_pct": 63.2,
        },
        "by_month": [
            outcome(0.6 + 0.4 * math.cos((month - 1) * math.pi / 6))
            | {"month": month, "in_season": month in spec.months, "hs_mean_m": 3}
            for month in range(1, 1 + 12 * route)
        ],
        "by_speed": [outcome((20 / speed) ** 2) | powers(speed) for speed in range(15, 24)],
        "docking": {
            "optimal_months": best,
            "at_class_limit": best == 60,
            "class_limit_months": 60,
            "chosen": docking(docking_months),
            "optimum": docking(best),
            "saving_per_year": None,
            "currency": currency,
            "curve": [docking(months) for months in range(61)],
        },
        "climate_shares": [
            {"source": "Made-up seas", "share_pct": 100, "distance_nm": voyage(2570), "fallback": False}
        ],
        "figures": [figure("Length", 230.25, "m", "given"), figure("Wetted surface", 9437.81, "m²", "estimated")],
        "assumptions": ["There is no current."],
        "sources": ["None: these figures are made up."],
    }
    return spec, StudyResult.model_validate(result | changes)


ODD_STUDIES = {
    "ordinary": {},
    "scatter tables": {"route": False},
    "never fouled": {"parts": (12, 4, 0.5, 0), "docking_months": 0},
    "no fouling rate": {"parts": (12, 4, 0.5, 0), "rate": 0},
    "beyond the class limit": {"docking_months": 90},
    "zero": {"parts": (0, 0, 0, 0), "docking_months": 0},
    "negative": {"parts": (0.8, -4.3, 0.1, 0), "docking_months": 0},
    "huge": {"parts": (95, 38, 6, 11)},
    "awkward text": {"name": AWKWARD, "currency": AWKWARD_CURRENCY, "warnings": [AWKWARD]},
}
