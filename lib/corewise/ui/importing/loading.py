"""Loading cores or a project. Nothing replaces the open project until it has been read whole."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from corewise.errors import InputError
from corewise.project import Project, project_file
from corewise.project.examples import EXAMPLES
from corewise.reading.attempt import Attempt, attempt
from corewise.reading.choices import Choices
from corewise.ui import state

PASTED, TYPED = "Pasted text", "Typed cores"


@dataclass
class Import:
    """A laboratory's file, kept so that its reading can be corrected.

    `loaded` says that the open project came from it. `tries` is part of its widgets' keys.
    """

    name: str
    data: bytes
    last: Attempt
    loaded: bool = False
    tries: int = 0


@dataclass(frozen=True)
class Offer:
    """A project that waits for leave to replace unsaved work."""

    project: Project
    saved: bool
    source: Import | None = None


def current() -> Import | None:
    """The file that is being read, or else the one that the project came from."""
    return st.session_state.get("import pending") or st.session_state.get("import loaded")


def receive(name: str, data: bytes) -> None:
    cancel()
    if not project_file.is_project(data):
        source = Import(name, data, attempt(data, Choices()), tries=next_key())
        st.session_state["import pending"] = source
        _use(source)
        return
    try:
        _offer(Offer(Project.open(data), saved=True))
    except InputError as error:
        st.session_state["import refusal"] = f'"{name}" was not opened. {error}'


def correct(source: Import, **changes: Any) -> None:
    """Read the file again with these choices changed."""
    source.last = attempt(source.data, replace(source.last.choices, **changes))
    source.tries = next_key()
    st.session_state.pop("import offer", None)
    _use(source)


def open_example(key: str) -> None:
    cancel()
    _offer(Offer(EXAMPLES[key].project(), saved=True))


def start_empty() -> None:
    cancel()
    _offer(Offer(Project(source=TYPED), saved=True))


def accept(offer: Offer) -> None:
    cancel()
    if offer.source:
        offer.source.loaded = True
    st.session_state["import loaded"] = offer.source
    state.open_project(offer.project, offer.saved)


def cancel() -> None:
    for key in ("import pending", "import offer", "import refusal"):
        st.session_state.pop(key, None)


def forget_file() -> None:
    """Once cores are edited by hand, reading the file again would undo that."""
    st.session_state.pop("import loaded", None)


def next_key() -> int:
    st.session_state["import count"] = st.session_state.get("import count", 0) + 1
    return st.session_state["import count"]


def _use(source: Import) -> None:
    if source.last.reading is None:
        return
    table = source.last.reading.cores
    if source.loaded:
        corrected = state.project().with_cores(table.cores)
        state.commit(corrected.changed({"notes": table.reading_notes}))
    else:
        _offer(Offer(Project.from_table(table, source.name), saved=False, source=source))


def _offer(offer: Offer) -> None:
    if state.unsaved():
        st.session_state["import offer"] = offer
    else:
        accept(offer)
