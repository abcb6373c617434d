"""Reliability: one idealised column, built of this region's concrete."""

import streamlit as st

from corewise import ui
from corewise.sections.reliability import blocks
from corewise.ui.reliability import column_inputs

region = ui.page("Reliability")
form = ui.Form("reliability")


def controls() -> None:
    """Draw the column's inputs, folded."""
    ui.fold("Edit the column", column_inputs, form)


ui.draw(ui.once(blocks, region), controls)
form.report_switch()
with st.container(horizontal=True):
    ui.go_to("assessment", "Change the target")
    if region.n:
        ui.go_to("bayes", "Change the prior")
    ui.next_page()
