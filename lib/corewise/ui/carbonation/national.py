"""The Carbonation page's view of seven countries' rules."""

from corewise import ui
from corewise.carbonation import model
from corewise.carbonation.national import EXPOSURES
from corewise.sections.carbonation import national_blocks
from corewise.ui.carbonation import shared


def show() -> None:
    """Draw the view."""
    form = ui.Form("carbonation")
    blocks = national_blocks(form.inputs.national_exposure, form.inputs.national_years)
    shared.draw_view(blocks, lambda: _inputs(form))


def _inputs(form: ui.Form) -> None:
    names = {name: f"{name}, {model.exposure_class(name).description}" for name in EXPOSURES}
    form.select("national_exposure", "Exposure class", names)
    form.number("national_years", "Age (years)", step=10.0)
