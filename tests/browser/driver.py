"""Starting the app on this machine, and using it as a person would."""

import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
STREAMLIT = (sys.executable, "-m", "streamlit", "run", "app.py")
expect.set_options(timeout=60_000)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running(command, url, cwd, env=None):
    """Run a server until the block ends, from when `url` answers."""
    process = subprocess.Popen(command, cwd=cwd, env=env, stdout=subprocess.DEVNULL)
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        for _ in range(600):
            assert process.poll() is None, "the server ended at its start"
            try:
                direct.open(url, timeout=5).close()
                break
            except OSError:
                time.sleep(0.2)
        yield
    finally:
        process.terminate()
        try:
            process.wait(20)
        except subprocess.TimeoutExpired:
            process.kill()


@contextmanager
def serve(command=STREAMLIT, cwd=ROOT, port=None, env=None):
    """A fresh Corewise server; yields its address."""
    port = port or free_port()
    url = f"http://127.0.0.1:{port}"
    flags = ["--server.port", str(port), "--server.headless", "true"]
    with running([*command, *flags], f"{url}/_stcore/health", cwd, env):
        yield url


class App:
    """One browser tab. Each action waits until the page has run again."""

    def __init__(self, page):
        self.page = page
        self.main = page.get_by_test_id("stMain")
        self.sidebar = page.get_by_test_id("stSidebar")
        self.answer = page.locator(".cw-lead").first
        self.status = page.locator(".cw-status")

    def open(self, url):
        self.page.goto(url)
        expect(self.main.locator("h1")).to_be_visible()
        return self.settle()

    def another(self):
        """A further, blank tab of the same browser."""
        return App(self.page.context.new_page())

    def reload(self):
        return self.open(self.page.url)

    def settle(self):
        """Wait until the script has been idle for a moment, and see that nothing crashed."""
        self.page.evaluate("window.busyAt = Date.now()")
        self.page.wait_for_function(
            """() => {
                if (!document.querySelector('[data-test-script-state="notRunning"]')
                    || document.querySelector('[data-stale="true"], [data-testid="stSkeleton"]')
                    || document.querySelector('.st-key-stuck, .cw-downloading'))
                    window.busyAt = Date.now();
                return Date.now() - window.busyAt > 400;
            }""",
            timeout=120_000,
        )
        assert not self.page.get_by_test_id("stException").all_inner_texts()
        return self

    def visit(self, title):
        self.page.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()
        expect(self.main.locator("h1")).to_have_text(title)
        self.settle()

    def choose(self, label, option):
        """Pick from the drop-down with this label."""
        self.page.get_by_test_id("stSelectbox").filter(
            has=self.page.get_by_text(label, exact=True)
        ).get_by_role("combobox").click()
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def field(self, label):
        """The text or number box whose label begins so."""
        return self.page.locator(f':is(input, textarea)[aria-label^="{label}"]').first

    def fill(self, label, text):
        self.field(label).fill(text)
        self.field(label).blur()
        self.settle()

    def click(self, words):
        """Press the button, fold or choice with exactly these words."""
        self.page.get_by_text(words, exact=True).locator("visible=true").first.click()
        self.settle()

    def upload(self, name, data):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.page.locator("input[type=file]").set_input_files(file)
        self.settle()

    def download(self, words):
        with self.page.expect_download(timeout=120_000) as started:
            self.page.get_by_role("button", name=words).locator("visible=true").first.click()
        self.settle()
        return Path(started.value.path()).read_bytes()
