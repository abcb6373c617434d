"""The sidebar: the current region, its headline value, and saving."""

from pathlib import Path

import streamlit as st

from corewise.printing import notation
from corewise.printing.notation import html
from corewise.project import Project, project_file
from corewise.project.region import Region
from corewise.ui import state
from corewise.ui.forms import Form
from corewise.ui.output import safe_name


def show() -> None:
    st.html(Path(__file__).with_name("style.css"))
    project = state.project()
    with st.sidebar, st.container(key="status", gap="xsmall"):
        names = [region.name for region in project.regions]
        Form(whole_project=True).select("current", "Region", names)
        st.html(f'<div class="cw-status">{_status(project.region())}</div>')
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.download_button(
                "Save project",
                lambda: project_file.encode(project),
                file_name=file_stem(project) + project_file.SUFFIX,
                mime="application/json",
                on_click=state.history().mark_saved,
                args=(project,),
                help="Reloading the browser loses unsaved work. Open saved work on the Data page.",
            )
            if state.unsaved():
                st.html('<p class="cw-unsaved">Unsaved changes</p>')


def file_stem(project: Project) -> str:
    source = project.source.removesuffix(project_file.SUFFIX)
    return safe_name(project.report.project or Path(source).stem)[:80] or "project"


def _status(region: Region) -> str:
    cores = notation.cores(region.n)
    if region.reasons:
        cores += f", {len(region.reasons)} excluded"
    if region.headline is None:
        return f"<b>{html('No f_ck,is yet')}</b><p>{cores}; at least 3 are needed</p>"
    found = region.headline.estimate
    value = "No f_ck,is" if found.fck is None else f"f_ck,is = {found.fck:.1f} MPa"
    limit = "" if found.applicable else ", outside its range"
    return f"<b>{html(value)}</b><p>{html(found.name)}{limit} · {cores}</p>"
