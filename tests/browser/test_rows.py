import sys

from playwright.sync_api import expect

from tests.browser.driver import serve

PAGE = """
import pandas as pd
import streamlit as st
from corewise import ui
from corewise.ui import scripts

scripts.run("focus", "focus")
st.title("Rows")
chosen = st.session_state.setdefault("chosen", [])
frame = pd.DataFrame({"Region": ["<b>f_x</b>", "Pier", "Deck"], "f_ck,is (MPa)": [25.0, 31, 40]})
ui.table(frame, "Regions", bold=chosen[-1:], on_click=chosen.append)
ui.answer(f"Chosen: {chosen}")
"""


def test_a_row_is_chosen_by_mouse_and_by_keyboard(tab, tmp_path):
    (tmp_path / "rows.py").write_text(PAGE, "utf-8")
    local = ["--server.address", "127.0.0.1", "--browser.gatherUsageStats", "false"]
    with serve([sys.executable, "-m", "streamlit", "run", "rows.py", *local], tmp_path) as url:
        tab.open(url)
        expect(tab.main.locator("th sub")).to_have_text("ck,is")
        tab.click("31.0")
        expect(tab.answer).to_have_text("Chosen: [1]")
        tab.main.get_by_role("button", name="<b>f_x</b>").press("Enter")
        expect(tab.answer).to_have_text("Chosen: [1, 0]")
        expect(tab.main.locator(".cw-bold button")).to_be_focused()
