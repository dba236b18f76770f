"""A user's own wave tables and climates, from the planner."""

import re
import tomllib
from pathlib import Path

import pytest
from playwright.sync_api import expect

from margins.climate.scatter import ScatterTable
from tests.browser.planner_page import Planner, skip_charts
from tests.weather_file import HS_M, write_weather

STASIAK = tomllib.loads((Path(__file__).parents[2] / "examples/stasiak.toml").read_text(encoding="utf-8"))
AS_DROPPED = (
    "([name, text]) => { const data = new DataTransfer(); data.items.add(new File([text], name)); return data }"
)


def in_per_mille(name):
    table = ScatterTable.parse(name)
    rows = [[hs, *(round(1000 * share, 6) for share in row)] for hs, row in zip(table.hs_m, table.shares, strict=True)]
    return "\n".join(",".join(map(str, row)) for row in [["Hs", *table.period_s], *rows])


def state_and_check(planner, period, unit):
    planner.field("Periods are").select_option(period)
    planner.field("Figures are").select_option(unit)
    planner.press("Check the table")


def test_stasiaks_case_from_uploaded_tables_gives_the_examples_result(page, tmp_path):
    planner = Planner(page)
    planner.field("Vessel").select_option(STASIAK["vessel"])
    planner.field("Speed").fill(str(STASIAK["speed_kn"]))
    planner.field("Rise of resistance").fill("0")
    page.get_by_text("Methods", exact=True).click()
    page.get_by_label("Head seas only").check()
    page.get_by_label("Short-crested seas").uncheck()
    page.click("#own-waves summary")
    planner.field("Use tables for").select_option("shares")

    for number, area in enumerate(STASIAK["areas"], 1):
        path = tmp_path / f"{area['name']}.csv"
        path.write_text(in_per_mille(area["scatter"]))
        planner.press("Add a table…")
        expect(planner.field("Periods are")).to_have_value("")
        expect(planner.field("Figures are")).to_have_value("")
        if number < len(STASIAK["areas"]):
            page.set_input_files("#table-file", path)
        else:
            dropped = page.evaluate_handle(AS_DROPPED, [path.name, path.read_text()])
            page.dispatch_event("#wave-table", "drop", {"dataTransfer": dropped})
        state_and_check(planner, "t1", "per_mille")
        planner.until("#table-check:not([hidden])")
        assert f"{ScatterTable.parse(area['scatter']).mean_hs_m:.2f}" in page.inner_text("#table-summary")
        planner.look("table")
        planner.press("Use this table")
        planner.field(f"Table {number} share of the time").fill(f"{100 * area['share']:g}")
        planner.field(f"Table {number} spectrum").select_option(area["spectrum"])
        planner.field(f"Table {number} wind").uncheck()
    margin = planner.figure("margin")
    planner.look("shares")
    skip_charts(page)
    planner.report()

    example = page.request.post("/api/v1/preview/", data=STASIAK, headers=csrf(page)).json()
    assert planner.stored()["result"]["margin_pct"] == pytest.approx(example["margin_pct"], abs=1e-6)
    page.evaluate("sessionStorage.clear(); localStorage.clear()")
    page.get_by_role("link", name="Change the inputs").click()
    planner.ready()
    assert planner.figure("margin") == margin


def csrf(page):
    return {"X-CSRFToken": page.get_attribute("meta[name=csrf-token]", "content")}


def test_a_table_changes_the_margin_inside_its_polygon_alone(page):
    planner = Planner(page)
    planner.press("January")
    usual = planner.draw([(48, -12), (42, -35)]).figure("waves")
    route = planner.waypoints()
    page.click("#own-waves summary")
    planner.press("Add a table…")
    slip = "Hs\t5\t7\n0.5\t40\t20\n1.5\tlO\t5"
    planner.field("Pasted table").fill(slip)
    planner.press("Check the table")
    expect(page.locator("#table-error")).to_be_visible()
    state_and_check(planner, "tz", "per_cent")
    expect(page.locator("#table-error")).to_contain_text(re.compile(r"row 3.*column (2|B)", re.IGNORECASE))
    expect(planner.field("Pasted table")).to_have_value(slip)
    planner.look("table-refused")
    planner.field("Pasted table").fill(slip.replace("lO", "10"))
    planner.press("Check the table")
    expect(page.locator("#table-summary")).to_contain_text(re.compile(r"calm 25\.0\s%"))

    planner.field("Table").select_option("iacs-rec34-rev2")
    planner.look("table-built-in")
    planner.field("Table").select_option("")
    planner.press("Check the table")
    planner.press("Use this table")
    for corner in [(53, -40), (53, -20), (36, -20), (36, -40)]:
        page.mouse.click(*planner.pixel(*corner))
    planner.look("drawing")
    planner.press("Finish the area")
    assert planner.figure("waves") < 0.7 * usual
    assert planner.waypoints() == route
    planner.look("polygon")

    planner.field("Table 1 corners").fill("10, -40\n20, -30\n10, -30\n20, -40")
    expect(page.locator("#areas-list .field-error")).to_contain_text("Table 1 corners: must enclose an area")
    planner.field("Table 1 corners").fill("10 N, 40 W\n20 N, 40 W\n20 N, 30 W")
    assert planner.figure("waves") == usual


def test_a_climate_is_built_from_weather_files_and_used(page, tmp_path):
    planner = Planner(page)
    planner.press("January")
    planner.draw([(48, -17), (43, -26)])
    page.click("#own-waves summary")
    planner.press("Build from weather files…")
    page.set_input_files("#climate-file", write_weather(tmp_path / "hindcast.nc", days=14))
    expect(page.locator("#climate-files").get_by_label("hindcast.nc")).to_be_checked()
    planner.field("Climate name").fill("Our <i>hindcast")
    planner.look("climate")
    planner.press("Build and use it")
    expect(page.locator("#own-climate :checked")).to_have_text("Our <i>hindcast")
    planner.settled()
    planner.look("climate-chosen")
    skip_charts(page)
    planner.report()
    assert planner.stored()["result"]["hs_mean_m"] == pytest.approx(HS_M, rel=0.03)

    page.get_by_role("link", name="Change the inputs").click()
    planner.ready()
    page.click("#own-waves summary")
    expect(page.locator("#own-climate :checked")).to_have_text("Our <i>hindcast")
    planner.press("Build from weather files…")
    page.on("dialog", lambda question: question.accept())
    planner.press("Delete Our <i>hindcast")
    expect(page.locator("#own-climate option")).to_have_text(["None"])
    file_id = page.locator("#climate-files").get_by_label("hindcast.nc").get_attribute("value")
    page.request.delete(f"/api/v1/weather-files/{file_id}/", headers=csrf(page))
