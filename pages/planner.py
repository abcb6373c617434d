"""Core planner: is drilling more worth it?"""

import streamlit as st

from corewise import ui
from corewise.charts import planner as charts
from corewise.findings import planner as findings
from corewise.strength import classes
from corewise.strength.methods import METHODS

region = ui.page("Core planner")
form = ui.Form("planner")
head = st.container()

with st.container(horizontal=True, vertical_alignment="bottom"):
    required = ui.Form().number(
        "required",
        "Required f_ck,is (MPa)",
        optional=True,
        step=1.0,
        width=190,
        placeholder="The next class",
    )
    methods = {None: "As the governing result"} | {
        key: method.name for key, method in METHODS.items()
    }
    form.select("method", "Method", methods, width=230)
    if region.prior is None:
        names = [*classes.EUROCODE, *classes.FROM_1972, *classes.FROM_1916]
        known = {None: "Not known"} | {name: name for name in names}
        if form.select("strength_class", "Class on record", known, width=140) in classes.FROM_1916:
            qualities = {"A": "A (good)", "B": "B (medium)", "C": "C (poor)"}
            form.select("quality", "Site quality", qualities, width=140)
    else:
        prior = region.prior.description
        st.text_input("Prior, from the Bayesian update page", prior, disabled=True, width=280)
    if region.n:
        form.toggle("use_cores", "Use the cores so far")

inputs = form.inputs
if region.prior is None and inputs.strength_class is None and not (region.n and inputs.use_cores):
    cores = "use the cores so far" if region.n else "load cores"
    with head:
        ui.answer("There is nothing to plan from yet.", f"Choose the class on record, or {cores}.")
    ui.go_to("data", "Load or type cores")
    st.stop()

with ui.guard():
    headline = region.settings.methods.headline
    aggregate = region.max_aggregate
    found = ui.once(
        findings.advise, inputs, region.strengths, required, region.options, headline, aggregate
    )
    with head:
        ui.answer(found.sentence, found.detail)
    rests_on_result = found.needed == 0 and found.now == region.fck
    ui.warnings([*found.warnings, *(region.warnings if rests_on_result else [])])
    if len(found.rows):
        left, right = st.columns(2, gap="medium")
        with left:
            ui.chart("Chance with further cores", charts.chance, found)
        with right:
            ui.chart(
                "Result with further cores", charts.band, found, caption="Median, and 9 of 10 runs."
            )
        alone = ["The plan is for cores alone, without the survey."] if region.has_survey else []
        ui.notes([*alone, *found.notes, findings.calibration_line()])
        bold = [row for row, extra in enumerate(found.rows.index) if extra == found.needed]
        ui.table(found.table, "Core plan", findings.FORMATS, found.basis, bold)
        with st.expander("How this is calculated"):
            ui.paragraph(
                "Each run draws a log-normal concrete that fits what is known so far, takes the "
                "further cores from it, and applies the method to old and new cores together."
            )
            ui.worked_steps(found.steps, title=None)
ui.go_to("report")
