"""Downloads that hold what is on the screen.

Streamlit hands out the file of the last run, which knows nothing of what was typed just before the
click. So `downloads.js` asks for another run first.
"""

import re
from collections.abc import Callable
from pathlib import Path

import streamlit as st

from corewise.project import Project, adding, project_file
from corewise.ui import scripts, state


def watch() -> None:
    """Run `downloads.js`, and tell it which of its requests this run answers."""
    data = {"answeredToken": st.session_state.get("download token")}
    scripts.run("downloads", "downloads", data, pressed=_on_pressed, saved=_on_saved)


def was_pressed(key: str, ready: bool) -> bool:
    """Return whether the download button with this key waits for its file.

    The press is kept until the file is `ready`, since the run that makes it may be cut short.
    """
    pressed = st.session_state.get("download pressed") == key
    if pressed and ready:
        del st.session_state["download pressed"]
    return pressed


def download(label: str, content: Callable[[], bytes | str], file_name: str) -> None:
    """Draw a quiet download button. `content` is called only when it is pressed."""
    st.download_button(
        label,
        content,
        file_name=safe_name(file_name).lower(),
        key=f"download {file_name}",
        on_click="ignore",
        type="tertiary",
        icon=":material/download:",
    )


def save_button(project: Project) -> None:
    """Draw the button that gives the project as a file."""
    last_written = st.session_state.setdefault("project last written", [])

    def content() -> bytes:
        # This runs outside the session, and so cannot reach st.session_state itself.
        last_written[:] = [project]
        return project_file.encode(project)

    st.download_button(
        "Save project",
        content,
        file_name=file_stem(project) + project_file.SUFFIX,
        mime="application/json",
        key="save",
        on_click="ignore",
    )


def file_stem(project: Project) -> str:
    """Return the name, without a suffix, for the project's files: its title or its first source."""
    source = project.source.split(adding.AND)[0].removesuffix(project_file.SUFFIX)
    return safe_name(project.report.project or Path(source).stem)[:80] or "project"


def safe_name(name: str) -> str:
    """Return the name with hyphens in place of all that a file's name or a key should not hold."""
    return re.sub(r"[^\w.]+", "-", name).strip("-.")


def _on_pressed(press: dict[str, str]) -> None:
    st.session_state["download token"] = press["token"]
    st.session_state["download pressed"] = press["key"]
    state.repeat_announcements()


def _on_saved(_: str) -> None:
    for project in st.session_state.get("project last written", ()):
        state.history().mark_saved(project)
    state.repeat_announcements()
