"""The inputs of the idealised column."""

import streamlit as st

from corewise.safety.inputs import ReliabilityInputs
from corewise.safety.limit_state import VARIABLES, Variable
from corewise.ui.forms import Form

# The variables as they stand on the page, two to a row, each with the step of its input.
_STEPS = {
    "permanent": 100.0,
    "variable": 100.0,
    "width": 0.05,
    "depth": 0.05,
    "resistance_model": 0.05,
    "load_model": 0.05,
    "fy": 10.0,
}
_COLUMN_WIDTHS = (3, 2, 3, 2)


def column_inputs(form: Form) -> None:
    """Draw an input for every field of the column, and a button that resets them all."""
    variables = {variable.field: variable for variable in VARIABLES}
    rows = [st.columns(_COLUMN_WIDTHS, vertical_alignment="bottom") for _ in range(4)]
    cells = iter([cell for row in rows for cell in row])
    for field, step in _STEPS.items():
        with next(cells):
            _mean_input(form, variables[field], step)
        with next(cells):
            form.number(f"{field}_cov", f"V of {variables[field].symbol}", step=0.01)
    with next(cells):
        form.number("steel_ratio", "Reinforcement ratio ρ", step=0.001)

    first, second, third, fourth = st.columns(_COLUMN_WIDTHS, vertical_alignment="bottom")
    with first:
        form.number("margin", "Normal model: mean above f_ck (MPa)", step=1.0)
    with second:
        form.number("strength_sd", "Its standard deviation (MPa)", step=0.1)
    with third:
        form.number("fit_from", "Fit the line from f_ck (MPa)", step=1.0)
    with fourth:
        form.number("fit_to", "Up to (MPa)", step=1.0)

    published = ReliabilityInputs()
    st.button(
        "Back to the published column",
        on_click=form.set,
        args=(published.model_dump(),),
        disabled=form.inputs == published,
    )


def _mean_input(form: Form, variable: Variable, step: float) -> None:
    label = f"{variable.name} {variable.symbol}"
    if variable.unit:
        label += f" ({variable.unit})"
    mean = "The mean of the largest load in 50 years" if variable.symbol == "Q" else "The mean"
    form.number(
        variable.field, label, step=step, help=f"{mean}. Distribution: {variable.distribution}."
    )
