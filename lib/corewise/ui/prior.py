"""The inputs for what is known of a concrete beforehand."""

import streamlit as st

from corewise.project.region import Region
from corewise.strength import classes
from corewise.strength.inputs import OWN_MEAN
from corewise.ui import state, text
from corewise.ui.forms import Form

KNOWN = {
    "nothing": "Nothing",
    "eurocode": "A Eurocode class",
    "1972": "A class of 1972 to 2001",
    "1916": "A class of 1916 to 1972",
    "quantiles": "Median and 5 % quantile",
    "parameters": "The prior's parameters",
}
QUALITY = {"A": "A: large, well supervised", "B": "B: medium", "C": "C: small, untested"}
ABOUT_QUALITY = (
    "A: an engineer on site, batching by weight, 30 or more test specimens. "
    "B: a foreman, 3 to 10 specimens. C: batching by volume, no specimens."
)


def choose_what_is_known() -> None:
    """Draw the choice of the kind of prior, and the inputs for that kind."""
    form = Form("prior")
    known = form.select("known", "What is known beforehand", KNOWN)
    if known == "eurocode":
        form.select("class_eurocode", "Class", list(classes.EUROCODE))
    elif known == "1972":
        form.select("class_1972", "Class", list(classes.FROM_1972))
    elif known == "1916":
        names = {name: name for name in classes.FROM_1916} | {OWN_MEAN: "A mean cube strength"}
        if form.select("class_1916", "Class", names) == OWN_MEAN:
            form.number("wb28", "W_b28 (kp/cm²)", step=10)
        form.select("quality", "Building site", QUALITY, help=ABOUT_QUALITY)
    elif known == "quantiles":
        form.number("median", "Median (MPa)", step=1.0)
        form.number("fck", "5 % quantile (MPa)", step=1.0)
    elif known == "parameters":
        form.number("gamma", "γ_0, mean of ln(strength in MPa)", step=0.05)
        form.number("xi", "ξ_0, its standard deviation", step=0.01)
    else:
        text.caption("If drawings or records name a concrete class, choose its era above.")


def weight_slider() -> None:
    """Draw one slider for both weights, which keep their ratio."""
    form = Form("prior")
    inputs, key = form.inputs, f"{state.generation()}|prior weight"
    if inputs.known == "nothing":
        return

    def store() -> None:
        kappa = st.session_state[key]
        eta = min(max(inputs.eta * kappa / inputs.kappa, 1), 1000)
        form.set({"kappa": kappa, "eta": float(f"{eta:.12g}")})

    st.session_state[key] = inputs.kappa
    st.slider(
        "Weight of the prior, in cores",
        min(1.0, inputs.kappa),
        max(30.0, inputs.kappa),
        step=1.0,
        format="%g",
        key=key,
        on_change=store,
        help="Betz et al. use 3 for the mean and 7 for the scatter. This moves both in proportion.",
    )


def cores_slider(region: Region) -> int:
    """Draw a slider for how many cores this page uses, and return it. The project keeps all."""
    if region.n < 2:
        return region.n
    key = f"{state.generation()}|{region.name}|first of {region.n}"
    about = "In file order, and on this page only: results elsewhere use all cores."
    return st.slider("Cores used so far", 0, region.n, region.n, key=key, help=about)


def options_fold() -> None:
    """Draw the folded options: the weights, the factor and the conformity tests."""
    form = Form("prior")
    if form.inputs.known == "nothing":
        return
    from_class = form.inputs.by_class
    with st.expander("Prior options and conformity tests" if from_class else "Prior options"):
        left, middle, right = st.columns(3)
        with left:
            form.number("kappa", "κ_0, cores that the mean is worth", step=1.0)
        with middle:
            about = "Betz et al. use 7, the JCSS model code 10."
            form.number("eta", "η_0, cores that the scatter is worth", step=1.0, help=about)
        if not from_class:
            return
        with right:
            about = (
                "It covers sustained load and ageing too. With conformity tests, 0.85 is advised."
            )
            form.number("factor", "Factor from laboratory to structure", step=0.05, help=about)
        tests, basis = st.columns([2, 1])
        with tests:
            about = "They update the prior before the cores do. This is Corewise's extension."
            label = "Conformity tests from construction (MPa)"
            given = form.numbers(
                "conformity", label, placeholder="Such as: 44.1  47.5  45.2", help=about
            )
        with basis:
            bases = {None: "Choose", "cube": "150 mm cubes (× 0.82)", "cylinder": "Cylinders"}
            if not form.select("conformity_basis", "Tested on", bases) and given:
                text.error("Say what they were tested on. Until then they do not count.")
