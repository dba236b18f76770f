import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.product import Product

CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome")
CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    # No name resolves. Unlike intercepting requests, this leaves the cache on and costs nothing.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
]
# The browser logs every 4xx answer as an error, and the API answers bad input with 400.
REFUSED_INPUT = "the server responded with a status of 400"


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The base URL, with no final slash, of the real product: waitress and a worker on a new data folder."""
    with Product(tmp_path_factory.mktemp("server")) as product:
        # Waits for the kernels, so that no test's time-out has to.
        spec = {"vessel": "kcs", "route": {"waypoints": [[45, -20], [44, -30]]}, "speed_kn": 20, "season": "jan"}
        study = product.ended(product.submit(spec))
        assert study["status"] == "done", product.log
        product.call("POST", "preview/", spec)
        product.call("DELETE", f"studies/{study['id']}/")
        yield product.url


# Not for the session: Django refuses database calls while playwright's event loop runs.
@pytest.fixture(scope="module")
def browser():
    chromium = next(filter(None, map(shutil.which, CHROMIUM_NAMES)), None)
    if chromium is None:
        pytest.skip("needs Chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)


@pytest.fixture
def page_faults():
    """What will fail the test at its end. A test that provokes a fault asserts on it, then clears the list."""
    return []


@pytest.fixture(scope="module")
def window(browser, server):
    """One window for many tests: a new one costs Chromium more than most tests do."""
    context = browser.new_context(base_url=server, viewport={"width": 1440, "height": 900})
    return context, context.new_cdp_session(context.new_page())


@pytest.fixture
def page(window, server, page_faults):
    """A new tab with nothing stored. A console error, or a request that leaves `server`, fails the test."""

    def note_console(message):
        refused_input = REFUSED_INPUT in message.text and "/api/v1/" in message.location["url"]
        if message.type == "error" and not refused_input:
            page_faults.append(f"console: {message.text} ({message.location['url']})")

    def note_failure(request):
        if not request.url.startswith((f"{server}/", "data:", "blob:")):
            page_faults.append(f"request to elsewhere: {request.url}")

    context, devtools = window
    listeners = {
        "console": note_console,
        "requestfailed": note_failure,
        "weberror": lambda error: page_faults.append(f"uncaught: {error.error}"),
    }
    for event, listener in listeners.items():
        context.on(event, listener)
    yield context.new_page()
    for event, listener in listeners.items():
        context.remove_listener(event, listener)
    for tab in context.pages[1:]:
        tab.close()
    devtools.send("Storage.clearDataForOrigin", {"origin": server, "storageTypes": "local_storage,cookies"})
    assert not page_faults
