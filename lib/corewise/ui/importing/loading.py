"""Loading cores or a project. The open project stays until the new one is read without a doubt.

A file goes through up to three states, and the session holds at most one file in each:

    waiting    the reader has a question or a doubt, or has refused it
    pending    it is read, and the user decides whether it replaces the work or is added to it
    loaded     the open project came from it, and its reading can still be corrected
"""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.project import Project, adding, edits, project_file
from corewise.project.examples import EXAMPLES
from corewise.reading.address import CellAddress
from corewise.reading.attempt import Attempt, attempt
from corewise.reading.choices import Choices, Unsettled
from corewise.ui import state
from corewise.ui.history import same_work

PASTED, TYPED = "Pasted text", "Typed cores"


@dataclass
class Upload:
    """A laboratory's file or pasted text, kept so that its reading can be corrected.

    `loaded` says that the open project came from it, by a reading of this `sheet` or of all.
    `key` changes with every attempt, and is part of its widgets' keys. `pages` holds the pictures
    of a PDF's pages that have been shown.
    """

    name: str
    data: bytes
    attempt: Attempt
    key: int
    loaded: bool = False
    sheet: str | None = None
    pages: dict[int, bytes] = field(default_factory=dict)
    _used: tuple[Attempt, dict[CellAddress, str]] | None = None

    @property
    def table(self) -> CoreTable | None:
        """The cores, once the reader has neither a question nor a doubt."""
        if self.attempt.reading is None or self.attempt.doubts:
            return None
        return self.attempt.reading.cores

    def used_cells(self) -> dict[CellAddress, str]:
        """Return the meaning of each cell that is read, or will be once the basis is known."""
        if self._used is None or self._used[0] is not self.attempt:
            reading, error = self.attempt.reading, self.attempt.error
            if isinstance(error, Unsettled) and error.argument in ("basis", "factor"):
                # Any answer would do, since none changes which cells are read.
                answered = replace(self.attempt.choices, basis="cube", factor=1.0)
                reading = attempt(self.data, answered).reading
            self._used = self.attempt, reading.used_cells() if reading else {}
        return self._used[1]


@dataclass(frozen=True)
class PendingImport:
    """A project that waits for the user to say what becomes of the open work.

    It comes from an `upload`, whose cores can be added instead, from a project file, or from
    Corewise itself. `answers` are the arguments of `adding.added` that the user has given so far.
    """

    project: Project
    upload: Upload | None = None
    from_project_file: bool = False
    answers: dict[str, Any] = field(default_factory=dict)


@dataclass
class _Imports:
    """What the session knows of files.

    `loaded_in` and `start_screen_in` are values of `state.generation()`, so that neither the loaded
    file nor the start screen outlasts an undo or another project.
    """

    waiting: Upload | None = None
    pending: PendingImport | None = None
    refusal: str = ""
    loaded: Upload | None = None
    loaded_in: int | None = None
    start_screen_in: int | None = None
    keys_used: int = 0


def session() -> _Imports:
    """Return this session's files."""
    imports: _Imports = st.session_state.setdefault("imports", _Imports())
    if imports.loaded_in != state.generation():
        # Correcting that file would now overwrite other cores.
        imports.loaded = None
    return imports


def next_key() -> int:
    """Return a number that no widget of this session has had in its key."""
    session().keys_used += 1
    return session().keys_used


def open_start_screen() -> None:
    """Show the Data page's start screen in place of the result."""
    session().start_screen_in = state.generation()


def close_start_screen() -> None:
    """Drop whatever waits, and go back to the result."""
    cancel()
    session().start_screen_in = None


def cancel() -> None:
    """Drop the file that waits for an answer."""
    imports = session()
    imports.waiting, imports.pending, imports.refusal = None, None, ""


def forget_file() -> None:
    """Drop the loaded file. After an edit of the cores, reading it again would undo the edit."""
    session().loaded = None


