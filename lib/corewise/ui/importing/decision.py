"""Asking whether new cores are added to the open work, or replace it."""

from dataclasses import replace
from typing import Any

import streamlit as st

from corewise.findings.data import core_count
from corewise.printing import notation
from corewise.project.pairing import Pairing
from corewise.ui import state, text
from corewise.ui.importing import loading
from corewise.ui.importing.loading import PendingImport


def ask_add_or_replace(pending: PendingImport) -> None:
    """Ask what becomes of the open work. Before adding, ask what the pairing leaves in doubt."""
    if not loading.can_add(pending):
        _ask_to_replace(pending)
        return
    pairing = Pairing(state.project(), pending.project.cores, **pending.answers)
    if len(pairing.possible_regions) > 1 and pairing.region is None:
        _ask_for_region(pending, pairing)
    elif pairing.renamed:
        _ask_about_repeats(pending, pairing)
    else:
        _ask_to_add(pending)


def _ask_to_replace(pending: PendingImport) -> None:
    new = pending.project
    what = "An empty table"
    if new.cores:
        what = f'"{new.source}" ({notation.cores(core_count(new))})'
    text.warnings([f"{what} would replace your unsaved work."])
    with st.container(horizontal=True):
        _other_buttons(pending)


def _ask_to_add(pending: PendingImport) -> None:
    if core_count(pending.project):
        label = "Add to my cores"
        unsaved = ", which has unsaved changes" if state.unsaved() else ""
        text.answer(
            f"{_contents(pending)} Add them to your cores, or replace your work?",
            f"Adding keeps your exclusions and settings. Replacing closes your work{unsaved}.",
        )
    else:
        label = "Add this survey"
        text.answer(_contents(pending))
    with st.container(horizontal=True):
        st.button(label, on_click=loading.add_to_work, args=(pending,))
        _other_buttons(pending)


def _ask_for_region(pending: PendingImport, pairing: Pairing) -> None:
    text.answer(
        "To which region does this survey belong?",
        f"{_contents(pending)} It names no region, and its names match cores in several.",
    )
    with st.container(horizontal=True):
        for region in pairing.possible_regions:
            st.button(
                text.literal(f"Add it to {region}"),
                key=f"add to region {region}",
                on_click=_add_with,
                args=(pending, {"region": region}),
            )
        _other_buttons(pending)


def _ask_about_repeats(pending: PendingImport, pairing: Pairing) -> None:
    old = pairing.project.cores
    pairs = [
        f'"{pairing.rows[row].name}" like "{old[partner].name}"'
        for row, partner in sorted(pairing.renamed.items())
    ]
    text.answer(
        "Are these the results that you have already?",
        f"{_contents(pending)} Some have the same values as yours, under another name or region: "
        f"{notation.listed(pairs, 4)}. Counting them twice would make the result wrong.",
    )
    with st.container(horizontal=True):
        st.button("Yes: count them once", on_click=loading.add_to_work, args=(pending,))
        st.button("No: add them all", on_click=_add_with, args=(pending, {"count_all": True}))
        _other_buttons(pending)


def _add_with(pending: PendingImport, answer: dict[str, Any]) -> None:
    """Take the answer, and add the file unless the question about repeats is still to come."""
    answered = replace(pending, answers=pending.answers | answer)
    pairing = Pairing(state.project(), answered.project.cores, **answered.answers)
    if pairing.renamed and not pairing.count_all:
        loading.session().pending = answered
    else:
        loading.add_to_work(answered)


def _other_buttons(pending: PendingImport) -> None:
    """Draw the buttons to replace the work and to cancel. A survey alone replaces no cores."""
    if core_count(pending.project) or not loading.can_add(pending):
        st.button("Replace my work", on_click=loading.replace_work, args=(pending,))
    st.button("Cancel", on_click=loading.close_start_screen)


def _contents(pending: PendingImport) -> str:
    new = pending.project
    if cores := core_count(new):
        return f'"{new.source}" has {notation.cores(cores)}.'
    locations = "1 location" if len(new.cores) == 1 else f"{len(new.cores):,} locations"
    return f'"{new.source}" has readings at {locations}.'
