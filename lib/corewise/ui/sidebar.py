"""The sidebar: the current region, its governing result with the cautions on it, and saving."""

from pathlib import Path

import streamlit as st

from corewise.printing import notation
from corewise.printing.notation import html
from corewise.project import Project, edits, project_file
from corewise.project.region import Region
from corewise.ui import downloads, state, storage, text
from corewise.ui.forms import Form
from corewise.ui.output import safe_name


def show() -> None:
    project = state.project()
    with st.sidebar, st.container(key="status", gap="xsmall"):
        names = [region.name for region in project.regions]
        Form(whole_project=True).select("current", "Region", names)
        # Filled last: should the result fail, the work can still be saved, undone or cleared.
        result = st.container(gap=None)
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            downloads.save_button(project, file_stem(project))
            st.button("Undo", on_click=state.undo, disabled=not state.history().can_undo)
            if state.unsaved():
                st.html('<p class="cw-unsaved">Unsaved changes</p>')
        with st.container(horizontal=True, key="stored"):
            st.button("Start afresh", on_click=storage.start_afresh, type="tertiary")
            storage.other_work()
        with result:
            region = project.region()
            st.html(f'<div class="cw-status">{_status(region)}</div>')
            _cautions(list(dict.fromkeys(region.warnings)))


def file_stem(project: Project) -> str:
    source = project.source.split(edits.AND)[0].removesuffix(project_file.SUFFIX)
    return safe_name(project.report.project or Path(source).stem)[:80] or "project"


def _status(region: Region) -> str:
    cores = notation.cores(region.n)
    if region.reasons:
        cores += f", {len(region.reasons)} excluded"
    if region.governing is None:
        return f"<b>{html('No f_ck,is yet')}</b><p>{cores}; at least 3 are needed</p>"
    found = region.governing.estimate
    value = "No f_ck,is" if found.fck is None else f"f_ck,is = {found.fck:.1f} MPa"
    limit = "" if found.applicable else ", outside its range"
    return f"<b>{html(value)}</b><p>{html(found.name)}{limit} · {cores}</p>"


def _cautions(sentences: list[str]) -> None:
    if sentences:
        count = f"{len(sentences)} caution{'s' if sentences[1:] else ''}"
        with st.popover(count, type="tertiary", key="cautions"), st.container(width=520):
            text.warnings(sentences)
