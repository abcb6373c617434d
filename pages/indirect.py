"""Indirect tests: what a survey by hammer or ultrasound adds to the cores."""

import streamlit as st

from corewise import ui
from corewise.findings import indirect as findings
from corewise.indirect.methods import METHODS
from corewise.indirect.survey import TESTS
from corewise.sections import indirect as section
from corewise.strength.sample import MIN_CORES
from corewise.ui import importing

region = ui.page("Indirect tests")
form = ui.Form("indirect")


def ask_for_survey() -> None:
    """Say where a survey is, or what to bring."""
    surveyed = [other.name for other in ui.project().regions if other.has_survey]
    detail = "A survey shows the scatter that a few cores miss. Bring this:"
    if surveyed:
        detail = f'There is one in "{surveyed[0]}": choose that region in the sidebar.'
    ui.answer(f'"{region.name}" has no survey by rebound hammer or ultrasound.', detail)
    ui.notes(findings.WHAT_TO_BRING)


def choose_test() -> None:
    """Offer both tests, if the survey has both."""
    if form.inputs.test or region.locations[list(TESTS)].count().all():
        tests = {key: test.name.capitalize() for key, test in TESTS.items()}
        form.select("test", "Test", {None: "The better covered"} | tests, width=200)


def plan_controls() -> None:
    """Ask how many cores are planned."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        form.number("planned", "Cores in all", step=1, width=160)
        choose_test()


def method_controls() -> None:
    """Offer the methods, and a button that lets the shown one govern."""
    shown = findings.calibration(region, form.inputs.view)
    default_first = [findings.calibration(region).method, *METHODS]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        names = {method: METHODS[method].name for method in default_first}
        form.select("view", "Method", names, width=320)
        choose_test()
        st.button(
            "Let the cores alone govern" if shown.governs else "Let this result govern",
            on_click=ui.Form().set,
            args=({"methods.headline": None if shown.governs else shown.method},),
            disabled=not (shown.governs or shown.estimate.fck),
        )


# One container for all that comes and goes, so that the fold below keeps its place.
with st.container():
    if region.has_survey:
        controls = plan_controls if region.survey.n < MIN_CORES else method_controls
        ui.draw(ui.once(section.blocks, region, form.inputs.view), controls)
    else:
        ask_for_survey()

with st.expander("Add or edit readings") if region.has_survey else st.container():
    importing.survey_screen()
ui.next_page()
