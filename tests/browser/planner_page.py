"""The planner as a user works it, for the browser tests."""

import math
import os
import re

from playwright.sync_api import expect

from tests.product import PATIENCE_SECONDS, wait_for

FIRST_VIEW = {"lat": 25, "lon": -20, "zoom": 3}
ATLANTIC = [(48, -10), (44, -35), (39, -65)]
PATIENCE_MS = 30_000

expect.set_options(timeout=PATIENCE_MS / 2)


def mercator(lat, lon, zoom):
    radius = 256 * 2**zoom / math.tau
    return radius * math.radians(lon), -radius * math.asinh(math.tan(math.radians(lat)))


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def number_in(text):
    return float(re.search(r"−?[\d,]+\.?\d*", text)[0].replace(",", "").replace("−", "-"))


class Planner:
    def __init__(self, page, address="/"):
        self.page = page
        page.goto(address)
        self.ready()

    def ready(self):
        self.until("#planner:not([inert])")

    def settled(self):
        self.until("#planner[data-preview=current]")

    def until(self, selector):
        """Looks often, where `expect` soon waits a whole second between looks."""
        found = self.page.locator(selector).count
        wait_for(lambda: found() or self.page.wait_for_timeout(20), selector, PATIENCE_MS / 1000)

    def look(self, name):
        """Leave a screenshot in the folder that SEAMARGIN_SCREENSHOTS names, if it is set."""
        if folder := os.environ.get("SEAMARGIN_SCREENSHOTS"):
            self.page.screenshot(path=f"{folder}/{name}.png")

    def pixel(self, lat, lon):
        """Where a place is on the screen, while the map still has its first view."""
        (x, y), (x0, y0) = mercator(lat, lon, FIRST_VIEW["zoom"]), mercator(**FIRST_VIEW)
        left, top = centre(self.page.locator("#map"))
        return left + x - x0, top + y - y0

    def draw(self, places=ATLANTIC):
        for place in places:
            self.page.mouse.click(*self.pixel(*place))
        self.settled()
        return self

    def open_list(self):
        if self.page.locator("#waypoints").get_attribute("open") is None:
            self.page.click("#route-summary")

    def type_route(self, places):
        self.open_list()
        for number, (lat, lon) in enumerate(places, 1):
            self.press("Add waypoint")
            self.field(f"Waypoint {number} latitude").fill(str(lat))
            self.field(f"Waypoint {number} longitude").fill(str(lon))
        self.settled()
        self.press("Fit")
        return self

    def upload(self, name, text):
        self.page.set_input_files("#route-file", {"name": name, "mimeType": "text/plain", "buffer": text.encode()})

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def press(self, name):
        self.button(name).click()

    def field(self, label):
        return self.page.get_by_label(label, exact=True)

    def marker(self, number):
        return self.page.locator(".waypoint").get_by_text(str(number), exact=True).first

    def drag(self, locator, right, down):
        x, y = centre(locator)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + right, y + down, steps=5)
        self.page.mouse.up()

    def waypoints(self):
        typed = self.page.locator("#waypoint-rows [data-key$=_deg]").evaluate_all("all => all.map(each => each.value)")
        return [(float(lat), float(lon)) for lat, lon in zip(typed[::2], typed[1::2], strict=True)]

    def figure(self, name):
        self.settled()
        return number_in(self.page.inner_text(f"#live-{name}"))

    def report(self, button="Run study"):
        """Run the study, and return the opening sentence of its report."""
        self.press(button)
        # The first simulation may have to wait for its kernels to compile.
        self.page.wait_for_url(re.compile(r"/studies/[0-9a-f-]{36}/$"), timeout=1000 * PATIENCE_SECONDS)
        return self.page.inner_text("#answer")

    def stored(self):
        """The study whose report is open."""
        return self.page.request.get(self.page.url.replace("/studies/", "/api/v1/studies/")).json()
