"""From an empty planner to a report, through the real server and worker."""

import pytest
from playwright.sync_api import expect

from tests.browser.planner_page import ATLANTIC, Planner, skip_charts


def choose_container_ship_in_january(planner):
    planner.field("Vessel").select_option("container-368")
    planner.press("January")
    planner.field("Speed").fill("18.5")


def check_report(planner):
    """The report answers for what was entered, with the margin that the planner showed."""
    live_margin = planner.figure("margin")
    answer = planner.report()
    study = planner.stored()
    margin = study["result"]["margin_pct"]["total"]
    assert margin == pytest.approx(live_margin, abs=0.051)
    assert "January" in answer
    assert "18.5" in answer
    assert f"{margin:.1f}" in answer or f"{margin:.0f}" in answer
    assert study["spec"]["vessel"] == planner.page.request.get("/api/v1/vessels/container-368/").json()["vessel"]
    return study


def test_a_real_ais_track_becomes_a_report(page, shared):
    skip_charts(page)
    planner = Planner(page)
    with page.expect_file_chooser() as chooser:
        planner.press("Upload…")
    chooser.value.set_files(shared / "samples/ais/gfw/pacific_220413000_jan2018.csv")
    expect(page.locator("#use-track")).to_contain_text("January")
    choose_container_ship_in_january(planner)
    distance_nm = planner.figure("distance")

    assert check_report(planner)["result"]["distance_nm"] == pytest.approx(distance_nm, abs=0.5)


def test_a_drawn_route_becomes_a_report(page):
    skip_charts(page)
    planner = Planner(page).draw(ATLANTIC)
    choose_container_ship_in_january(planner)

    waypoints = check_report(planner)["spec"]["route"]["waypoints"]
    for waypoint, clicked in zip(waypoints, ATLANTIC, strict=True):
        assert (waypoint["lat_deg"], waypoint["lon_deg"]) == pytest.approx(clicked, abs=0.3)


def test_the_api_page_works_under_the_content_security_policy(page):
    def one_call_only(route):
        """Swagger takes many seconds to lay out them all."""
        schema = route.fetch().json()
        answer = {"responses": {"200": {"description": ""}}}
        call = {"get": schema["paths"]["/api/v1/defaults/"]["get"] | answer}
        route.fulfill(json=schema | {"paths": {"/api/v1/defaults/": call}, "components": {}})

    page.route("**/api/v1/schema/**", one_call_only)
    page.goto("/api/v1/")
    page.locator(".opblock-get", has_text="/api/v1/defaults/").first.click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table .response .response-col_status")).to_have_text("200")
