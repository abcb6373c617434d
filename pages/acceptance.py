"""Acceptance: does the concrete meet its specified strength?"""

import streamlit as st

from corewise import ui
from corewise.acceptance.verdict import UNITS
from corewise.charts import acceptance as charts
from corewise.findings.acceptance import CODE_NAMES, KNOWN, SPECIFIED, acceptance, lacking
from corewise.ui.acceptance import AcceptanceForm

region = ui.page("Acceptance")
form = AcceptanceForm()
result = ui.once(acceptance, region)

ui.answer(result.answer, result.detail)
with st.container():
    ui.warnings(result.warnings)

first, second, third, fourth, fifth = st.columns([6, 3, 7, 5, 4], vertical_alignment="bottom")
with first:
    code = form.select("code", "Code", CODE_NAMES)
with second:
    unit = form.select("unit", "Unit", list(UNITS))
with third:
    label, step = f"{SPECIFIED[code]} ({unit})", 500.0 if unit == "psi" else 5.0
    form.number(form.inputs.specified_field, label, optional=True, step=step)
if "h_over_d" in (asked := lacking(region)):
    with fourth:
        hint = "For the cores without sizes, if their strengths are as tested."
        form.number("h_over_d", "Height/diameter", optional=True, step=0.25, help=hint)
if "diameter" in asked:
    with fifth:
        hint = "For the cores without one. IS 516 raises the strength of cores up to 80 mm."
        form.number("diameter", "Diameter (mm)", optional=True, step=5.0, help=hint)

if result.verdict and len(table := result.table):
    ui.chart("Cores against the limits", charts.against_limits, result)
    ui.table(table, "Acceptance", result.formats, KNOWN, [len(table) - 1])
    ui.worked_steps(result.verdict.steps_in(unit))
    form.report_switch()
with st.container(horizontal=True):
    ui.go_to("data", "Change the cores")
    ui.go_to("report")
