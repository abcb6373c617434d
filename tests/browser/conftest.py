import os
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import App, serve

FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
# With a pattern in place of a function, only these requests take the slow way through Python.
OUTSIDE = re.compile(r"^https?://(?!127\.0\.0\.1[:/])")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        names = ("chromium", "chromium-browser", "google-chrome")
        candidates = [os.environ.get("CHROMIUM"), *map(shutil.which, names)]
        candidates.append(playwright.chromium.executable_path)
        path = next((path for path in candidates if path and Path(path).exists()), None)
        if path is None:
            reason = "No Chromium: install it, run `playwright install chromium`, or set CHROMIUM."
            (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="session")
def server():
    with serve() as url:
        yield url


@pytest.fixture
def tab(browser):
    """A blank tab. A request for anything but this machine is stopped, and fails the test."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    outside = []

    def refuse(route):
        outside.append(route.request.url)
        route.abort()

    context.route(OUTSIDE, refuse)
    yield App(context.new_page())
    context.close()
    assert not outside


@pytest.fixture
def app(tab, server):
    """A first visit."""
    return tab.open(server)
