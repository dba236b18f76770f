"""What a log's columns can mean, and how providers head them."""

from typing import NamedTuple

from margins.monitoring.reading import units
from margins.monitoring.reading.units import Units


class Meaning(NamedTuple):
    label: str
    units: Units
    """By name. `list(units)` are the choices."""
    headings: tuple[str, ...]
    """Regular expressions in letters and digits, without the unit or words such as "average". The surest is first."""
    parts: tuple[str, ...] = ()
    """Those of `headings` that may fit several columns, one for each shaft or fuel."""

    @property
    def adds_up(self) -> bool:
        return bool(self.parts)


_SHIP, _DRAUGHT, _DIRECTION = "(ships?|vessel)?", "(draught|draft)", "(dir|direction|drn|angle|from)"
_ENGINE, _SIDE = "(me|maineng(ine)?|engine)", "([1-4]|no[1-4]|port|ps|stbd|sb|starboard)"
_FUEL = "(bio)?(hs|ls|vls|uls|i|h|l)?(h?fo|m[gd]o|lng)"
_BURNT = "(consumption|consumed|consump|cons|foc|flow|massflow|burn|rate|flowrate|used)"
_RELATIVE, _HEIGHT = "(rel|relative|app|apparent)", "(height|ht|hgt)"


def _each_shaft(quantity: str) -> str:
    return f"{_ENGINE}?({_SIDE}{_ENGINE}?({quantity})|({quantity}){_ENGINE}?{_SIDE})"


def _shafts(label: str, kinds: Units, *quantities: str) -> Meaning:
    whole = [f"(total)?{_ENGINE}?({quantity}){_ENGINE}?(total)?" for quantity in quantities]
    parts = tuple(map(_each_shaft, quantities))
    return Meaning(label, kinds, tuple(each for pair in zip(whole, parts, strict=True) for each in pair), parts)


_FULL_SPEED_FUELS = f"{_ENGINE}fullspeed(fuel)?{_BURNT}{_FUEL}?"
_ENGINE_FUELS = f"{_ENGINE}{_SIDE}?(fuel)?({_BURNT}?{_FUEL}|{_FUEL}?{_BURNT}|fuel)|{_FUEL}{_BURNT}?{_ENGINE}{_BURNT}?"
_SHIP_FUELS = f"{_FUEL}{_BURNT}|(fuel)?{_BURNT}{_FUEL}"
_ANY_FUEL = f"(daily)?(fuel(oil)?{_BURNT}?|consumption|consump|cons|foc)"

