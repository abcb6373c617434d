"""The Carbonation page's view of seven countries' rules."""

import streamlit as st

from corewise import ui
from corewise.carbonation import model
from corewise.carbonation.national import EXPOSURES, METHOD, national_rules
from corewise.charts import carbonation as charts


def show() -> None:
    form = ui.Form("carbonation")
    rules = national_rules(form.inputs.national_exposure, form.inputs.national_years)
    ui.answer(rules.answer)
    left, right = st.columns([1, 2.1], gap="medium")
    with left:
        names = {name: f"{name}, {model.exposure_class(name).description}" for name in EXPOSURES}
        form.select("national_exposure", "Exposure class", names)
        form.number("national_years", "Age (years)", step=10.0)
        ui.notes(rules.notes)
    with right:
        ui.chart("National rules", charts.national, rules)
    ui.table(rules.table, "National rules", caption="The covers are nominal.")
    with st.expander("How this is calculated"):
        ui.paragraph(METHOD)
