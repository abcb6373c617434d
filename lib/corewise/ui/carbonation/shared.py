"""The layout of a view of the Carbonation page, and the inputs that two views have in common."""

from collections.abc import Callable, Sequence

import streamlit as st

from corewise import ui
from corewise.carbonation import model, tables
from corewise.carbonation.concrete import CEMENTS, CLASS_DEPTHS
from corewise.sections.blocks import Block, Table

_KNOWN_BY = {
    "mix": "Cement and w/c",
    "class": "Resistance class",
    "rate": "Laboratory rate",
    "r_acc": "Inverse resistance",
}


def draw_view(blocks: Sequence[Block], inputs: Callable[[], None]) -> None:
    """Draw the answer, then the `inputs` beside the cautions and charts, and the rest below."""
    answer, *rest = blocks
    first_table = next((i for i, block in enumerate(rest) if isinstance(block, Table)), len(rest))
    ui.draw([answer])
    left, right = st.columns([1, 2.1], gap="medium")
    with left:
        inputs()
    with right:
        ui.draw(rest[:first_table])
    # One container, so that the folds below stay open when the result comes or goes.
    with st.container():
        ui.draw(rest[first_table:])


def exposure_input(form: ui.Form) -> None:
    """Draw the choice of the exposure class."""
    names: dict[str | None, str] = {} if form.inputs.exposure else {None: "Choose"}
    for name, exposure in model.exposure_classes().items():
        names[name] = f"{name}, {exposure.description}"
    form.select("exposure", "Exposure class", names)


def concrete_inputs(form: ui.Form) -> None:
    """Draw the inputs for the chosen way of describing the concrete."""
    match form.inputs.concrete.known_by:
        case "mix":
            left, right = st.columns(2)
            with left:
                cements = {None: "Unknown"} | {name: name for name in CEMENTS}
                form.select("concrete.cement", "Cement", cements)
            with right:
                form.number(
                    "concrete.w_c", "w/c ratio", optional=True, step=0.05, placeholder="Unknown"
                )
        case "class":
            names = {None: "Choose"} | {name: name for name in CLASS_DEPTHS}
            form.select("concrete.resistance_class", "Resistance class", names)
        case "rate":
            form.number(
                "concrete.rate", "Laboratory rate k_NAC (mm/√year)", optional=True, step=0.1
            )
        case "r_acc":
            form.number(
                "concrete.r_acc",
                "Inverse resistance R_ACC, (mm²/yr)/(kg/m³)",
                optional=True,
                step=500.0,
                help="From the accelerated test. A larger value is a worse concrete. Multiply a "
                f"value in 10⁻¹¹ (m²/s)/(kg/m³) by {model.R_UNIT}.",
            )


def conditions_fold(form: ui.Form, view: str) -> None:
    """Draw the folded inputs for concrete, climate and target, in "existing" or "design"."""
    ui.fold("Concrete, climate and target", _conditions, form, view)


def _conditions(form: ui.Form, view: str) -> None:
    left, right, _ = st.columns([1, 2, 1])
    with left:
        form.select("concrete.known_by", "Describe the concrete by", _KNOWN_BY)
    # An inspector seldom knows the mix. A designer has it among the main inputs.
    if view == "existing":
        with right:
            concrete_inputs(form)

    first, second, third, fourth = st.columns(4)
    with first:
        form.number("conditions.curing_days", "Curing (days)", step=1.0)
    with second:
        _override(form, "rh", "Mean air humidity (%)", 1.0)
        _override(form, "rh_sd", "Its standard deviation (%)", 1.0)
    with third:
        hint = "ToW: the share of days with over 2.5 mm of rain."
        _override(form, "tow", "Share of rain days", 0.05, hint)
        hint = "1 for a horizontal face, 0.3 to 0.6 to windward, 0.1 to 0.3 to leeward."
        _override(form, "p_sr", "Probability of driving rain", 0.05, hint)
    with fourth:
        _override(form, "target_beta", "Target β", 0.1, "Other documents ask for 0.5 to 2.3.")
        hint = "400 ppm is 0.00073. The default allows for 50 years of growth."
        form.number("conditions.co2", "CO₂ (kg/m³)", step=0.00005, help=hint)
    if st.toggle("Look up climates and curing times", key=f"look up {view}"):
        _look_up_tables()


def _override(form: ui.Form, field: str, label: str, step: float, hint: str | None = None) -> None:
    """Draw an input that replaces a value of the exposure class, and shows that while empty."""
    exposure = model.exposure_classes().get(form.inputs.exposure)
    if exposure is None:
        placeholder = "By exposure class"
    else:
        usual = exposure.target_beta if field == "target_beta" else getattr(exposure.climate, field)
        placeholder = "None" if usual is None else f"{usual:g}"
        placeholder += f" in {exposure.name}"
    path = f"conditions.{field}"
    form.number(path, label, optional=True, step=step, placeholder=placeholder, help=hint)


def _look_up_tables() -> None:
    ui.table(tables.climate_stations(), "Climates", caption=f"{tables.SOURCE}, Table 39.")
    ui.table(
        tables.driving_rain(),
        "Driving rain",
        caption="Probability of driving rain by the side that a face looks to (Table 40).",
    )
    ui.table(
        tables.curing_days(),
        "Curing times",
        caption="For XC2 to XC4 (Table 6). Rapid, medium and slow concretes reach 50, 30 "
        "and 15 % of their 28-day strength in two days.",
    )
