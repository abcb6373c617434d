import os
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import App, serve

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    # Nothing but this machine can be reached. Playwright's routes would switch off the cache.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
]
OUTSIDE = re.compile(r"https?://(?!127\.0\.0\.1[:/])")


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
    requested = []
    context.on("request", lambda request: requested.append(request.url))
    yield App(context.new_page())
    context.close()
    assert not [url for url in requested if OUTSIDE.match(url)]


@pytest.fixture
def app(tab, server):
    """A first visit."""
    return tab.open(server)
