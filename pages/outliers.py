"""Outliers: the tests flag, and only the engineer excludes."""

import streamlit as st

from corewise import ui
from corewise.findings import outliers as findings
from corewise.screening.criteria import CRITERIA
from corewise.sections import outliers as section
from corewise.strength.sample import MIN_CORES
from corewise.ui import exclusions

TESTS = {test: criterion.name for test, criterion in CRITERIA.items()}
LEVELS = {None: "The test's usual level", 0.01: "0.01", 0.025: "0.025", 0.05: "0.05"}

region = ui.page("Outliers")
# With exclusions the page always opens, so that they can be undone.
if not region.reasons:
    ui.require_cores(region, MIN_CORES)
if region.n == 0:
    ui.answer("Every core of this region is excluded.", "Restore some below.")
    exclusions.show(region)
    st.stop()

form = ui.Form("outliers")
screenings = ui.once(findings.screenings, region)
ui.draw(ui.once(section.results, region, screenings))
flagged = screenings[form.inputs.test].positions
exclusions.show(region, region.used.index[flagged])

with st.expander("Test options"):
    left, middle, right = st.columns(3, vertical_alignment="bottom")
    with left:
        form.select("test", "Test that gives the answer", TESTS)
    with middle:
        form.select("alpha", "Its level α", LEVELS)
    with right:
        form.toggle("log", "Test the logarithms", help="For a log-normal concrete.")
ui.draw(section.working(region, screenings))
ui.next_page()
