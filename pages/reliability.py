"""Reliability: one idealised column, built of this region's concrete."""

import streamlit as st

from corewise import ui
from corewise.charts import reliability as charts
from corewise.findings.reliability import FORMATS, SCOPE, of_region

VARIABLES = {
    "permanent": ("Permanent load G", "kN", "normal", 100.0),
    "variable": ("Variable load Q", "kN", "Gumbel, largest in 50 years", 100.0),
    "width": ("Width b", "m", "normal", 0.05),
    "depth": ("Depth h", "m", "normal", 0.05),
    "fy": ("Yield strength f_y", "MPa", "log-normal", 10.0),
    "resistance_model": ("Resistance model k_R", "", "log-normal", 0.05),
    "load_model": ("Load model k_E", "", "log-normal", 0.05),
}

region = ui.page("Reliability")
form = ui.Form("reliability")
result = ui.once(of_region, region)

ui.answer(result.answer, SCOPE)
# One container for all that comes and goes, so that the folds below keep their place and stay open.
with st.container():
    ui.warnings(result.notes)
    shares = result.sensitivities
    left, right = (st.container(), st.empty()) if shares is None else st.columns([3, 2])
    if len(result.curve):
        with left:
            caption = "The curve is for the normal model of the strength."
            ui.chart("Failure probability", charts.failure_curve, result, caption=caption)
    if shares is not None:
        with right:
            ui.chart("Shares of the uncertainty", charts.shares, shares)
    if result.cases:
        ui.table(result.table, "Reliability", result.formats, result.basis, result.bold)
    if result.line_sentences:
        ui.paragraph(" ".join(result.line_sentences))
with st.container(horizontal=True):
    ui.go_to("assessment", "Change the target")
    if region.n:
        ui.go_to("bayes", "Change the prior")
    else:
        ui.go_to("data", "Load or type cores")


def column_inputs() -> None:
    for position, (field, (name, unit, shape, step)) in enumerate(VARIABLES.items()):
        if position % 2 == 0:
            cells = iter(st.columns([3, 2, 3, 2], vertical_alignment="bottom"))
        with next(cells):
            label = f"{name} ({unit})" if unit else name
            form.number(field, label, step=step, help=f"The mean. Distribution: {shape}.")
        with next(cells):
            form.number(f"{field}_cov", f"V of {name.split()[-1]}", step=0.01)
    with next(cells):
        form.number("steel_ratio", "Reinforcement ratio ρ", step=0.001)
    first, second, third, fourth = st.columns([3, 2, 3, 2], vertical_alignment="bottom")
    with first:
        form.number("margin", "Normal model: mean above f_ck (MPa)", step=1.0)
    with second:
        form.number("strength_sd", "Its standard deviation (MPa)", step=0.1)
    with third:
        form.number("fit_from", "Fit the line from f_ck (MPa)", step=1.0)
    with fourth:
        form.number("fit_to", "Up to (MPa)", step=1.0)
    published = type(form.inputs)()
    st.button(
        "Back to the published column",
        on_click=form.set,
        args=(published.model_dump(),),
        disabled=form.inputs == published,
    )


ui.fold("Edit the column", column_inputs)

with st.expander("How this is calculated"):
    ui.titled_steps(result.steps)
    if shares is not None:
        st.markdown("**The most likely failure (the design point)**")
        ui.table(shares, "Design point", FORMATS)
form.report_switch()
ui.go_to("carbonation")
