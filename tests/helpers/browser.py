"""A fixture that opens a page in Chromium, offline."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
_CUT_OFF = """[...document.querySelectorAll("main *:not(.plot *)")]
    .filter((part) => part.getBoundingClientRect().right > document.documentElement.clientWidth)
    .map((part) => part.outerHTML.slice(0, 80))"""


@pytest.fixture(scope="module")
def open_page(missing):
    """Opens a file and waits for its charts. A script's error, a dialog or a request fails the module."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        missing("needs Chromium on PATH")
    faults = []
    expect.set_options(timeout=60_000)

    def open_file(path, **device):
        page = browser.new_page(**{"viewport": {"width": 1400, "height": 850}, "offline": True} | device)
        own = path.as_uri(), "data:", "blob:"
        page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        for event in ("pageerror", "dialog"):
            page.on(event, lambda fault: faults.append(fault))
        page.goto(path.as_uri())
        expect(page.locator(".chart:not(.ready)")).to_have_count(0)
        return page

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield open_file
    assert faults == []


def cut_off(page):
    """The elements that reach past the right edge of the window."""
    return page.evaluate(_CUT_OFF)


def saved(chart, kind):
    """The file that a chart's button for PNG, SVG or CSV downloads."""
    with chart.page.expect_download() as waiting:
        chart.get_by_role("button", name=f"as {kind}").click()
    return waiting.value
