"""Downloads that hold what is on the screen.

Streamlit hands out the file of the last run, which knows nothing of what was typed just before the
click. So `downloads.js` asks for another run first.
"""

import streamlit as st

from corewise.project import Project, project_file
from corewise.ui import scripts, state


def watch() -> None:
    answered = st.session_state.get("download token")
    scripts.run("downloads", "downloads", {"answered": answered}, asked=_asked, saved=_saved)


def was_pressed(key: str, ready: bool) -> bool:
    """Whether the download button with this key waits for its file.

    The press is kept until the file is `ready`, since the run that makes it may be cut short.
    """
    pressed = st.session_state.get("download pressed") == key
    if pressed and ready:
        del st.session_state["download pressed"]
    return pressed


def save_button(project: Project, stem: str) -> None:
    made = st.session_state.setdefault("download made", [])

    def content() -> bytes:
        # This runs outside the session, and so cannot reach its state.
        made[:] = [project]
        return project_file.encode(project)

    st.download_button(
        "Save project",
        content,
        file_name=stem + project_file.SUFFIX,
        mime="application/json",
        key="save",
        on_click="ignore",
    )


def _asked(press: dict[str, str]) -> None:
    st.session_state["download token"] = press["token"]
    st.session_state["download pressed"] = press["key"]
    state.announce_again()


def _saved(_: str) -> None:
    for project in st.session_state.get("download made", ()):
        state.history().mark_saved(project)
    state.announce_again()
