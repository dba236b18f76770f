"""IMO's rules: values worked out from their formulas, and the library's ships beside the standard curves of fw."""

from collections.abc import Iterator

from margins.decisions.tender.weather_factor import weather_factor
from margins.economics import regulations
from margins.validation.case import Case
from margins.validation.laden import laden_library


def formula_cases() -> Iterator[Case]:
    limits = regulations.cii_limits("bulk_carrier", 50_000, 2026)
    for name, label, reference, computed, unit in (
        ("cii/required", "Required CII in 2026, bulk carrier of 50,000 t",
         5.045, limits and limits.required, "g/(t nm)"),
        ("minimum-power/bulker", "Minimum power, bulk carrier of 73,000 t",
         8944, regulations.minimum_power_kw("bulk_carrier", 73_000), "kW"),
        ("minimum-power/tanker", "Minimum power, tanker of 300,000 t",
         25520, regulations.minimum_power_kw("tanker", 300_000), "kW"),
        ("standard-fw/bulker", "Standard fw, bulk carrier of 73,000 t",
         0.774, regulations.standard_weather_factor("bulk_carrier", 73_000), ""),
    ):  # fmt: skip
        assert computed is not None
        yield Case(name=name, kind="formula", reference=reference, computed=computed, unit=unit, label=label)


def weather_factor_cases() -> Iterator[Case]:
    for name, model, loading, ship in laden_library():
        standard = regulations.standard_weather_factor(model.vessel.ship_type, model.deadweight_t)
        if standard is not None:
            computed = weather_factor(ship, loading.top_speed) or 0.0
            yield Case(name=f"fw/{name}", kind="comparison", reference=standard, computed=computed, unit="", label=name)
