import pytest

from webapp.reports.formats import (
    DAYS,
    KILOWATTS,
    PERCENT,
    TONNES,
    as_estimated,
    as_given,
    money,
    period,
    position,
    share_of_time,
)


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        (PERCENT(27.349), "27.3 %"),
        (PERCENT(-0.04), "0.0 %"),
        (PERCENT(-2.26), "−2.3 %"),
        (PERCENT(0.04, signed=True), "0.0 %"),
        (KILOWATTS(32_449), "32,450 kW"),
        (KILOWATTS(43.2), "40 kW"),
        (KILOWATTS(0), "0 kW"),
        (TONNES(99.96), "100 t"),
        (DAYS(0.254), "0.25 days"),
        (money("NOK")(1_234_567), "1,230,000 NOK"),
        (as_given(0.5699, "%"), "0.5699 %"),
        (as_given(18.25), "18.25"),
        (as_given(20.0), "20"),
        (as_estimated(9437.81, "m²"), "9,440 m²"),
        (as_estimated(-0.031549), "−0.0315"),
        (period(1), "1 month"),
        (period(23.47), "23.5 months"),
        (share_of_time(100), "over 99 %"),
        (share_of_time(0.2), "under 1 %"),
        (position(-33.8, 190.2), "34°S 170°W"),
    ],
)
def test_a_number_has_its_unit_and_no_idle_digits(printed, expected):
    assert printed.replace("\xa0", " ") == expected


def test_a_difference_is_that_of_the_printed_numbers():
    # 10,100 less 9,940, although the exact difference is nearer 210.
    assert TONNES.difference(10_149, 9_940, signed=True) == "+160\xa0t"
    assert TONNES.difference(9_940, 10_149, signed=True) == "−160\xa0t"
