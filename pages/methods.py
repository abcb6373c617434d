"""Methods: the headline value, and what every other method says."""

import streamlit as st

from corewise import ui
from corewise.charts import methods as charts
from corewise.findings import methods as findings
from corewise.findings.record import record_basis
from corewise.strength.methods import METHODS

NAMES = {method: entry.name for method, entry in METHODS.items()}

region = ui.page("Methods", needs=0 if ui.project().region().headline else 3)
form, headline = ui.Form("methods"), region.headline
assert headline is not None

ui.answer(headline.sentence, headline.explanation)
ui.warnings(region.warnings)
ui.chart(charts.methods(region), "Methods", "The dotted line marks the weakest core.")
ui.table(
    findings.method_table(region),
    "Methods",
    caption=record_basis(region.n),
    bold=[list(METHODS).index(headline.estimate.method)],
)
default = {None: "Default: EN 13791 where it applies, otherwise DIN A20"}
form.select("headline", "Method for the headline", default | NAMES, width=420)

with st.expander("Method options"):
    columns = st.columns(4)
    with columns[0]:
        about = "For ISO 16269 and order statistics: the probability of being on the safe side."
        form.number("confidence", "Confidence", step=0.05, help=about)
    with columns[1]:
        about = "For EN 1990, if the coefficient of variation is known beforehand."
        form.number(
            "known_cov", "Known V", optional=True, step=0.01, help=about, placeholder="none"
        )
    with columns[2]:
        about = "For EN 1990, which advises 0.10."
        form.number("min_cov", "Least V", optional=True, step=0.01, help=about, placeholder="none")
    with columns[3]:
        about = "How fast lg of the failure probability falls with strength. See Reliability."
        form.number("slope", "ALSR slope b (1/MPa)", step=0.01, help=about)

if region.estimates["order-statistics"].applicable:
    fold = st.expander("The confidence that each method implies", key="implied", on_change="rerun")
    if fold.open:
        with fold:
            caption = (
                "The curve is the order-statistics estimate at each confidence; apart from 50 and "
                "75 % it is our reconstruction. Methods beyond its ends are not shown."
            )
            ui.chart(charts.implied_confidence(region), "Implied confidence", caption)

with st.expander("How this is calculated"):
    governing = {None: f"The headline ({headline.estimate.name})"}
    shown = form.select("worked", "Method", governing | NAMES, width=420)
    estimate = region.estimates[shown] if shown else headline.estimate
    ui.worked_steps(estimate.steps, title=None)
    ui.notes(estimate.notes if shown else [])
ui.go_to("bayes")
