"""Acceptance: does the concrete meet its specified strength?"""

import streamlit as st

from corewise import ui
from corewise.sections.acceptance import blocks
from corewise.ui.acceptance import AcceptanceForm, acceptance_inputs

region = ui.page("Acceptance")
form = AcceptanceForm()

ui.draw(ui.once(blocks, region), lambda: acceptance_inputs(form, region))
form.report_switch()
with st.container(horizontal=True):
    ui.go_to("data", "Change the cores or their class")
    ui.next_page()
