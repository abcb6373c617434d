"""Methods: the governing result, and what the other methods give for comparison."""

from typing import Any

import streamlit as st

from corewise import ui
from corewise.findings import methods as findings
from corewise.sections import methods as section
from corewise.strength.methods import CURRENT
from corewise.strength.options import OPTION_RANGES
from corewise.strength.rule_sets import RULE_SETS
from corewise.strength.sample import MIN_CORES
from corewise.ui import all_regions

region = ui.page("Methods")
if region.governing is None:
    ui.require_cores(region, MIN_CORES)
form = ui.Form("methods")
method_names = findings.choices(region)


def choose_methods() -> None:
    """Draw the choice of the governing method, and that of the group to compare it with."""
    by_rule_set = {None: f"As the rule set {RULE_SETS[region.rules].name} chooses"}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.segmented_control(
            "Compare with", findings.GROUPS, default=CURRENT, required=True, key="method group"
        )
        chosen = form.select("headline", "Governing method", by_rule_set | method_names, width=320)
        all_regions.button(
            "Use this method in all regions",
            lambda settings: {"methods": settings.methods.changed({"headline": chosen})},
        )


def option(field: str, label: str, about: str, step: float = 0.01, **widget: Any) -> None:
    """Draw the number input of one method option, with its allowed range in the help."""
    lowest, highest = OPTION_RANGES[field]
    form.number(field, label, step=step, help=f"{about} From {lowest:g} to {highest:g}.", **widget)


def edit_options() -> None:
    """Draw the inputs of all method options."""
    left, right = st.columns(2)
    with left:
        about = "For ISO 16269 and order statistics: the probability of being on the safe side."
        option("confidence", "Confidence", about, step=0.05)
        about = "How fast the logarithm of the failure probability falls with strength."
        option("slope", "Slope b of ALSR (1/MPa)", about)
    with right:
        label, about = "Known coefficient of variation", "For EN 1990, if it is known beforehand."
        option("known_cov", label, about, optional=True, placeholder="none")
        label, about = "Minimum coefficient of variation", "For EN 1990, which advises 0.10."
        default = str(region.options["min_cov"] or "none")
        option("min_cov", label, about, optional=True, placeholder=default)


def show_working() -> None:
    """Draw the choice of a method, and that method's worked steps."""
    governing = {None: "The governing method"}
    method = form.select("worked", "Method", governing | method_names, width=420)
    ui.draw(section.working(region, method), folded=False)


ui.draw(ui.once(section.answer, region), choose_methods)
ui.draw(ui.once(section.comparison, region, st.session_state["method group"]))

with st.expander("Method options"):
    edit_options()
with st.expander("How this is calculated"):
    show_working()
if region.estimates["order-statistics"].applicable:
    ui.fold(
        "The confidence that each method implies", ui.draw, [section.implied_confidence(region)]
    )
ui.next_page()
