"""One drop-down for the class that drawings or records give. It sets the region's prior."""

import streamlit as st

from corewise.project.settings import RegionSettings
from corewise.strength import classes
from corewise.strength.inputs import PriorInputs
from corewise.ui import all_regions, state, text
from corewise.ui.forms import Form
from corewise.ui.prior import ABOUT_QUALITY, QUALITY

_NO_CLASS, _OWN_PRIOR = "Not known", "Own prior, see Bayesian update"
# Each entry of the drop-down, and its class.
_CLASSES = (
    {name: name for name in classes.EUROCODE}
    | {f"{name} (1972 to 2001)": name for name in classes.FROM_1972}
    | {f"{name} (1916 to 1972)": name for name in classes.FROM_1916}
)


def select() -> None:
    """Draw the drop-down, and the building site's quality for a class that depends on it."""
    form, region = Form("prior"), state.project().region()
    shown = _entry(form.inputs)
    key = f"{state.generation()}|{region.name}|documented class"

    def store() -> None:
        entry = st.session_state[key]
        if entry == _NO_CLASS:
            form.set({"known": "nothing"})
        elif entry in _CLASSES:
            chosen = classes.parse(_CLASSES[entry])
            form.set({"known": chosen.era, f"class_{chosen.era}": chosen.name})

    st.session_state[key] = shown
    st.selectbox(
        "Documented class",
        list(dict.fromkeys([_NO_CLASS, *_CLASSES, shown])),
        key=key,
        on_change=store,
        help="The class on the drawings or in the records. Type to search, such as B25.",
    )
    if form.inputs.known == "1916":
        form.select("quality", "Building site", QUALITY, help=ABOUT_QUALITY)
    if _has_own_fck(region.settings):
        text.caption("Your own documented f_ck on Assessment values counts in place of a class.")


def copy_to_all_regions() -> None:
    """Draw the button that gives every region the current one's class, if there are several."""
    prior = Form("prior").inputs
    if prior.class_name is None:
        return
    changes = prior.model_dump(include={"known", f"class_{prior.known}", "wb28", "quality"})
    all_regions.button(
        "Use this class for all regions",
        lambda settings: {"prior": settings.prior.changed(changes)},
    )


def _entry(prior: PriorInputs) -> str:
    """Return the entry for a prior. One that only the Bayesian page can set gets its own."""
    if prior.known == "nothing":
        return _NO_CLASS
    if prior.class_name is None:
        return _OWN_PRIOR
    entries = (entry for entry, name in _CLASSES.items() if name == prior.class_name)
    return next(entries, f"Mean of {prior.wb28} kp/cm² (1916 to 1972)")


def _has_own_fck(settings: RegionSettings) -> bool:
    return settings.assessment is not None and settings.assessment.documented_fck is not None
