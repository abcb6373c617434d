"""Methods: the headline value, and what every other method says."""

import streamlit as st

from corewise import ui
from corewise.charts import methods as charts
from corewise.findings import methods as findings
from corewise.findings.data import ABOUT_CLASS
from corewise.strength.rule_sets import RULE_SETS
from corewise.ui import all_regions

region = ui.page("Methods", needs=0 if ui.project().region().governing else 3)
form, headline = ui.Form("methods"), region.governing
assert headline is not None

names = {found.method: found.name for found in findings.in_order(region)}

ui.answer(headline.sentence, headline.explanation)
ui.warnings(region.warnings)
with st.container(horizontal=True, vertical_alignment="bottom"):
    default = {None: f"As the rule set {RULE_SETS[region.rules].name} chooses"}
    chosen = form.select("headline", "Governing method", default | names, width=340)
    all_regions.button(
        "Use this method in all regions",
        lambda settings: {"methods": settings.methods.changed({"headline": chosen})},
    )
ui.chart("Methods", charts.methods, region, caption="The dotted line marks the weakest core.")
ui.table(
    ui.once(findings.method_table, region),
    "Methods",
    findings.FORMATS,
    findings.record_basis(region),
    findings.governing_row(region),
)
ui.caption(ABOUT_CLASS)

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
        least = f"{region.options['min_cov'] or 'none'}"
        form.number("min_cov", "Least V", optional=True, step=0.01, help=about, placeholder=least)
    with columns[3]:
        about = "How fast lg of the failure probability falls with strength. See Reliability."
        form.number("slope", "ALSR slope b (1/MPa)", step=0.01, help=about)


def implied_confidence() -> None:
    caption = (
        "The curve is the order-statistics estimate at each confidence; apart from 50 and 75 % it "
        "is our reconstruction. Methods beyond its ends are not shown."
    )
    ui.chart("Implied confidence", charts.implied_confidence, region, caption=caption)


if region.estimates["order-statistics"].applicable:
    ui.fold("The confidence that each method implies", implied_confidence)

with st.expander("How this is calculated"):
    governing = {None: f"The governing one ({headline.estimate.name})"}
    shown = form.select("worked", "Method", governing | names, width=420)
    estimate = region.estimates.get(shown, headline.estimate)
    ui.worked_steps(estimate.steps, title=None)
    ui.notes(estimate.notes if shown else [])
ui.go_to("bayes")
