"""The Carbonation page's view of an existing structure."""

from collections.abc import Mapping
from operator import attrgetter
from typing import Any

import streamlit as st

from corewise import ui
from corewise.carbonation import examples
from corewise.carbonation.readings import summarise
from corewise.charts import carbonation as charts
from corewise.errors import InputError
from corewise.findings.carbonation.existing import METHOD, RemainingLife, remaining_life
from corewise.ui import carbonation as shared

_WHAT_TO_ENTER = (
    "Start with what the inspection gave: age, exposure, carbonation depths and covers.",
    "Read each depth on a fresh fracture with phenolphthalein, at a place of its own.",
    "The mix may stay unknown. If you know it, enter it under Concrete, climate and target.",
    "To see a finished case first, choose an example under Structure.",
)


class _StructureForm(ui.Form):
    """Stores the structure that it shows at the first change."""

    def __init__(self) -> None:
        super().__init__("carbonation.existing")
        self._page = ui.Form("carbonation")

    def get(self, field: str) -> Any:
        inputs = examples.shown(self._page.inputs, own_cores=ui.project().example is None)
        return attrgetter(field)(inputs) if field else inputs

    def set(self, changes: Mapping[str, Any]) -> None:
        if "example" in changes:
            self._page.set(dict(examples.with_structure(self._page.inputs, changes["example"])))
            return
        self._page.set({"existing": self.inputs})
        if "exposure" in changes and self.inputs.example:
            # The example's own climate would otherwise hide that of the new class.
            changes = {
                **changes,
                **{f"conditions.{f}": None for f in ("rh", "rh_sd", "tow", "p_sr")},
            }
        super().set(changes)


def show() -> None:
    form = _StructureForm()
    result = _answer(form)
    left, right = st.columns([1, 2.1], gap="medium")
    with left:
        _main_inputs(form)
    with right:
        if result:
            ui.chart("Front and cover", charts.front, result, caption=charts.front_caption(result))
            ui.chart("Reliability over time", charts.reliability, result)
        else:
            ui.notes(_WHAT_TO_ENTER)
    # One container, so that the folds below keep their place and stay open.
    with st.container():
        if result:
            names = list(result.table["Forecast"])
            bold = [names.index(result.governing)] if result.governing else []
            ui.table(result.table, "Service life", bold=bold)
            ui.notes(result.notes)
    shared.conditions(form, "existing")
    _further_inputs(form)
    if result:
        with st.expander("How this is calculated"):
            ui.paragraph(METHOD)
            ui.worked_steps(result.steps, None)
        form.report_switch()


def _answer(form: ui.Form) -> RemainingLife | None:
    with st.container():
        try:
            result = remaining_life(form.inputs)
        except InputError as error:
            ui.answer("No service life yet.", str(error))
            return None
        ui.answer(result.answer, result.detail)
        ui.warnings(result.warnings)
        if result.example:
            ui.caption(result.example)
        return result


def _main_inputs(form: ui.Form) -> None:
    names = {n: f"Example: {s.name}" for n, s in examples.field_structures().items()}
    form.select("example", "Structure", {None: "My own structure", **names})
    form.number("age", "Age (years)", optional=True, step=1.0, help="At the latest survey.")
    shared.exposure(form)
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
        help="One reading per place, all from one face. Use a region for each further face.",
    )
    if found := summarise(values, "Reading"):
        ui.caption(f"{found}.")


def _further_inputs(form: ui.Form) -> None:
    with st.expander("An earlier survey"):
        left, right = st.columns([1, 3])
        with left:
            form.number("earlier.age", "Age then (years)", optional=True, step=1.0)
        with right:
            _readings(form, "earlier.depths", "Depths then (mm)", "7  9  6")
    ui.fold("Assumed scatter", _scatter, form)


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
            help="Of the depth from place to place. The field structures show 0.20 to 0.57.",
        )
        form.number("scatter.local_cov_sd", "Standard deviation of its logarithm", step=0.1)
    with third:
        form.number("scatter.model_sd", "Model uncertainty (logarithmic)", step=0.05)
        form.number("scatter.exponent_sd", "Uncertainty of the time exponent", step=0.01)
    ui.caption("All but the first belong to our update. Their defaults are judgement.")
