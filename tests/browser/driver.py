"""Starting the app on this machine, and using it as a person would."""

import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

from corewise.project import project_file

ROOT = Path(__file__).parents[2]
STREAMLIT = (sys.executable, "-m", "streamlit", "run", "app.py")
expect.set_options(timeout=60_000)
# Notes every result that the sidebar ever shows, however briefly.
WATCH_RESULTS = """window.resultsSeen = new Set();
new MutationObserver(() => document.querySelectorAll(".cw-status b").forEach(
    (result) => resultsSeen.add(result.textContent.split("= ").pop())
)).observe(document, {childList: true, subtree: true, characterData: true});"""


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
        for _ in range(2400):
            assert process.poll() is None, "the server ended at its start"
            try:
                direct.open(url, timeout=5).close()
                break
            except OSError:
                time.sleep(0.05)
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
        self.menu = page.get_by_test_id("stSidebarNav")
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
        """Go to a page by the menu, unfolding that if need be."""
        link = self.menu.get_by_role("link", name=title)
        if not link.count():
            self.menu.get_by_role("button", name="more").click()
        link.click()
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

    def start_screen(self):
        """On the Data page with a result, bring back the screen that asks for cores."""
        if self.main.get_by_role("button", name="Add or replace cores").count():
            self.click("Add or replace cores")

    def paste(self, text):
        self.start_screen()
        self.field("Paste").fill(text)
        self.click("Calculate")

    def upload(self, name, data):
        self.start_screen()
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.page.locator("input[type=file]").set_input_files(file)
        self.settle()

    def load(self, project):
        """Upload this project as a file."""
        self.upload("work.corewise.json", project_file.encode(project))

    def watch_results(self):
        """From now on, and in every tab of this browser, note each result in the sidebar."""
        self.page.context.add_init_script(WATCH_RESULTS)
        self.page.evaluate(WATCH_RESULTS)

    def results_seen(self):
        return self.page.evaluate("[...resultsSeen]")

    def download(self, words):
        with self.page.expect_download(timeout=120_000) as started:
            self.page.get_by_role("button", name=words).locator("visible=true").first.click()
        self.settle()
        return Path(started.value.path()).read_bytes()
