"""The one Project of a browser tab."""

import streamlit as st

from corewise.project import Project
from corewise.project.examples import EXAMPLES


def project() -> Project:
    if "project" not in st.session_state:
        example = EXAMPLES["slabs"]
        open_project(Project.from_table(example.table(), example.title, example.credit), saved=True)
    return st.session_state["project"]


def commit(changed: Project) -> None:
    """Call this from a widget's callback, or follow it with st.rerun(), so the sidebar sees it."""
    st.session_state["project"] = changed


def open_project(other: Project, saved: bool) -> None:
    """Replace the work. `saved` says that it can be opened again: an example, a project file."""
    st.session_state["generation"] = generation() + 1
    st.session_state["saved"] = other if saved else None
    commit(other)


def mark_saved(saved: Project) -> None:
    st.session_state["saved"] = saved


def unsaved() -> bool:
    """Looking at another region is no change."""
    now, saved = project(), st.session_state.get("saved")
    return saved is None or now.model_copy(update={"current": saved.current}) != saved


def generation() -> int:
    """Part of a widget's key, so that no widget carries a value over into another project."""
    return st.session_state.get("generation", 0)
