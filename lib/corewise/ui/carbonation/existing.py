"""The Carbonation page's view of an existing structure."""

from collections.abc import Mapping
from operator import attrgetter
from typing import Any

import streamlit as st

from corewise import ui
from corewise.carbonation import examples
from corewise.carbonation.readings import summarise
from corewise.sections.blocks import Items
from corewise.sections.carbonation import existing_blocks
from corewise.ui.carbonation import shared

_CLIMATE_FIELDS = ("conditions.rh", "conditions.rh_sd", "conditions.tow", "conditions.p_sr")
_WHAT_TO_ENTER = (
    "Start with what the inspection gave: age, exposure, carbonation depths and covers.",
    "Read each depth on a fresh fracture with phenolphthalein, at a location of its own.",
    "The mix may stay unknown. If you know it, enter it under Concrete, climate and target.",
    "To see a finished case first, choose an example under Structure.",
)


class _StructureForm(ui.Form):
    """A form that shows an example or an empty structure, and stores it at the first change."""

    def __init__(self) -> None:
        super().__init__("carbonation.existing")
        self._page = ui.Form("carbonation")

    def get(self, field: str) -> Any:
        """Return a field of the structure that is shown, or with "" that structure."""
        own_cores = ui.project().example is None
        inputs = examples.current_structure(self._page.inputs, own_cores)
        return attrgetter(field)(inputs) if field else inputs

    def set(self, changes: Mapping[str, Any]) -> None:
        """Store the changes. A change of `example` switches to another structure."""
        if "example" in changes:
            self._page.set(dict(examples.switch_structure(self._page.inputs, changes["example"])))
            return
        self._page.set({"existing": self.inputs})
        if "exposure" in changes and self.inputs.example:
            # The example's own climate would otherwise hide that of the new class.
            changes = {**changes, **dict.fromkeys(_CLIMATE_FIELDS)}
        super().set(changes)


def show() -> None:
    """Draw the view."""
    form = _StructureForm()
    answer, *result = ui.once(existing_blocks, form.inputs)
    beside_inputs = result or [Items(_WHAT_TO_ENTER)]
    shared.draw_view([answer, *beside_inputs], lambda: _main_inputs(form))
    shared.conditions_fold(form, "existing")
    _earlier_survey(form)
    ui.fold("Assumed scatter", _scatter, form)
    if result:
        form.report_switch()


def _main_inputs(form: ui.Form) -> None:
    structures = examples.field_structures()
    names = {number: f"Example: {structure.name}" for number, structure in structures.items()}
    form.select("example", "Structure", {None: "My own structure", **names})
    form.number("age", "Age (years)", optional=True, step=1.0, help="At the latest survey.")
    shared.exposure_input(form)
    if form.inputs.summary:
        mean, sd, count = st.columns(3, vertical_alignment="bottom")
        with mean:
            form.number("summary.mean", "Mean depth (mm)", step=1.0)
        with sd:
            form.number("summary.sd", "Standard deviation (mm)", step=0.5)
        with count:
            form.number("summary.n", "Number of readings", optional=True, step=1)
    else:
        _readings(form, "depths", "Carbonation depths (mm)", "12  15  9")
    _readings(form, "covers", "Measured covers (mm)", "38  35")
    form.number("cover", "Nominal cover (mm)", optional=True, step=5.0, placeholder="Unknown")


def _readings(form: ui.Form, field: str, label: str, such_as: str) -> None:
    values = form.numbers(
        field,
        label,
        placeholder=f"Type or paste, such as {such_as}",
        help="One reading per location, all from one face. Use a region for each further face.",
    )
    if statistics := summarise(values, "Reading"):
        ui.caption(f"{statistics}.")


def _earlier_survey(form: ui.Form) -> None:
    with st.expander("An earlier survey"):
        left, right = st.columns([1, 3])
        with left:
            form.number("earlier.age", "Age then (years)", optional=True, step=1.0)
        with right:
            _readings(form, "earlier.depths", "Depths then (mm)", "7  9  6")


def _scatter(form: ui.Form) -> None:
    first, second, third = st.columns(3)
    with first:
        form.number(
            "cover_sd",
            "Standard deviation of the cover (mm)",
            step=1.0,
            help="About 6 for good workmanship, 8 for normal and 10 for unregulated.",
        )
        form.number("scatter.reading_sd", "Error of one depth reading (mm)", step=0.5)
    with second:
        form.number(
            "scatter.local_cov",
            "Local coefficient of variation",
            step=0.05,
            help="Of the depth between locations. The field structures show 0.20 to 0.57.",
        )
        form.number("scatter.local_cov_sd", "Standard deviation of its logarithm", step=0.1)
    with third:
        form.number("scatter.model_sd", "Model uncertainty (logarithmic)", step=0.05)
        form.number("scatter.exponent_sd", "Uncertainty of the time exponent", step=0.01)
    ui.caption("All but the first belong to Corewise's update. They are not calibrated.")
