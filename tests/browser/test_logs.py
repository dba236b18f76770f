"""From an uploaded log to a study that uses its fouling rate."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.planner_page import Planner, skip_charts
from tests.log_file import DOCKED, log_csv
from tests.margins.monitoring.invented import VESSEL

RATE = "Rise of resistance"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def analyse_the_log(page, vessel_id):
    page.goto("/logs/")
    page.get_by_role("link", name="Analyse a log").click()
    expect(page.locator("#log-form:not([inert])")).to_be_visible()
    text = log_csv(power_heading="Meter 7")
    page.set_input_files("#log-file", {"name": "<b>noon.csv", "mimeType": "text/csv", "buffer": text.encode()})
    page.get_by_label("Vessel", exact=True).select_option(vessel_id)
    page.click("#all-meanings")
    page.get_by_label("Power: column", exact=True).select_option(label="Meter 7")
    page.get_by_label("Power: unit").select_option("kW")

    press(page, "Paste a list…")
    page.fill("#pasted", f"{DOCKED} Dry docking")
    press(page, "Add these events")
    expect(page.get_by_label("Event 1: when")).to_have_value(str(DOCKED))
    press(page, "Add an event")
    page.get_by_label("Event 2: when").fill("200")
    page.get_by_label("Event 2: what").select_option("Propeller polish")
    page.get_by_label("Fuel price").fill("cheap")
    press(page, "Analyse the log")
    expect(page.locator("[data-field='costs.fuel_price_per_t']")).to_contain_text("is not a number")

    page.get_by_label("Fuel price").fill("700")
    page.reload()
    expect(page.get_by_label("Power: unit")).to_have_value("kW")
    press(page, "Analyse the log")
    expect(page.locator("[data-field='events.1.when']")).to_contain_text("Must be a date, as the log has dates")
    press(page, "Remove event 2")
    press(page, "Analyse the log")
    page.wait_for_url(re.compile(r"/logs/[0-9a-f-]{36}/$"))
    return page.request.get(page.url.replace("/logs/", "/api/v1/logs/")).json()


def test_an_uploaded_log_gives_a_study_its_fouling_rate(page):
    page.goto("/logs/")
    headers = {"X-CSRFToken": page.get_attribute("meta[name=csrf-token]", "content")}
    vessel_id = page.request.post("/api/v1/my-vessels/", data=VESSEL, headers=headers).json()["id"]
    analysis = analyse_the_log(page, vessel_id)
    result = analysis["result"]
    rate = result["fouling_pct_per_month"]
    assert (result["basis"], analysis["inputs"]["costs"]["fuel_price_per_t"]) == ("power", 700)
    expect(page.locator("#answer")).to_contain_text(f"resistance by {rate:.2f}")
    expect(page.locator("#events")).to_contain_text("5 Apr 2022")
    expect(page.locator(".chart svg")).to_have_count(4)
    expect(page.locator("#performance svg .role-axis-label").first).to_contain_text("Jan 2022")

    press(page, "Apply and plan a study")
    planner = Planner(page, address=None).draw([(48, -10), (46, -16)])
    measured = planner.field(RATE).input_value()
    assert float(measured) == pytest.approx(rate, abs=0.0005)
    planner.field("Vessel").select_option("kcs")
    expect(planner.field(RATE)).to_have_value("0.5699")
    expect(page.locator("#fouling-source")).to_be_hidden()
    planner.field("Vessel").select_option(vessel_id)
    expect(page.locator("#fouling-source")).to_contain_text("<b>noon.csv")
    planner.field(RATE).fill("0.3")
    expect(page.locator("#fouling-source")).to_be_hidden()
    expect(page.locator("[name='fouling.interval_pct_per_month']")).to_have_value("")
    page.click("#use-measured")
    skip_charts(page)
    planner.report()
    expect(page.locator("#sources")).to_contain_text("measured from the log “<b>noon.csv”")
    fouling = planner.stored()["spec"]["fouling"]
    assert fouling["rate_pct_per_month"] == float(measured)
    assert fouling["interval_pct_per_month"] == pytest.approx(result["fouling_ci95_pct_per_month"], abs=0.0005)
    page.request.delete(page.url.replace("/studies/", "/api/v1/studies/"), headers=headers)

    def saved_rate():
        press(page, "Save")
        expect(page.locator("#saved-state")).to_have_text("Saved")
        return page.request.get(f"/api/v1/my-vessels/{vessel_id}/").json()["vessel"]["measured_fouling"]

    page.goto(f"/vessels/{vessel_id}/")
    expect(page.locator("#measured-fouling")).to_contain_text(f"{measured} % a month")
    page.fill("#vessel-name", "Renamed")
    assert saved_rate()["rate_pct_per_month"] == float(measured)
    press(page, "Remove the measured rate")
    assert saved_rate() is None
    expect(Planner(page).field(RATE)).to_have_value("0.5699")

    page.goto("/logs/")
    page.click("[data-rename]")
    page.fill("#new-name", "Two years")
    with page.expect_navigation():
        press(page, "Save the name")
    press(page, "Delete Two years")
    press(page, "Delete analysis")
    expect(page.get_by_text("No logs yet")).to_be_visible()
    page.request.delete(f"/api/v1/my-vessels/{vessel_id}/", headers=headers)
