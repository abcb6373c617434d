"""The Carbonation page's view of the cover for a repair or a new member."""

from dataclasses import replace

import streamlit as st

from corewise import ui
from corewise.carbonation.classes import EARLIEST_DAY, PROPOSAL, SHALLOWEST_DEPTH
from corewise.carbonation.design import COVER_SD
from corewise.carbonation.inputs import DesignInputs
from corewise.findings.carbonation import classes
from corewise.sections.blocks import Answer
from corewise.sections.carbonation import design_blocks, measured_class_blocks
from corewise.ui.carbonation import shared


def show() -> None:
    """Draw the view. Until the user changes an input, it is the source's worked example."""
    form = ui.Form("carbonation.design")
    answer, *result = ui.once(design_blocks, form.inputs)
    if not form.touched and isinstance(answer, Answer):
        answer = replace(answer, sentence=f"Example: {answer.sentence}")
    shared.draw_view([answer, *result], lambda: _main_inputs(form))
    shared.conditions_fold(form, "design")
    _class_tables(form.inputs)
    _measured_class(form)
    if result:
        form.report_switch()


def _main_inputs(form: ui.Form) -> None:
    shared.exposure_input(form)
    shared.concrete_inputs(form)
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
        ui.paragraph(f"{PROPOSAL} {classes.mix_sentence(inputs.concrete)}")
        ui.table(classes.cover_table(), "Proposed minimum covers", caption=classes.COVER_CAPTION)
        ui.table(classes.w_c_table(), "Highest w-c ratios", caption=classes.W_C_CAPTION)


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
            f"from {EARLIEST_DAY} days on, and must reach {SHALLOWEST_DEPTH} mm."
        )
        ui.draw(measured_class_blocks(form.inputs), folded=False)
