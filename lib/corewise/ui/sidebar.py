"""The sidebar under the menu: the current region, its governing result, and saving."""

from collections.abc import Sequence

import streamlit as st

from corewise.printing import notation
from corewise.printing.notation import html
from corewise.project import Project
from corewise.project.card import Card
from corewise.project.region import Region
from corewise.strength.sample import MIN_CORES
from corewise.ui import downloads, other_work, state, storage, text
from corewise.ui.card import standing_class
from corewise.ui.forms import Form


def show(with_result: bool) -> None:
    """Draw the sidebar. Without the result, it offers only the ways back to earlier work."""
    with st.sidebar, st.container(key="status", gap="xsmall"):
        if with_result:
            _show_work(state.project())
            return
        with st.container(horizontal=True, vertical_alignment="center"):
            if state.history().can_undo:
                _undo_button()
            other_work.show_menu()


def _show_work(project: Project) -> None:
    names = [region.name for region in project.regions]
    Form(whole_project=True).select("current", "Region", names)
    # Filled last: should the result fail, the work can still be saved, undone or cleared.
    result = st.container(gap=None)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        downloads.save_button(project)
        _undo_button()
        if state.unsaved():
            st.html('<p class="cw-unsaved">Unsaved changes</p>')
    with st.container(horizontal=True, key="stored"):
        st.button("Start afresh", on_click=storage.start_afresh, type="tertiary")
        other_work.show_menu()
    with result:
        region = project.region()
        st.html(_result_html(region, is_example=project.example is not None))
        _show_cautions(region.card.warnings)


def _undo_button() -> None:
    st.button("Undo", on_click=state.undo, disabled=not state.history().can_undo)


def _result_html(region: Region, is_example: bool) -> str:
    card = region.card
    value = "No f_ck,is" if card.fck is None else f"f_ck,is = {card.fck:.1f} MPa"
    parts = [f"<b>{html(value)}</b>"]
    if is_example:
        parts.append('<span class="cw-tag">Example</span>')
    parts.append(f"<p>{html(_method_and_cores(region))}</p>")
    if reservation := _reservation(card):
        parts.append(f'<p class="cw-reservation">{html(reservation)}</p>')
    return f'<div class="cw-status {standing_class(card)}">{"".join(parts)}</div>'


def _method_and_cores(region: Region) -> str:
    cores = notation.cores(region.n)
    if region.reasons:
        cores += f", {len(region.reasons)} excluded"
    if region.governing is None:
        return f"{cores}; at least {MIN_CORES} are needed"
    return f"{region.governing.estimate.name} · {cores}"


def _reservation(card: Card) -> str:
    """Return why the result cannot be relied on, or "" if it can."""
    if card.objection:
        return f"Do not use: {card.objection}."
    if card.qualified:
        return f"In doubt: {card.qualified}."
    return ""


def _show_cautions(cautions: Sequence[str]) -> None:
    if not cautions:
        return
    label = "1 caution" if len(cautions) == 1 else f"{len(cautions)} cautions"
    with st.popover(label, type="tertiary", key="cautions"), st.container(width=520):
        text.warnings(cautions)
