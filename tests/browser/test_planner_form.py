"""The form: live results, bad input and the map's layers.

Opening the planner costs more than most checks do, so each test is a walk of several steps.
"""

import base64

import pytest
from playwright.sync_api import expect

from tests.browser.planner_page import Planner
from tests.product import wait_for

ONLINE_TILES = "https://tile.openstreetmap.org/**"
ONE_PIXEL_GIF = base64.b64decode("R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==")


def month_and_speed_change_the_result(planner):
    page = planner.page
    planner.press("January")
    winter = planner.figure("margin")
    parts = [planner.figure(part) for part in ("waves", "wind", "steering", "fouling")]
    assert sum(parts) == pytest.approx(winter, abs=0.25)

    planner.press("Jun–Aug")
    assert planner.figure("margin") < winter
    expect(page.locator(".legend", has_text="Mean wave height")).to_contain_text("June to August")

    days = planner.figure("days")
    planner.field("Speed slider, knots").fill("14")
    expect(planner.field("Speed")).to_have_value("14")
    assert planner.figure("days") > days


def one_preview_is_in_flight_and_the_latest_inputs_win(planner):
    page = planner.page
    held = []
    page.route("**/preview/", lambda route: held.append(route))

    def wait_until_held(count):
        # Playwright calls the handler only while it is being asked something.
        wait_for(lambda: page.title() and len(held) >= count, "a preview to be asked for")

    for speed in ("15", "16", "17"):
        planner.field("Speed").fill(speed)
    expect(page.get_by_text("Updating…")).to_be_visible()
    wait_until_held(1)
    assert [route.request.post_data_json["speed_kn"] for route in held] == [15]

    held[0].continue_()
    expect(page.locator("#live-sentence")).to_contain_text("15.0 kn")
    expect(page.get_by_text("Updating…")).to_be_visible()
    wait_until_held(2)
    held[1].continue_()
    planner.settled()
    expect(page.locator("#live-sentence")).to_contain_text("17.0 kn")
    assert len(held) == 2
    page.unroute("**/preview/")


def bad_input_is_named_and_stays_over_a_reload(planner, *slips):
    """Each slip is a label, what is typed there and the cause. A later one is found first, and may hide the others."""
    page, good = planner.page, {}
    planner.open_list()
    for label, typed, cause in slips:
        good[label] = planner.field(label).input_value()
        planner.field(label).fill(typed)
        expect(page.locator(".field-error", has_text=f"{label}: ")).to_contain_text(cause)

    page.reload()
    planner.ready()
    for label, typed, cause in reversed(slips):
        planner.press("Run study")
        planner.answered()
        expect(page.locator(".field-error", has_text=f"{label}: ")).to_contain_text(cause)
        expect(planner.field(label)).to_have_value(typed)
        expect(planner.field(label)).to_have_attribute("aria-invalid", "true")
        expect(page.locator("#live-margin")).to_have_text("–")
        expect(page.locator(".stretch")).to_have_count(0)
        expect(page.locator("#route-summary")).to_contain_text("3 waypoints")
        planner.field(label).fill(good[label])
    planner.settled()
    expect(page.locator(".field-error")).to_have_count(0)


def one_waypoint_is_no_route(planner):
    page = planner.page
    page.mouse.click(*planner.pixel(45, -20))
    planner.press("Run study")

    expect(page.locator(".field-error")).to_contain_text("Route: a route needs at least two waypoints")


def numbers_and_positions_are_read_as_people_type_them(planner):
    page = planner.page
    numbers = {"18,5": 18.5, "0,570": 0.57, "1,500,000": 1.5e6, "1 500 000,5": 1500000.5, "1,2,3": None, "0x10": None}
    longitudes = {"6,5 W": -6.5, "w 6 30": -6.5, "-0 30": -0.5, "6°30′36″E": 6.51, "6 61": None, "-6 W": None}
    read = """async ([numbers, longitudes]) => {
        const { parseNumber, parseCoordinate } = await import("/static/js/planner/parse.js");
        const values = [...numbers.map(parseNumber), ...longitudes.map((text) => parseCoordinate(text, "EW"))];
        return values.map((value) => (Number.isNaN(value) ? null : value));
    }"""
    expected = [*numbers.values(), *longitudes.values()]
    assert page.evaluate(read, [list(numbers), list(longitudes)]) == pytest.approx(expected)


