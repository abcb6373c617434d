"""Assessment values: what goes into the structural check."""

import streamlit as st

from corewise import ui
from corewise.safety import properties
from corewise.safety.routes import ROUTES
from corewise.safety.target import CONSEQUENCES, LEVELS
from corewise.sections import assessment as section

region = ui.page("Assessment values")
form, assessment = ui.Form("assessment"), region.assessment


def target_and_route() -> None:
    """Ask for the target reliability, and for the route to the partial factors."""
    first, second, third, fourth = st.columns([4, 5, 3, 5], vertical_alignment="bottom")
    with first:
        form.select("consequence_class", "Consequence class", CONSEQUENCES)
    with second:
        form.select("level", "Target as for", LEVELS)
    with third:
        form.number("years", "Remaining years", step=1)
    with fourth:
        route = form.select("route", "Partial factors", ROUTES)
    # One container for all that comes and goes, so that the folds below stay open.
    with st.container(horizontal=True):
        if route == "own":
            form.number("own_gamma_c", "Your γ_c", step=0.05, width=200)
            form.number("own_gamma_s", "Your γ_s", step=0.05, width=200)
        if not assessment.concrete:
            ui.go_to("data", "Load or type cores")


def factor_options() -> None:
    """Ask for the options that few users need."""
    left, middle, right = st.columns(3)
    with left:
        form.number(
            "documented_fck",
            "Documented f_ck (MPa), to compare with",
            optional=True,
            step=1.0,
            help="From the drawings, on the cylinder basis. It outranks the documented class.",
        )
        form.number(
            "alpha_cc",
            "Factor for sustained load α_cc",
            step=0.05,
            help="A national choice. In Germany 0.85 for reinforced and 0.70 for plain concrete.",
        )
        form.toggle("surveyed", "Geometry was surveyed", help="For the design value method.")
    with middle:
        form.number("min_cov_concrete", "Minimum coefficient of variation, concrete", step=0.01)
        form.number("min_cov_steel", "Minimum coefficient of variation, steel", step=0.01)
        form.toggle(
            "fixed_model_factor",
            "Fixed model factor γ_Rd",
            help="For the design value method: a model factor that does not follow the target.",
        )
    with right:
        distributions = {"lognormal": "Log-normal", "normal": "Normal"}
        form.select("distribution", "Distribution of the strengths", distributions)
        form.number("load_effect_cov", "Coefficient of variation, load-effect model", step=0.01)
        ui.caption(
            f"This gives γ_Sd = {assessment.load_model_factor[-1].value:.2f}. Factors for the "
            "actions themselves are not covered."
        )


with_faulty_tests = False
ui.draw(ui.once(section.blocks, region, with_faulty_tests), target_and_route)
ui.fold("Options for the factors", factor_options)

with st.expander("Reinforcement tests", expanded=bool(form.inputs.yield_strengths)):
    form.numbers(
        "yield_strengths",
        "Yield strengths (MPa), at least 3",
        placeholder="445.4  431.7  416.5  452.6",
    )
    if problem := assessment.problems.get("yield_strengths"):
        ui.error(problem)

with st.expander("Splitting tests and aggregate", expanded=bool(form.inputs.splitting_results)):
    left, right = st.columns([2, 1])
    with right:
        kinds = {"strength": "Splitting strengths (MPa)", "load": "Failure loads (kN)"}
        kind = form.select("splitting_as", "Results are given as", kinds)
        rocks = {rock: rock.capitalize() for rock in properties.AGGREGATE_FACTORS}
        form.select("aggregate", "Aggregate, for the Model Code's modulus", rocks)
    with left:
        form.numbers("splitting_results", f"{kinds[kind]}, at least 3")
        if kind == "load":
            with st.container(horizontal=True):
                form.number("splitting_diameter", "Specimen diameter (mm)", step=1.0)
                form.number("splitting_length", "Specimen length (mm)", step=1.0)
        if problem := assessment.problems.get("splitting_results"):
            ui.error(problem)

form.report_switch()
ui.next_page()
