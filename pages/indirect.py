"""Indirect tests: what a survey by hammer or ultrasound adds to the cores."""

import streamlit as st

from corewise import ui
from corewise.charts import indirect as charts
from corewise.findings import indirect as findings
from corewise.indirect.methods import METHODS
from corewise.indirect.survey import TESTS
from corewise.strength.sample import MIN_CORES
from corewise.ui import importing

region = ui.page("Indirect tests")
form = ui.Form("indirect")
# One container for all that comes and goes, so that the fold below keeps its place.
head = st.container()


def choose_test() -> None:
    if form.inputs.test or region.locations[list(TESTS)].count().all():
        tests = {key: test.name.capitalize() for key, test in TESTS.items()}
        form.select("test", "Test", {None: "The better covered"} | tests, width=200)


with head:
    if not region.has_survey:
        others = [f'"{r.name}"' for r in ui.project().regions if r.has_survey]
        ui.answer(
            f'"{region.name}" has no survey by rebound hammer or ultrasound.',
            f"There is one in {others[0]}: choose that region in the sidebar."
            if others
            else "A survey shows the scatter that a few cores miss. Bring this:",
        )
        ui.notes(findings.WHAT_TO_BRING)
    elif region.survey.n < MIN_CORES:
        answer, reason, cautions, plan = findings.drilling_plan(region)
        ui.answer(answer, reason)
        ui.warnings(cautions)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            form.number("planned", "Cores in all", step=1, width=160)
            choose_test()
        if len(plan):
            ui.table(plan, "Where to drill", findings.FORMATS)
    else:
        shown = ui.once(findings.calibration, region, form.inputs.view)
        ui.answer(shown.answer, shown.detail)
        ui.warnings(shown.cautions)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            order = [findings.calibration(region).method, *METHODS]
            form.select("view", "Method", {m: METHODS[m].name for m in order}, width=320)
            choose_test()
            st.button(
                "Let the cores alone govern" if shown.governs else "Let this result govern",
                on_click=ui.Form().set,
                args=({"methods.headline": None if shown.governs else shown.method},),
                disabled=not (shown.governs or shown.estimate.fck),
            )
        if shown.line:
            ui.chart("Calibration", charts.calibration, shown, caption=charts.CAPTION)
        ui.table(
            findings.method_table(region),
            "Methods with the survey",
            findings.FORMATS,
            findings.record_basis(shown),
            [list(METHODS).index(shown.method)],
        )
        if shown.line:
            st.subheader("The locations", anchor=False)
            ui.table(shown.location_table, "Locations", findings.FORMATS, findings.ABOUT_LOCATIONS)
            st.subheader("Each core without itself", anchor=False)
            ui.paragraph(shown.check)
            if len(shown.left_out):
                ui.table(shown.check_table, "Cores predicted", findings.FORMATS)
            ui.worked_steps(shown.estimate.steps)

with st.expander("Add or edit readings") if region.has_survey else st.container():
    importing.show(survey=True)
ui.go_to("assessment")
