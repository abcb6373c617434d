"""Assessment values: what goes into the structural check, and what the testing gained."""

import streamlit as st

from corewise import ui
from corewise.charts import assessment as charts
from corewise.findings import assessment as findings
from corewise.safety import properties
from corewise.safety.assessment import FORMATS
from corewise.safety.routes import ROUTES
from corewise.safety.target import CONSEQUENCES, LEVELS

region = ui.page("Assessment values")
form = ui.Form("assessment")
result = ui.once(findings.of_region, region)

ui.answer(findings.answer(region, result), findings.detail(region, result))
with st.container():
    ui.warnings(c for c in findings.cautions(region, result) if c not in result.problems.values())
    if not result.concrete:
        ui.go_to("data", "Load or type cores")

first, second, third, fourth = st.columns([4, 5, 3, 5], vertical_alignment="bottom")
with first:
    form.select("consequence_class", "Consequence class", CONSEQUENCES)
with second:
    form.select("level", "Target as for", LEVELS)
with third:
    form.number("years", "Remaining years", step=1)
with fourth:
    route = form.select("route", "Partial factors", ROUTES)
# One container for all that comes and goes, so that the folds below keep their place and stay open.
with st.container():
    if route == "own":
        left, right, _ = st.columns([1, 1, 2])
        with left:
            form.number("own_gamma_c", "Your γ_c", step=0.05)
        with right:
            form.number("own_gamma_s", "Your γ_s", step=0.05)

    if "concrete" in result.scatter:
        left, right = st.columns(2)
        with left:
            ui.chart("Partial factor against target", charts.factor_against_target, result)
        with right:
            ui.chart("Partial factor against scatter", charts.factor_against_scatter, result)
    if shown := list(result.concrete or result.steel):
        ui.table(
            result.table, "Assessment values", FORMATS, result.target.sentence, [shown.index(route)]
        )
    else:
        ui.paragraph(result.target.sentence)
    ui.notes(result.remarks)

with st.expander("Reinforcement tests", expanded=bool(form.inputs.yield_strengths)):
    form.numbers(
        "yield_strengths",
        "Yield strengths (MPa), at least 3",
        placeholder="445.4  431.7  416.5  452.6",
    )
    if result.bars:
        ui.caption(result.bars.sentence)
    if problem := result.problems.get("yield_strengths"):
        ui.error(problem)


def factor_options() -> None:
    left, middle, right = st.columns(3)
    with left:
        form.number(
            "documented_fck",
            "Documented f_ck (MPa), to compare with",
            optional=True,
            step=1.0,
            help="From the drawings, on the cylinder basis. The gain is measured against it.",
        )
        form.number(
            "alpha_cc",
            "Factor for sustained load α_cc",
            step=0.05,
            help="In Germany 0.85 for reinforced and 0.70 for plain concrete, old or new.",
        )
        form.toggle("surveyed", "Geometry was surveyed", help="For the design value method.")
    with middle:
        form.number("min_cov_concrete", "Least V of the concrete", step=0.01)
        form.number("min_cov_steel", "Least V of the steel", step=0.01)
        form.toggle(
            "fixed_model_factor",
            "Fixed model factor γ_Rd",
            help="For the design value method: a model factor that does not follow the target.",
        )
    with right:
        distributions = {"lognormal": "Log-normal", "normal": "Normal"}
        form.select("distribution", "Distribution of the strengths", distributions)
        form.number("load_effect_cov", "V of the load-effect model", step=0.01)
        ui.caption(
            f"This gives γ_Sd = {result.load_model_factor[-1].value:.2f}. Factors for the actions "
            "themselves are not covered."
        )


ui.fold("Options for the factors", factor_options)

with st.container():
    st.subheader("Tensile strength and modulus", anchor=False)
    if result.concrete:
        left, right = st.columns(2)
        with left:
            ui.chart("Tensile strength", charts.tensile_strength, result)
        with right:
            ui.chart("Modulus", charts.modulus, result)
    if len(table := result.properties):
        ui.table(table, "Tensile strength and modulus", {"Value (MPa)": ""}, properties.roughness())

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
        if problem := result.problems.get("splitting_results"):
            ui.error(problem)

with st.expander("How this is calculated"):
    ui.titled_steps(result.steps)
form.report_switch()
ui.go_to("reliability")
