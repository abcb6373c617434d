"""The inputs that the existing structure and the cover design have in common."""

import streamlit as st

from corewise import ui
from corewise.carbonation import model, tables
from corewise.carbonation.concrete import CEMENTS, CLASS_DEPTHS

_KNOWN_BY = {
    "mix": "Cement and w/c",
    "class": "Resistance class",
    "rate": "Laboratory rate",
    "r_acc": "Inverse resistance",
}


def exposure(form: ui.Form) -> None:
    names = {name: f"{name}, {c.description}" for name, c in model.exposure_classes().items()}
    open_choice = {} if form.inputs.exposure else {None: "Choose"}
    form.select("exposure", "Exposure class", {**open_choice, **names})


def concrete(form: ui.Form) -> None:
    match form.inputs.concrete.known_by:
        case "mix":
            left, right = st.columns(2)
            with left:
                form.select(
                    "concrete.cement", "Cement", {None: "Unknown"} | {c: c for c in CEMENTS}
                )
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


def conditions(form: ui.Form, name: str) -> None:
    """`name` is the view. An inspector seldom knows the mix, so "existing" has it folded here."""
    ui.fold("Concrete, climate and target", _conditions, form, name)


def _conditions(form: ui.Form, name: str) -> None:
    preset = model.exposure_classes().get(form.inputs.exposure)

    def override(field: str, label: str, step: float, hint: str = "") -> None:
        placeholder = "By exposure class"
        if preset:
            usual = getattr(preset if field == "target_beta" else preset.climate, field)
            placeholder = f"{'None' if usual is None else f'{usual:g}'} in {preset.name}"
        form.number(
            f"conditions.{field}",
            label,
            optional=True,
            step=step,
            placeholder=placeholder,
            help=hint or None,
        )

    left, right, _ = st.columns([1, 2, 1])
    with left:
        form.select("concrete.known_by", "Describe the concrete by", _KNOWN_BY)
    if name == "existing":
        with right:
            concrete(form)
    first, second, third, fourth = st.columns(4)
    with first:
        form.number("conditions.curing_days", "Curing (days)", step=1.0)
    with second:
        override("rh", "Mean air humidity (%)", 1.0)
        override("rh_sd", "Its standard deviation (%)", 1.0)
    with third:
        hint = "ToW: the share of days with over 2.5 mm of rain."
        override("tow", "Share of rain days", 0.05, hint)
        hint = "1 for a horizontal face, 0.3 to 0.6 to windward, 0.1 to 0.3 to leeward."
        override("p_sr", "Probability of driving rain", 0.05, hint)
    with fourth:
        hint = "Other documents ask for 0.5 to 2.3."
        override("target_beta", "Target β", 0.1, hint)
        hint = "400 ppm is 0.00073. The default allows for 50 years of growth."
        form.number("conditions.co2", "CO₂ (kg/m³)", step=0.00005, help=hint)
    if st.toggle("Look up climates and curing times", key=f"look up {name}"):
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
