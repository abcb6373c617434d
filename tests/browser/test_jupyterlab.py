"""A lesson in JupyterLab. The `tab` fixture fails the test if anything is fetched from outside."""

import os
import shutil
import sys

from playwright.sync_api import expect

from tests.browser.driver import ROOT, free_port, running


def test_charts_results_and_formulas_display(tab, tmp_path):
    lesson = shutil.copy(next((ROOT / "notebooks").glob("1_*.ipynb")), tmp_path / "lesson.ipynb")
    port, token = free_port(), os.urandom(16).hex()
    url = f"http://127.0.0.1:{port}"
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--ip=127.0.0.1"]
    command += [f"--port={port}", f"--IdentityProvider.token={token}", "--log-level=ERROR"]
    command += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    command += ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    folders = {
        f"JUPYTER_{kind}_DIR": str(tmp_path / kind) for kind in ("CONFIG", "DATA", "RUNTIME")
    }
    with running(command, f"{url}/api", tmp_path, os.environ | folders):
        page = tab.page
        page.set_viewport_size({"width": 1366, "height": 8000})
        page.goto(f"{url}/lab/tree/{lesson.name}?token={token}")
        expect(page.get_by_text("| Idle")).to_be_visible()
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator('.lm-Menu [data-command="runmenu:run-all"]').click()
        charts = page.locator(".jp-OutputArea-output img")
        expect(charts).to_have_count(2)
        assert all(chart.bounding_box()["width"] > 400 for chart in charts.all())
        expect(page.locator(".jp-OutputArea-output table").first).to_contain_text("54.1 MPa")
        expect(page.locator(".jp-OutputArea-output table mjx-container").first).to_be_visible()
        # The demonstration is no image: its slider works.
        reading = page.locator('[aria-roledescription="reading"]')
        expect(reading).to_contain_text("With 5 cores")
        page.locator(".vega-bind input").first.fill("17")
        expect(reading).to_contain_text("With 17 cores")
