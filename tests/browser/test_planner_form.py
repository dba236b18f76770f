"""The form: live results, bad input, uploads and the map's layers."""

import base64

import pytest
from playwright.sync_api import expect

from tests.browser.planner_page import Planner

ONE_PIXEL_GIF = base64.b64decode("R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==")


def track(ship, lat):
    """A day of hourly fixes in July, west along a parallel at 0.3° an hour."""
    return [f"{ship},2021-07-05T{hour:02}:00:00Z,{lat},{-30 - 0.3 * hour:.1f}" for hour in range(24)]


def ais(*rows):
    return "\n".join(["mmsi,timestamp,lat,lon", *rows])


def test_month_and_speed_change_the_result(page):
    planner = Planner(page).draw()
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


def test_one_preview_is_in_flight_and_the_latest_inputs_win(page):
    planner = Planner(page).draw()
    held = []
    page.route("**/preview/", lambda route: held.append(route))

    for speed in ("15", "16", "17"):
        planner.field("Speed").fill(speed)
    expect(page.get_by_text("Updating…")).to_be_visible()
    assert [route.request.post_data_json["speed_kn"] for route in held] == [15]

    held[0].continue_()
    expect(page.locator("#live-sentence")).to_contain_text("15.0 kn")
    expect(page.get_by_text("Updating…")).to_be_visible()
    page.wait_for_timeout(100)
    held[1].continue_()
    planner.settled()
    expect(page.locator("#live-sentence")).to_contain_text("17.0 kn")
    assert len(held) == 2


@pytest.mark.parametrize(
    ("label", "typed", "cause"),
    [
        ("Speed", "39", "kn"),
        ("Speed", "<b>fast", "“<b>fast” is not a number"),
        ("Docking period", "-3", "greater than or equal to 0"),
        ("Waypoint 2 latitude", "95", "between -90 and 90"),
        ("Waypoint 2 longitude", "west", "is not a position"),
    ],
)
def test_bad_input_is_named_and_stays_over_a_reload(page, label, typed, cause):
    planner = Planner(page).draw()
    planner.open_list()
    planner.field(label).fill(typed)
    expect(page.locator(".field-error")).to_contain_text(cause)

    page.reload()
    planner.ready()
    planner.press("Run study")

    expect(page.locator(".field-error")).to_contain_text(f"{label}: ")
    expect(planner.field(label)).to_have_value(typed)
    expect(planner.field(label)).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#live-margin")).to_have_text("–")
    expect(page.locator(".stretch")).to_have_count(0)
    expect(page.locator("#route-summary")).to_contain_text("3 waypoints")


def test_one_waypoint_is_no_route(page):
    planner = Planner(page)
    page.mouse.click(*planner.pixel(45, -20))
    planner.press("Run study")

    expect(page.locator(".field-error")).to_contain_text("Route: a route needs at least two waypoints")


def test_numbers_and_positions_are_read_as_people_type_them(page):
    Planner(page)
    numbers = {"18,5": 18.5, "0,570": 0.57, "1,500,000": 1.5e6, "1 500 000,5": 1500000.5, "1,2,3": None, "0x10": None}
    longitudes = {"6,5 W": -6.5, "w 6 30": -6.5, "-0 30": -0.5, "6°30′36″E": 6.51, "6 61": None, "-6 W": None}
    read = """async ([numbers, longitudes]) => {
        const { parseNumber, parseCoordinate } = await import("/static/js/planner/parse.js");
        const values = [...numbers.map(parseNumber), ...longitudes.map((text) => parseCoordinate(text, "EW"))];
        return values.map((value) => (Number.isNaN(value) ? null : value));
    }"""
    expected = [*numbers.values(), *longitudes.values()]
    assert page.evaluate(read, [list(numbers), list(longitudes)]) == pytest.approx(expected)


def test_shares_of_time_reach_the_result(page):
    planner = Planner(page).draw()
    planner.field("Vessel").select_option("kvlcc2")
    page.fill("#share-0", "100")
    laden_fuel_t = planner.figure("fuel")

    page.fill("#share-0", "10")

    expect(page.locator("#share-1")).to_have_value("90")
    assert planner.figure("fuel") != laden_fuel_t


def test_an_empty_file_is_refused_and_the_route_stays(page):
    planner = Planner(page).draw()
    planner.upload("<i>nothing.csv", "")

    expect(page.locator("#upload-error")).to_contain_text("<i>nothing.csv")
    expect(page.locator("#upload-error")).to_contain_text("is empty")
    assert len(planner.waypoints()) == 3


def test_a_dropped_track_says_what_was_left_out_and_offers_its_speed_and_month(page):
    planner = Planner(page)
    rows = track(219000001, 40)
    rows[10] = "219000001,2021-07-05T10:00:00Z,-12,80"
    files = page.evaluate_handle(
        "text => { const t = new DataTransfer(); t.items.add(new File([text], 'day.csv')); return t; }", ais(*rows)
    )
    page.dispatch_event("#map", "drop", {"dataTransfer": files})

    expect(page.locator("#track-notes")).to_contain_text("wild")
    planner.press("Use the track’s 13.8 kn and July")
    expect(page.locator("#live-sentence")).to_contain_text("13.8 kn in July")


def test_a_fleet_file_offers_its_ships(page):
    planner = Planner(page)
    planner.upload("fleet.csv", ais(*track(219000001, 40), *track(219000002, 30)))

    planner.field("Ship in the file").select_option("219000002")

    planner.settled()
    assert planner.waypoints()[0] == (30, -30)


def test_the_wave_layer_lies_where_its_grid_says(page):
    rough_north_east = [[5 if row >= 14 and column >= 17 else 0.5 for column in range(36)] for row in range(18)]
    grid = {"lat_min_deg": -90, "lon_min_deg": -180, "step_deg": 10, "hs_mean_m": rough_north_east}
    page.route("**/wave-height/**", lambda route: route.fulfill(json=grid))
    planner = Planner(page)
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


def test_online_tiles_are_fetched_only_when_ticked(page):
    asked = []

    def answer(route):
        asked.append(route.request.url)
        route.fulfill(body=ONE_PIXEL_GIF, content_type="image/gif")

    page.route("https://tile.openstreetmap.org/**", answer)
    planner = Planner(page).draw()
    assert not asked

    planner.field("OpenStreetMap (online)").check()
    expect(page.locator("img.leaflet-tile-loaded").first).to_be_visible()
    expect(page.locator(".leaflet-control-attribution")).to_contain_text("OpenStreetMap")

    planner.field("OpenStreetMap (online)").uncheck()
    expect(page.locator(".leaflet-control-attribution")).to_contain_text("Natural Earth")


def test_a_map_without_its_land_says_so(page):
    page.route("**/coastline/**", lambda route: route.fulfill(json={"type": "nothing"}))
    Planner(page)

    expect(page.locator(".map-fault")).to_contain_text("The land could not be drawn")
