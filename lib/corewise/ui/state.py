"""The one Project of a browser tab."""

from collections.abc import Iterable

import streamlit as st

from corewise.project import Project
from corewise.project.examples import EXAMPLES
from corewise.ui import navigation
from corewise.ui.history import History, same_work

# The example that the pages show until the user has cores or chooses an example.
DEFAULT_EXAMPLE = "slabs"


def project() -> Project:
    """Return the tab's project.

    A new tab has none until `storage` has asked the browser for its stored work. A page that comes
    here before that is ended, and runs again afterwards. So nothing can displace that work.
    """
    if "project" not in st.session_state:
        navigation.restart_from_app()
    return st.session_state["project"]


def begin(first: Project, saved: bool) -> None:
    """Start work on a project with an empty history, so that Undo does not lead to earlier work."""
    st.session_state.pop("default example", None)
    st.session_state["history"] = History(first, saved)
    _show_with_new_widgets(first)


def begin_first_visit() -> None:
    """Start with the default example, which the user has not asked for."""
    begin(EXAMPLES[DEFAULT_EXAMPLE].project(), saved=True)
    st.session_state["default example"] = project()


def return_to_first_visit() -> None:
    """Replace the work by the default example. Undo brings the work back."""
    open_project(EXAMPLES[DEFAULT_EXAMPLE].project(), saved=True)
    st.session_state["default example"] = project()


def is_first_visit() -> bool:
    """Return whether the project is an example that the user has neither chosen nor changed."""
    current = project()
    example = st.session_state.get("default example")
    return example is not None and same_work(example, current)


def commit(changed: Project) -> None:
    """Make a change to the project, which Undo can take back.

    Call this from a widget's callback, or follow it with st.rerun(), so that the sidebar sees it.
    """
    history().commit(changed)
    st.session_state["project"] = changed


def open_project(other: Project, saved: bool) -> None:
    """Replace the work. `saved` says that it can be opened again: an example, a project file."""
    if other.example is not None:
        st.session_state.pop("default example", None)
    history().replace(other, saved)
    _show_with_new_widgets(other)


def undo() -> None:
    """Take back the last change."""
    changes = history()
    changes.undo()
    _show_with_new_widgets(changes.project)


def unsaved() -> bool:
    """Return whether there are changes that no file holds. Another region or view is no change."""
    return history().unsaved


def history() -> History:
    """Return the project's last changes."""
    current = project()
    # Tests and benchmarks put a project into the session themselves.
    changes = st.session_state.setdefault("history", History(current))
    changes.project = current
    return changes


def generation() -> int:
    """Return a number that rises whenever the whole project is replaced.

    It is part of a widget's key, so that no widget carries a value over into another project.
    """
    return st.session_state.get("generation", 0)


def announce(sentences: Iterable[str]) -> None:
    """Show these sentences once, at the top of whichever page runs next."""
    st.session_state["announcements"] = [*st.session_state.get("announcements", ()), *sentences]


def take_announcements() -> list[str]:
    """Return the sentences that wait to be shown. They then count as shown."""
    sentences = st.session_state.pop("announcements", [])
    st.session_state["shown announcements"] = sentences
    return sentences


def repeat_announcements() -> None:
    """Keep the sentences on the page through a run that the user did not start."""
    announce(st.session_state.pop("shown announcements", ()))


def _show_with_new_widgets(shown: Project) -> None:
    st.session_state["generation"] = generation() + 1
    st.session_state["project"] = shown
