"""Each address as the first request to a fresh server, which runs its page without app.py."""

import json

import pytest
from playwright.sync_api import expect

from corewise import Project
from corewise.ui.navigation import TITLES
from tests.app import project_of
from tests.browser.driver import App, serve

WORK = project_of(
    [31.3, 36.2, 27.8, 39.9, 33.2], [51.3, 56.2, 47.8, 59.9, 53.2], names=["Bridge", "Tower"]
).changed({"source": "site"})
BRIDGE, TOWER = (f"{region.fck:.1f} MPa" for region in WORK.regions)
ADDRESSES = {"": "Data"} | TITLES


@pytest.fixture(scope="module")
def stored_work(browser, server):
    """What a browser holds in its storage after the user has loaded `WORK`, as JSON."""
    with browser.new_context() as context:
        app = App(context.new_page()).open(server)
        app.load(WORK)
        expect(app.status).to_contain_text(BRIDGE)
        return app.page.evaluate("JSON.stringify(localStorage)")


@pytest.mark.parametrize("address", ADDRESSES)
def test_each_page_shows_the_stored_work_after_a_restart(tab, stored_work, address):
    tab.page.add_init_script(f"Object.assign(localStorage, JSON.parse({json.dumps(stored_work)}))")
    tab.watch_results()
    with serve() as url:
        tab.open(f"{url}/{address}")
        expect(tab.main.locator("h1")).to_have_text(ADDRESSES[address])
        expect(tab.page.get_by_role("dialog")).to_have_count(0)
        expect(tab.menu.locator("[aria-current=page]")).to_have_text(ADDRESSES[address])
        expect(tab.status).to_contain_text(BRIDGE)
        assert tab.results_seen() == [BRIDGE]
        # The first input counts too.
        tab.choose("Region", "Tower")
        expect(tab.status).to_contain_text(TOWER)
        assert Project.open(tab.download("Save project")).cores == WORK.cores


def test_a_link_to_a_demonstration_keeps_its_set_up_on_a_fresh_server(tab):
    with serve() as url:
        tab.open(f"{url}/demonstrations?demo=outlier&seed=7")
        expect(tab.main.locator("h1")).to_have_text("Demonstrations")
        assert "demo=outlier" in tab.page.url
        assert "seed=7" in tab.page.url