def receive(name: str, data: bytes, survey: bool = False) -> None:
    """Read a file or pasted text, and load it unless there is something to ask."""
    cancel()
    if project_file.is_project(data):
        try:
            _propose(PendingImport(Project.open(data), from_project_file=True))
        except InputError as error:
            session().refusal = f'"{name}" was not opened. {error}'
        return
    first = attempt(data, Choices())
    # A survey's file may hold the cores as well, so it is first read like any other.
    if survey and not _has_readings(first):
        first = attempt(data, Choices(survey=True))
    session().waiting = upload = Upload(name, data, first, next_key())
    _use(upload)


def read_again(upload: Upload, choices: Choices) -> None:
    """Read the file with other choices, and load it unless there is something to ask."""
    upload.attempt = attempt(upload.data, choices)
    upload.key = next_key()
    session().pending = None
    _use(upload)


def open_example(key: str) -> None:
    """Open an example, after a question if work would be lost."""
    cancel()
    _propose(PendingImport(EXAMPLES[key].project()))


def start_empty() -> None:
    """Open an empty table to type in, after a question if work would be lost."""
    cancel()
    _propose(PendingImport(Project(source=TYPED)))


def replace_work(pending: PendingImport) -> None:
    """Open the pending project in place of the open one."""
    close_start_screen()
    project = pending.project
    if not pending.from_project_file:
        # The country does not change with the cores.
        project = project.changed({"rules": state.project().rules})
    state.open_project(project, saved=pending.upload is None)
    _mark_loaded(pending.upload)


def add_to_work(pending: PendingImport) -> None:
    """Add the pending file's cores or readings to the open project."""
    upload = pending.upload
    assert upload is not None and upload.table is not None
    try:
        more, said = adding.added(state.project(), upload.table, upload.name, **pending.answers)
    except InputError as error:
        cancel()
        session().refusal = f'"{upload.name}" was not added. {error}'
        return
    close_start_screen()
    state.commit(more)
    state.announce(said)
    forget_file()


def can_add(pending: PendingImport) -> bool:
    """Tell whether its cores can join the open project. Nothing is added to an example."""
    return pending.upload is not None and state.project().example is None


def commit_cores(changed: Project) -> None:
    """Go on with other cores, and say which entries could not follow them."""
    state.announce(edits.not_carried(state.project(), changed))
    state.commit(changed)


def _has_readings(result: Attempt) -> bool:
    cores = result.reading.cores.cores if result.reading else ()
    return any(core.rebound or core.upv for core in cores)


def _use(upload: Upload) -> None:
    """Put the file's cores into the project, or else leave them to wait."""
    table, project = upload.table, state.project()
    if table is None:
        return
    if upload.loaded:
        sheets = {upload.sheet, upload.attempt.choices.sheet}
        corrected = project.with_cores(table.cores, related=None in sheets or len(sheets) == 1)
        commit_cores(corrected.changed({"notes": table.reading_notes}))
        _mark_loaded(upload)
    elif project.example is None and not project.cores:
        # What was entered before the first core stays.
        close_start_screen()
        first = project.with_cores(table.cores)
        state.commit(first.changed({"notes": table.reading_notes, "source": upload.name}))
        _mark_loaded(upload)
    else:
        _propose(PendingImport(Project.from_table(table, upload.name), upload))


def _propose(pending: PendingImport) -> None:
    """Open the project at once, unless there is work to lose or to add to."""
    would_lose_work = state.unsaved() and not _is_plain_example(state.project())
    if would_lose_work or can_add(pending):
        session().pending = pending
    else:
        replace_work(pending)


def _is_plain_example(project: Project) -> bool:
    """Tell whether this is an example in which at most the rule set is changed, which is kept."""
    return project.example is not None and any(
        same_work(example.project().changed({"rules": project.rules}), project)
        for example in EXAMPLES.values()
        if example.title == project.source
    )


def _mark_loaded(upload: Upload | None) -> None:
    if upload:
        upload.loaded, upload.sheet = True, upload.attempt.choices.sheet
    imports = session()
    imports.loaded, imports.loaded_in = upload, state.generation()
