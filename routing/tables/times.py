"""Dates and times as people spell them, as seconds since 1970. A time with no zone is UTC."""

from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np
import polars as pl

from routing.inputs import InputError
from routing.tables.numbers import parse_numbers
from routing.units import DAY, FloatArray

SPREADSHEET_DAY_OF_1970 = 25569
YEAR_1980, YEAR_2100 = 315_532_800, 4_102_444_800
MONTH_NAMES = {
    name: str(number)
    for number, names in enumerate(
        ["jan ene", "feb fev fév", "mar mär", "apr abr avr", "may mai maj", "jun", "jul", "aug ago aoû", "sep set",
         "oct okt out", "nov", "dec dez des dic déc"],
        start=1,
    )
    for name in names.split()
}  # fmt: skip

_STAMP = (
    r"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(?<a>[0-9]{1,4}|\pL{3,9})(?<mark>[-/., ])[ ]?(?<b>[0-9]{1,2}|\pL{3,9})(?:st|nd|rd|th)?[-/., ]+(?<c>[0-9]{1,4})"
    r"(?:[t,_ ]+(?<hour>[0-9]{1,2})[:.h]?(?<minute>[0-9]{2})(?:[:.]?(?<second>[0-9]{2}(?:\.[0-9]+)?))?)?"
    r" ?(?<half>am|pm)? ?\(?(?:z|utc|gmt)?\)?"
    r" ?(?:(?<sign>[-+])(?<zone_h>[0-9]{1,2}):?(?<zone_min>[0-9]{2})?)?(?: utc)?$"
)


class Times(NamedTuple):
    seconds: FloatArray
    """NaN where a cell holds no time."""
    doubt: str = ""
    """A sentence for the user when the order of day and month had to be assumed."""


def parse_times(cells: pl.Series, other_dates: pl.Series | None = None) -> Times:
    """One column's times: ISO 8601, day or month first, month names, Unix time or spreadsheet day numbers.

    `other_dates` are more cells of the same file, which may show the order of day and month when `cells` do not.
    """
    iso = cells.str.replace("T", " ", literal=True).str.strip_suffix("Z").str.strip_suffix("+00:00")
    if iso.str.contains(r"^[12][0-9]{3}-").all():
        stamps = iso.str.to_datetime("%Y-%m-%d %H:%M:%S%.f", strict=False, time_unit="ms", cache=False)
        if stamps.null_count() == cells.null_count():
            return Times(stamps.dt.epoch("ms").to_numpy() / 1000)

    parts = _split(cells)
    day_first, month_first = _seconds(parts, day_first=True), _seconds(parts, day_first=False)
    order = _shown_order(parts)
    if order is None and other_dates is not None:
        order = _shown_order(_split(other_dates), mixed_is_error=False)
    doubt = ""
    differing = np.flatnonzero(np.abs(day_first - month_first) > 0)
    if order is None and differing.size:
        order = bool(np.ptp(day_first[differing]) <= np.ptp(month_first[differing]))
        row = int(differing[0])
        chosen, other = (day_first, month_first) if order else (month_first, day_first)
        doubt = (
            f"The dates do not show whether day or month comes first: {cells[row]!r} was read as "
            f"{format_date(chosen[row])}, not {format_date(other[row])}. Write dates as YYYY-MM-DD to be sure."
        )
    seconds = month_first if order is False else day_first
    unread = np.flatnonzero(np.isnan(seconds))
    seconds[unread] = _from_numbers(cells.gather(unread))
    return Times(seconds, doubt)


def format_date(seconds: float) -> str:
    """`7 September 2021`, in UTC."""
    moment = datetime.fromtimestamp(seconds, UTC)
    return f"{moment.day} {moment:%B %Y}"


def _split(cells: pl.Series) -> pl.DataFrame:
    text = (
        cells.str.normalize("NFKC")
        .str.to_lowercase()
        .str.replace_all(r"\s+", " ")
        .str.replace(r"^((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])(?:[t_ ]?([0-9:]{4,8}z?))?$", "${1}-${2}-${3} ${4}")
    )
    a, b, c = (pl.col(name).cast(pl.Int32, strict=False) for name in "abc")
    a_month, b_month = (
        pl.col(name).str.head(3).replace_strict(MONTH_NAMES, default=None).cast(pl.Int32) for name in "ab"
    )
    year_first = (pl.col("a").str.len_chars() == 4) & a.is_not_null()
    return (
        text.str.extract_groups(_STAMP)
        .struct.unnest()
        .with_columns(
            year=pl.when(year_first).then(a).when(c < 70).then(c + 2000).when(c < 100).then(c + 1900).otherwise(c),
            # Day and month where the spelling fixes them; else as if the day came first, with `open` set.
            day=pl.when(year_first).then(c).when(a.is_null()).then(b).otherwise(a),
            month=pl.when(a.is_null()).then(a_month).otherwise(pl.coalesce(b, b_month)),
            open=~year_first & a.is_not_null() & b.is_not_null() & (pl.col("mark") != "."),
        )
    )


def _shown_order(parts: pl.DataFrame, mixed_is_error: bool = True) -> bool | None:
    """True if some date can only be day first, False if only month first."""
    dates = parts.filter("open", pl.min_horizontal("day", "month") <= 12, pl.max_horizontal("day", "month") <= 31)
    day_first, month_first = dates.filter(pl.col("day") > 12), dates.filter(pl.col("month") > 12)
    if day_first.height and month_first.height and mixed_is_error:
        one, other = ("/".join(rows.select("a", "b", "c").row(0)) for rows in (day_first, month_first))
        raise InputError(f"the dates mix day first ({one}) and month first ({other}); write them as YYYY-MM-DD")
    return None if bool(day_first.height) == bool(month_first.height) else bool(day_first.height)


def _seconds(parts: pl.DataFrame, day_first: bool) -> FloatArray:
    swap = pl.col("open") & (not day_first)
    day = pl.when(swap).then("month").otherwise("day")
    month = pl.when(swap).then("day").otherwise("month")
    date = pl.concat_str("year", month, day, separator="-").str.to_date("%Y-%m-%d", strict=False)
    hour, minute, second, zone_h, zone_min = (
        pl.col(name).cast(pl.Float64).fill_null(0) for name in ("hour", "minute", "second", "zone_h", "zone_min")
    )
    hour = pl.when(pl.col("half").is_null()).then(hour).otherwise(hour % 12 + 12 * (pl.col("half") == "pm"))
    zone = (zone_h * 60 + zone_min) * pl.when(pl.col("sign") == "-").then(-1).otherwise(1)
    seconds = date.dt.epoch("d") * DAY + (hour * 60 + minute - zone) * 60 + second
    valid = (hour <= 24) & (minute < 60) & (second < 61) & pl.col("year").is_between(1900, 2199)
    return parts.select(pl.when(valid).then(seconds)).to_series().to_numpy(writable=True)


def _from_numbers(cells: pl.Series) -> FloatArray:
    """Spreadsheet days, or Unix time in any unit: only one of them gives a year from 1980 to 2099."""
    try:
        numbers = parse_numbers(cells)
    except InputError:
        numbers = parse_numbers(cells, small=True)
    numbers = np.clip(numbers, 0, 1e20)
    seconds = np.full(numbers.size, np.nan)
    for reading in (np.rint((numbers - SPREADSHEET_DAY_OF_1970) * DAY), *(numbers / 1000**n for n in range(4))):
        seconds = np.where((reading >= YEAR_1980) & (reading < YEAR_2100), reading, seconds)
    return seconds