MEANINGS = {
    "date": Meaning(
        "Date, or day number",
        {},
        (
            "(report|noon|log|utc)?(timestamp|datetime|dateandtime)(utc|gmt)?",
            "(report|noon|log|utc)?(date|datum|fecha)(utc|gmt|lt|local)?",
            "noon(utc)?|utc|(report|log|noon|year|elapsed)?days?(no|number|index|ofyear)?",
        ),
    ),
    "time": Meaning("Time of day", {}, ("(report|log|utc)?time(utc|gmt|lt|local|ofday)?|clock|hour",)),
    "year": Meaning("Year, beside a day's number", {}, ("year",)),
    "month": Meaning("Month, beside a day's number", {}, ("month",)),
    "ship": Meaning("Ship", {}, ("(ship|vessel)(id|name|code)?|deidentificationname", "imo(no|number)?|mmsi")),
    "speed": Meaning(
        "Speed through water",
        units.SPEEDS,
        (f"{_SHIP}(speed)?(stw|(through|thru)(the)?water(stw)?)|(log|water)speed|speed(log|lw|tw|water|bylog)",),
    ),
    "speed_over_ground": Meaning(
        "Speed over ground",
        units.SPEEDS,
        (f"{_SHIP}(speed)?(sog|over(the)?ground(sog)?)|(gps|ground|obs|observed)speed|speed(gps|vg|og|obs|madegood)",),
    ),
    "distance": Meaning(
        "Distance run, for a log with no speed", units.DISTANCES, ("(obs|observed)?dist(ance)?(run)?",)
    ),
    "hours": Meaning(
        "Hours at sea speed in the report",
        units.DURATIONS,
        (
            "(hours|hrs|time)(at)?(full|sea)speed|(full|sea)speed(hours|hrs|time)",
            "(steaming|sailing|propelling)(hours|hrs|time)|(hours|hrs|time)(steamed|steaming|underway|atsea|run)",
            f"(report|{_ENGINE}?running)?(hours|hrs)(total)?|duration",
        ),
    ),
    "draught_fore": Meaning(
        "Draught forward", units.LENGTHS, (f"{_DRAUGHT}(fore|fwd|forward|f|fp|bow)|(fore|fwd|forward){_DRAUGHT}|tf",)
    ),
    "draught_aft": Meaning(
        "Draught aft", units.LENGTHS, (f"{_DRAUGHT}(aft|after|a|ap|stern)|(aft|after){_DRAUGHT}|ta",)
    ),
    "draught": Meaning("Mean draught", units.LENGTHS, (f"(mid|midships?)?{_DRAUGHT}(mid|midships?)?",)),
    "power": _shafts(
        "Power", units.POWERS, "(shaft|brake|delivered|propulsion)(horse)?power|[sb]hp|shaft(?=kw|hp)", "(horse)?power"
    ),
    "torque": _shafts("Shaft torque", units.TORQUES, "(shaft|propeller)?torque"),
    "thrust": _shafts("Thrust", units.FORCES, "(shaft|prop|propeller)?thrust"),
    "rpm": _shafts(
        "Propeller revolutions",
        units.REVOLUTIONS,
        "(shaft|prop|propeller)(rpm|revs|revolutions|speed(?=rpm))|rpmshaft|shaftspeed",
        "rpm|revs|revolutions",
    ),
    "fuel": Meaning(
        "Main engines' fuel",
        units.FUELS,
        (
            _FULL_SPEED_FUELS,
            f"(total|daily)?{_ENGINE}(total)?{_ANY_FUEL}(total)?|{_ANY_FUEL}{_ENGINE}",
            _ENGINE_FUELS,
            _ANY_FUEL,
            _SHIP_FUELS,
            f"total{_ANY_FUEL}|{_ANY_FUEL}total",
        ),
        (_FULL_SPEED_FUELS, _ENGINE_FUELS, _SHIP_FUELS),
    ),
    "beaufort": Meaning(
        "Wind force",
        units.BEAUFORT,
        ("(true)?(wind)?(beaufort|bft?|bn)(scale|number|no|force)?|(true)?wind(force|scale)",),
    ),
    "wind_speed": Meaning(
        "Wind speed",
        units.WIND_SPEEDS,
        (
            f"{_RELATIVE}wind(speed|spd)?|wind(speed|spd){_RELATIVE}|wind{_RELATIVE}speed|[ar]ws",
            "(true)?wind(true)?(speed|spd|velocity)?(true)?|tws",
        ),
    ),
    "wind_direction": Meaning(
        "Wind direction",
        units.ANGLES,
        (
            f"{_RELATIVE}wind{_DIRECTION}|wind{_DIRECTION}({_RELATIVE}|off(the)?bow)|wind{_RELATIVE}{_DIRECTION}|[ar]w[ad]",
            f"(true)?wind(true)?({_DIRECTION}|(?=deg))(true)?|tw[ad]",
        ),
    ),
    "heading": Meaning("Heading", units.ANGLES, (f"{_SHIP}(true|gyro)?(heading|hdg)(true)?", "(true)?course|cog")),
    "wave_height": Meaning(
        "Height of sea and swell together",
        units.LENGTHS,
        (f"hs|swh|hm0|(sig|significant|total|combined)(wave|sea){_HEIGHT}?",),
    ),
    "sea_height": Meaning("Height of the wind sea", units.LENGTHS, (f"(wind)?(sea|waves?)({_HEIGHT}|(?=m|ft))",)),
    "swell_height": Meaning("Height of the swell", units.LENGTHS, (f"swell(wave)?({_HEIGHT}|(?=m|ft))",)),
    "wave_direction": Meaning(
        "Direction of the sea",
        units.ANGLES,
        (f"({_RELATIVE}|true)?(wind)?(sea|waves?)({_DIRECTION}|(?=deg))({_RELATIVE}|true|off(the)?bow)?|mwd",),
    ),
    "swell_direction": Meaning(
        "Direction of the swell",
        units.ANGLES,
        (f"({_RELATIVE}|true)?swell({_DIRECTION}|(?=deg))({_RELATIVE}|true|off(the)?bow)?",),
    ),
    "sea_temperature": Meaning(
        "Sea temperature", units.TEMPERATURES, ("(sea|sw|water|seawater|seasurface)temp(erature)?|sst",)
    ),
    "water_depth": Meaning("Depth of water", units.DEPTHS, ("(water|sea)depth|depth(ofwater)?",)),
}

# It is whichever of the two speeds the log does not name.
PLAIN_SPEED = Meaning("Speed", units.SPEEDS, (f"{_SHIP}(speed|spd)|vs?",))
