"""Excluding a core with a reason, and taking that back."""

from collections.abc import Iterable
from html import escape

import numpy as np
import streamlit as st

from corewise.errors import InputError
from corewise.project.region import Region
from corewise.screening.outliers import WEAK_SPOT
from corewise.ui import state, text


def show(region: Region, flagged: Iterable[int], warned: bool) -> None:
    """`flagged` holds places in the project. `warned` says the page has spoken of weak spots."""
    st.subheader("Exclude a core", anchor=False)
    strengths, names = region.frame["strength"].to_dict(), region.frame["core"].to_dict()
    if region.n:
        cores = region.used.sort_values("strength")
        named = dict(zip(cores.index.tolist(), text.core_names(cores), strict=True))
        words = {int(place): f"{named.pop(place)}, flagged" for place in flagged} | named
        key = f"{state.generation()}|{region.name}|exclude {sorted(region.reasons)}"
        with st.form(f"{key} form", border=False):
            core, reason, button = st.columns([3, 5, 1.2], vertical_alignment="bottom")
            core.selectbox("Core", list(words), format_func=words.__getitem__, key=f"{key} core")
            hint = "Such as: honeycombing, a crack, reinforcement along the axis"
            reason.text_input("Reason", placeholder=hint, key=f"{key} reason")
            button.form_submit_button("Exclude", on_click=_exclude, args=(key,), width="stretch")
        if refusal := st.session_state.pop("exclusion refused", None):
            text.error(refusal)

    for place, why in region.reasons.items():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Restore", key=f"restore {place}", on_click=_restore, args=(place,))
            line = f"<b>{escape(names[place])}</b> ({strengths[place]:.1f} MPa) is excluded: "
            st.html(f'<p class="cw-text">{line}{escape(why)}</p>')
    middle = np.median(list(strengths.values()))
    if not warned and any(strengths[place] < middle for place in region.reasons):
        text.warnings([WEAK_SPOT])


def _exclude(key: str) -> None:
    core, reason = (st.session_state[f"{key} {part}"] for part in ("core", "reason"))
    try:
        state.commit(state.project().exclude(core, reason))
    except InputError as error:
        st.session_state["exclusion refused"] = str(error)


def _restore(place: int) -> None:
    state.commit(state.project().restore(place))
