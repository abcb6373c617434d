"""The inputs of the Acceptance page."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from corewise.acceptance.codes import CODES
from corewise.acceptance.units import UNITS, from_mpa, to_mpa
from corewise.findings.acceptance import further_inputs, specified_by_records
from corewise.project.region import Region
from corewise.ui.forms import Form

_STRENGTH_FIELDS = ("cylinder_strength", "cube_grade")
_STRENGTH_STEPS = {"MPa": 5.0, "psi": 500.0}


class AcceptanceForm(Form):
    """A form that shows the specified strength in the chosen unit, and stores it in MPa."""

    def __init__(self) -> None:
        super().__init__("acceptance")

    def get(self, field: str) -> Any:
        """Return the field's value; a strength is in the chosen unit."""
        value = super().get(field)
        if field in _STRENGTH_FIELDS and value is not None:
            return from_mpa(value, self.inputs.unit)
        return value

    def set(self, changes: Mapping[str, Any]) -> None:
        """Store the fields; a strength is given in the chosen unit."""
        stored = dict(changes)
        for field in _STRENGTH_FIELDS:
            if stored.get(field) is not None:
                stored[field] = to_mpa(stored[field], self.inputs.unit)
        super().set(stored)


def acceptance_inputs(form: AcceptanceForm, region: Region) -> None:
    """Draw the inputs in one row. Sizes are asked for only where the cores do not give them."""
    first, second, third, fourth, fifth = st.columns([6, 3, 7, 5, 4], vertical_alignment="bottom")
    with first:
        names = {key: f"{code.name} with {code.conversion}" for key, code in CODES.items()}
        form.select("code", "Code", names)
    with second:
        form.select("unit", "Unit", list(UNITS))
    with third:
        _specified_strength(form, region)
    fields = further_inputs(region)
    if "diameter" in fields:
        with fourth:
            hint = "For the cores without one. IS 516 raises the strength of cores up to 80 mm."
            form.number("diameter", "Diameter (mm)", optional=True, step=5.0, help=hint)
    if "h_over_d" in fields:
        with fifth:
            hint = "For the cores without sizes. Clear it to take the shape of their basis."
            form.number("h_over_d", "Height/diameter", optional=True, step=0.25, help=hint)


def _specified_strength(form: AcceptanceForm, region: Region) -> None:
    inputs = form.inputs
    placeholder = None
    if stand_in := specified_by_records(region):
        placeholder = f"{from_mpa(stand_in.strength, inputs.unit):g}, unless you enter another"
    form.number(
        inputs.specified_field,
        f"{CODES[inputs.code].specified_title} ({inputs.unit})",
        optional=True,
        step=_STRENGTH_STEPS[inputs.unit],
        placeholder=placeholder,
    )
