"""Outliers: the tests flag, and only the engineer excludes."""

import streamlit as st

from corewise import ui
from corewise.charts.outliers import outliers
from corewise.findings import outliers as findings
from corewise.screening.criteria import CRITERIA
from corewise.ui import exclusions

# With exclusions the page always opens, so that they can be taken back.
region = ui.page("Outliers", needs=0 if ui.project().region().reasons else 3)
form = ui.Form("outliers")

if region.n:
    screenings = ui.once(findings.screenings, region)
    chosen = screenings[form.inputs.test]
    ui.answer(chosen.verdict, findings.outlier_effect(region, chosen))
    ui.warnings(chosen.notes if chosen.applicable else [])
    ui.chart("Outlier tests", outliers, region, screenings)
    ui.table(
        ui.once(findings.outlier_table, region, screenings),
        "Outlier tests",
        caption=findings.ABOUT_FALSE_ALARMS,
        bold=[list(screenings).index(chosen.test)],
    )
    exclusions.show(region, region.used.index[chosen.positions], warned=bool(chosen.outliers))

    with st.expander("Test options"):
        left, middle, right = st.columns(3, vertical_alignment="bottom")
        with left:
            form.select(
                "test", "Test that gives the answer", {t: c.name for t, c in CRITERIA.items()}
            )
        with middle:
            levels = {None: "The test's usual level", 0.01: "0.01", 0.025: "0.025", 0.05: "0.05"}
            form.select("alpha", "Its level α", levels)
        with right:
            form.toggle("log", "Test the logarithms", help="For a log-normal concrete.")
        ui.caption(
            "Two weak cores can hide each other from Grubbs and Dixon. Weber's median test finds "
            "them, at the price of more false alarms. BS 6089 presumes v = 0.06 and flags most "
            "samples that scatter more."
        )
    ui.worked_steps(chosen.steps)
else:
    ui.answer("Every core of this region is excluded.", "Restore some below.")
    exclusions.show(region, [], warned=True)
ui.go_to("methods")
