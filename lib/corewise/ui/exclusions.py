"""Excluding a core with a reason, and undoing that."""

from collections.abc import Iterable
from html import escape

import streamlit as st

from corewise.errors import InputError
from corewise.project.region import Region
from corewise.ui import state, text

_REFUSAL = "exclusion refused"


def show(region: Region, flagged: Iterable[int] = ()) -> None:
    """Draw the form that excludes a core, and the cores that are excluded already.

    `flagged` holds the indices in the project of the cores that are offered first.
    """
    st.subheader("Exclude a core", anchor=False)
    if region.n:
        _show_form(region, flagged)
    for index, reason in region.reasons.items():
        name, strength = region.frame.loc[index, ["core", "strength"]]
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Restore", key=f"restore {index}", on_click=_restore, args=(index,))
            line = f"<b>{escape(name)}</b> ({strength:.1f} MPa) is excluded: {escape(reason)}"
            st.html(f'<p class="cw-text">{line}</p>')


def _show_form(region: Region, flagged: Iterable[int]) -> None:
    cores = region.used.sort_values("strength")
    names = dict(zip(cores.index.tolist(), text.core_names(cores), strict=True))
    options = {int(index): f"{names[index]}, flagged" for index in flagged}
    options |= {index: name for index, name in names.items() if index not in options}

    key = f"{state.generation()}|{region.name}|exclude {sorted(region.reasons)}"
    with st.form(f"{key} form", border=False):
        core, reason, button = st.columns([3, 5, 1.2], vertical_alignment="bottom")
        core.selectbox("Core", list(options), format_func=options.__getitem__, key=f"{key} core")
        hint = "Such as: honeycombing, a crack, reinforcement along the axis"
        reason.text_input("Reason", placeholder=hint, key=f"{key} reason")
        button.form_submit_button("Exclude", on_click=_exclude, args=(key,), width="stretch")
    if refusal := st.session_state.pop(_REFUSAL, None):
        text.error(refusal)


def _exclude(key: str) -> None:
    index, reason = st.session_state[f"{key} core"], st.session_state[f"{key} reason"]
    try:
        state.commit(state.project().exclude(index, reason))
    except InputError as error:
        st.session_state[_REFUSAL] = str(error)


def _restore(index: int) -> None:
    state.commit(state.project().restore(index))
