"""The Carbonation page's view of the cover for a repair or a new member."""

import streamlit as st

from corewise import ui
from corewise.carbonation import classes
from corewise.carbonation.inputs import DesignInputs
from corewise.charts import carbonation as charts
from corewise.errors import InputError
from corewise.findings.carbonation.design import COVER_FORMATS, COVER_SD, design_cover
from corewise.ui import carbonation as shared


def show() -> None:
    form = ui.Form("carbonation.design")
    design = None
    with st.container():
        try:
            design = design_cover(form.inputs)
        except InputError as error:
            ui.answer("No cover is calculated.", str(error))
        else:
            ui.answer(design.answer if form.touched else f"Example: {design.answer}", design.detail)
            ui.warnings(design.warnings)
    left, right = st.columns([1, 2.1], gap="medium")
    with left:
        _main_inputs(form)
    with right:
        if design:
            caption = "The nomogram's factors in turn, from the concrete to the nominal cover."
            ui.chart("Chain of factors", charts.chain, design, caption=caption)
    # One container, so that the folds below keep their place and stay open.
    with st.container():
        if design:
            ui.table(design.table, "Cover", COVER_FORMATS, bold=[0])
            ui.notes(design.notes)
    shared.conditions(form, "design")
    _class_tables(form.inputs)
    _measured_class(form)
    if design:
        ui.worked_steps(design.steps)
        form.report_switch()


def _main_inputs(form: ui.Form) -> None:
    shared.exposure(form)
    shared.concrete(form)
    form.number("years", "Service life (years)", step=10.0)
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        allowance = form.select("allowance", "Allowance Δc", {mm: f"{mm} mm" for mm in COVER_SD})
    with right:
        form.number(
            "cover_sd",
            "Cover scatter (mm)",
            optional=True,
            step=1.0,
            placeholder=f"{COVER_SD[allowance]:g}",
            help="The standard deviation: about 6 for good workmanship, 8 for normal and 10 for "
            "unregulated. Even factories rarely reach 3.",
        )


def _class_tables(inputs: DesignInputs) -> None:
    with st.expander("Resistance classes and their covers (a research proposal)"):
        ui.paragraph(f"{classes.PROPOSAL} {classes.mix_sentence(inputs.concrete)}")
        ui.table(classes.cover_table(), "Proposed minimum covers", caption=classes.COVER_NOTE)
        ui.table(classes.w_c_table(), "Highest w-c ratios", caption=classes.W_C_NOTE)


def _measured_class(form: ui.Form) -> None:
    with st.expander("The class of a concrete from measured rates"):
        rates, days, depths = st.columns(3)
        with rates:
            form.numbers("rates", "Rates, one per mix (mm/√year)", placeholder="Such as 3.1  3.6")
        with days:
            form.numbers(
                "prism_days", "Or a prism: days in the test", placeholder="Such as 140  365"
            )
        with depths:
            form.numbers("prism_depths", "Its mean depths (mm)", placeholder="Such as 2.1  3.3")
        form.toggle("verification", "Allow for the small number of mixes (75 % confidence)")
        ui.caption(
            "The test: 7 days of curing, then 20 °C, 65 % humidity and 0.04 % CO₂. Readings count "
            f"from {classes.EARLIEST_DAY} days on, and must reach {classes.SHALLOWEST_DEPTH} mm."
        )
        with ui.guard():
            if found := classes.measured_class(form.inputs):
                ui.answer(found.answer)
                ui.notes(found.notes)
                ui.worked_steps(found.steps, None)
