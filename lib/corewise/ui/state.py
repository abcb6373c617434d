"""The one Project of a browser tab."""

from collections.abc import Iterable

import streamlit as st

from corewise.project import Project
from corewise.project.examples import EXAMPLES
from corewise.ui.history import History

FIRST_EXAMPLE = "slabs"


def project() -> Project:
    if "project" not in st.session_state:
        begin(EXAMPLES[FIRST_EXAMPLE].project(), saved=True)
    return st.session_state["project"]


def begin(first: Project, saved: bool) -> None:
    """Take up work that has nothing to do with the earlier, so Undo does not lead back to that."""
    st.session_state["history"] = History(first, saved)
    _renew(first)


def commit(changed: Project) -> None:
    """Call this from a widget's callback, or follow it with st.rerun(), so the sidebar sees it."""
    history().commit(changed)
    st.session_state["project"] = changed


def open_project(other: Project, saved: bool) -> None:
    """Replace the work. `saved` says that it can be opened again: an example, a project file."""
    history().replace(other, saved)
    _renew(other)


def undo() -> None:
    past = history()
    past.undo()
    _renew(past.project)


def unsaved() -> bool:
    """Looking at another region or view is no change."""
    return history().unsaved


def history() -> History:
    now = project()
    # Tests and benchmarks put a project into the session themselves.
    past = st.session_state.setdefault("history", History(now))
    past.project = now
    return past


def generation() -> int:
    """Part of a widget's key, so that no widget carries a value over into another project."""
    return st.session_state.get("generation", 0)


def announce(sentences: Iterable[str]) -> None:
    """Say this once, at the top of whichever page runs next."""
    st.session_state["announced"] = [*st.session_state.get("announced", ()), *sentences]


def announced() -> list[str]:
    """What is still to be said. It then counts as said."""
    st.session_state["said"] = st.session_state.pop("announced", [])
    return st.session_state["said"]


def announce_again() -> None:
    """For a run that the user did not ask for, which must not take the sentences away unread."""
    announce(st.session_state.pop("said", ()))


def _renew(shown: Project) -> None:
    st.session_state["generation"] = generation() + 1
    st.session_state["project"] = shown
