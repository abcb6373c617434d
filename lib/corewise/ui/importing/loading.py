"""Loading cores or a project. Nothing replaces the open project until it has been read whole."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.project import Project, edits, project_file
from corewise.project.examples import EXAMPLES
from corewise.reading.attempt import Attempt, attempt
from corewise.reading.choices import Choices
from corewise.ui import state
from corewise.ui.history import same_work

PASTED, TYPED = "Pasted text", "Typed cores"


@dataclass
class Import:
    """A laboratory's file, kept so that its reading can be corrected.

    `loaded` says that the open project came from it, by a reading of this `sheet` or of all.
    `tries` is part of its widgets' keys.
    """

    name: str
    data: bytes
    last: Attempt
    loaded: bool = False
    sheet: str | None = None
    tries: int = 0


@dataclass(frozen=True)
class Offer:
    """A project that waits for leave to replace the work, or whose cores could be added to it."""

    project: Project
    saved: bool
    source: Import | None = None
    whole: bool = False


def current() -> Import | None:
    """The file that is being read, or else the one that the project came from."""
    if st.session_state.get("import generation") != state.generation():
        # After an undo or another project, correcting that file would overwrite other cores.
        forget_file()
    return st.session_state.get("import pending") or st.session_state.get("import loaded")


def receive(name: str, data: bytes, survey: bool = False) -> None:
    cancel()
    if not project_file.is_project(data):
        first = attempt(data, Choices())
        # A survey's file may hold the cores as well.
        if survey and not (first.reading and _has_survey(first.reading.cores)):
            first = attempt(data, Choices(survey=True))
        source = Import(name, data, first, tries=next_key())
        st.session_state["import pending"] = source
        _use(source)
        return
    try:
        _offer(Offer(Project.open(data), saved=True, whole=True))
    except InputError as error:
        st.session_state["import refusal"] = f'"{name}" was not opened. {error}'


def _has_survey(table: CoreTable) -> bool:
    return any(core.rebound or core.upv for core in table.cores)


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
    # The country does not change with the cores, so only a project file brings its own rules.
    rules = (offer.project if offer.whole else state.project()).rules
    state.open_project(offer.project.changed({"rules": rules}), offer.saved)
    _remember(offer.source)


def add(source: Import) -> None:
    """The file's cores or readings join those of the open project."""
    assert source.last.reading is not None
    cancel()
    try:
        more, said = edits.added(state.project(), source.last.reading.cores, source.name)
    except InputError as error:
        st.session_state["import refusal"] = f'"{source.name}" was not added. {error}'
        return
    state.commit(more)
    state.announce(said)
    forget_file()


def edit(changed: Project) -> None:
    """Commit other cores, and say what could not follow them."""
    state.announce(edits.not_carried(state.project(), changed))
    state.commit(changed)


def can_add(source: Import | None) -> bool:
    return source is not None and state.project().example is None


def cancel() -> None:
    for key in ("import pending", "import offer", "import refusal"):
        st.session_state.pop(key, None)


def forget_file() -> None:
    """Once cores are edited by hand, reading the file again would undo that."""
    st.session_state.pop("import loaded", None)


def next_key() -> int:
    st.session_state["import count"] = st.session_state.get("import count", 0) + 1
    return st.session_state["import count"]


def _remember(source: Import | None) -> None:
    if source:
        source.loaded, source.sheet = True, source.last.choices.sheet
    st.session_state.update({"import loaded": source, "import generation": state.generation()})


def _use(source: Import) -> None:
    if source.last.reading is None:
        return
    table = source.last.reading.cores
    if source.loaded:
        sheets = {source.sheet, source.last.choices.sheet}
        corrected = state.project().with_cores(table.cores, None in sheets or len(sheets) == 1)
        edit(corrected.changed({"notes": table.reading_notes}))
        _remember(source)
    elif can_add(source) and not state.project().cores:
        cancel()
        first = state.project().with_cores(table.cores)
        state.commit(first.changed({"notes": table.reading_notes, "source": source.name}))
        _remember(source)
    else:
        _offer(Offer(Project.from_table(table, source.name), saved=False, source=source))


def _is_plain_example(project: Project) -> bool:
    """Choosing the rule set before the first file is no work to lose: it stays."""
    return project.example is not None and any(
        same_work(example.project().changed({"rules": project.rules}), project)
        for example in EXAMPLES.values()
        if example.title == project.source
    )


def _offer(offer: Offer) -> None:
    if (state.unsaved() and not _is_plain_example(state.project())) or can_add(offer.source):
        st.session_state["import offer"] = offer
    else:
        accept(offer)