def shares_of_time_reach_the_result(planner):
    page = planner.page
    planner.field("Vessel").select_option("kvlcc2")
    page.fill("#share-0", "100")
    laden_fuel_t = planner.figure("fuel")

    page.fill("#share-0", "10")

    expect(page.locator("#share-1")).to_have_value("90")
    assert planner.figure("fuel") != laden_fuel_t


def online_tiles_are_fetched_only_when_ticked(planner):
    """A tile asked for before this step is a request to elsewhere, which fails the test."""
    page = planner.page
    page.route(ONLINE_TILES, lambda route: route.fulfill(body=ONE_PIXEL_GIF, content_type="image/gif"))

    planner.field("OpenStreetMap (online)").check()
    expect(page.locator("img.leaflet-tile-loaded").first).to_be_visible()
    expect(page.locator(".leaflet-control-attribution")).to_contain_text("OpenStreetMap")

    planner.field("OpenStreetMap (online)").uncheck()
    expect(page.locator(".leaflet-control-attribution")).to_contain_text("Natural Earth")


def test_the_live_result_follows_the_form(page):
    planner = Planner(page).draw()
    month_and_speed_change_the_result(planner)
    one_preview_is_in_flight_and_the_latest_inputs_win(planner)
    planner.field("Speed").fill("14")
    shares_of_time_reach_the_result(planner)
    online_tiles_are_fetched_only_when_ticked(planner)


def test_bad_input_is_named_and_kept(page):
    planner = Planner(page)
    numbers_and_positions_are_read_as_people_type_them(planner)
    one_waypoint_is_no_route(planner)
    planner.draw([(44, -26), (42, -32)])
    bad_input_is_named_and_stays_over_a_reload(
        planner,
        ("Speed", "39", "kn"),
        ("Docking period", "-3", "greater than or equal to 0"),
        ("Waypoint 2 longitude", "west", "is not a position"),
    )
    bad_input_is_named_and_stays_over_a_reload(
        planner, ("Waypoint 2 latitude", "95", "between -90 and 90"), ("Speed", "<b>fast", "“<b>fast” is not a number")
    )


def test_the_wave_layer_lies_where_its_grid_says_and_missing_land_is_told_of(page):
    rough_north_east = [[5 if row >= 14 and column >= 17 else 0.5 for column in range(36)] for row in range(18)]
    grid = {"lat_min_deg": -90, "lon_min_deg": -180, "step_deg": 10, "hs_mean_m": rough_north_east}
    page.route("**/wave-height/**", lambda route: route.fulfill(json=grid))
    page.route("**/coastline/**", lambda route: route.fulfill(json={"type": "nothing"}))
    planner = Planner(page)
    expect(page.locator(".map-fault")).to_contain_text("The land could not be drawn")
    expect(page.locator(".legend")).to_contain_text("Mean wave height")
    red_at = """([x, y]) => {
        for (const tile of document.querySelectorAll(".wave-height canvas")) {
            const { left, top, right, bottom } = tile.getBoundingClientRect();
            if (x >= left && x < right && y >= top && y < bottom)
                return tile.getContext("2d").getImageData(x - left, y - top, 1, 1).data[0];
        }
    }"""

    def red(lat, lon):
        return page.evaluate(red_at, planner.pixel(lat, lon))

    # The rough cells begin at 50°N, 10°W, and the change is spread over half a cell on either side.
    assert red(56, -4) < red(50, -4) < red(44, -4)
    assert red(56, -4) < red(56, -10) < red(56, -16) == red(44, -4)
    assert red(50, -4) == red(56, -10)
