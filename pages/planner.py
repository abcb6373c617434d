"""Core planner: is drilling more worth it?"""

import streamlit as st

from corewise import ui
from corewise.errors import InputError
from corewise.sections import planner as section
from corewise.sections.blocks import Answer
from corewise.strength.methods import METHODS
from corewise.ui import documented_class

region = ui.page("Core planner")
form = ui.Form("planner")


def controls() -> None:
    """Draw the inputs in one row."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        ui.Form().number(
            "required",
            "Required f_ck,is (MPa)",
            optional=True,
            step=1.0,
            width=190,
            placeholder="The next class",
        )
        methods = {key: method.name for key, method in METHODS.items()}
        form.select("method", "Method", {None: "As the governing result"} | methods, width=230)
        with st.container(
            horizontal=True,
            vertical_alignment="bottom",
            width=400 if region.settings.prior.known == "1916" else 190,
        ):
            documented_class.select()
        # Projects of earlier releases can hold a class that only the planner knows.
        if region.prior is None and (name := form.inputs.strength_class):
            form.select(
                "strength_class", "Class for the plan", {name: name, None: "None"}, width=140
            )
        if region.n:
            form.toggle("use_cores", "Use the cores so far")


try:
    with st.spinner("Simulating further cores"):
        blocks = ui.once(section.blocks, region)
except InputError as error:
    blocks = [Answer("There is no plan yet.", str(error)), *section.checklist()]
ui.draw(blocks, controls)
ui.next_page()
