"""Keeping the project in the browser's own storage. `storage.js` is the other half."""

import base64
import gzip
import json
import secrets
import zlib
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

import streamlit as st

from corewise.errors import InputError
from corewise.printing import notation
from corewise.project import Project, project_file
from corewise.project.examples import EXAMPLES
from corewise.ui import scripts, state, text
from corewise.ui.history import same_work

# A stored project with its title and dates. `storage.js` lists the fields.
Record = dict[str, Any]


def _new_token() -> str:
    return secrets.token_hex(8)


@dataclass(frozen=True)
class _Command:
    """What the browser is to do once. Without an `id`, it concerns the tab's own record."""

    kind: Literal["open", "delete"]
    id: str | None = None
    token: str = field(default_factory=_new_token)


@dataclass(frozen=True)
class _Snapshot:
    """The state of the work at one moment."""

    project: Project
    is_unsaved: bool
    is_first_visit: bool


@dataclass
class _Browser:
    """What the session knows of the browser's storage."""

    # Names the piece of work that is shown, through all its changes.
    work_token: str = field(default_factory=_new_token)
    # Names the work's latest state. An example has none, and is not stored, until it is changed.
    stamp: str | None = None
    # That state, and whether the browser has asked for it again.
    snapshot: _Snapshot | None = None
    needs_resending: bool = False
    command: _Command | None = None
    # The browser's last report, as JSON: any trouble, and the work of other tabs.
    status: str = '{"trouble":"","others":[]}'
    # The id of the tab's record, if it could not be opened.
    damaged_id: str | None = None

    @property
    def is_opening(self) -> bool:
        """Whether the session waits for a record from the browser."""
        return self.command is not None and self.command.kind == "open"


def synchronise() -> bool:
    """Send the project to the browser if it has changed, and return whether a page may be drawn.

    It may not while the browser's stored work is still on its way to the server.
    """
    if "storage" not in st.session_state:
        _start_session()
    browser = _browser()
    record = None
    if browser.command and browser.is_opening:
        # With a new token, since the answer to the last one may have been lost.
        open_record(browser.command.id)
    elif _has_changed(browser):
        record = _new_record(browser)
    data = {
        "work": browser.work_token,
        "stamp": browser.stamp,
        "record": record,
        "command": asdict(browser.command) if browser.command else None,
        "status": browser.status,
    }
    scripts.run("storage", "storage", data, record=_on_record, status=_on_status, resend=_on_resend)
    if browser.is_opening:
        text.caption("Opening your work …")
        with st.container(key="stuck"):
            st.button("Go on without stored work", on_click=_begin, args=(None,))
    return not browser.is_opening


def open_record(record_id: str | None) -> None:
    """Ask the browser for this stored work, and show it. None asks for the tab's own."""
    _browser().command = _Command("open", record_id)


def delete_record(record_id: str | None) -> None:
    """Ask the browser to delete this stored work. None deletes the tab's own."""
    _browser().command = _Command("delete", record_id)


def trouble() -> str:
    """Return why the browser cannot store the work: "blocked", "full", or "" if it can."""
    return json.loads(_browser().status)["trouble"]


def other_records() -> list[Record]:
    """Return `id`, `title`, `when` and `example` of the stored work that this tab does not show."""
    return json.loads(_browser().status)["others"]


def start_afresh() -> None:
    """Clear this tab's work from the browser, and return to the first visit."""
    browser = _browser()
    if browser.stamp:
        delete_record(None)
    elif browser.damaged_id:
        delete_record(browser.damaged_id)
    st.query_params.pop("example", None)
    state.return_to_first_visit()
    _store_only_once_changed(browser)
    if state.history().can_undo:
        state.announce(["Your work is cleared from this browser. Undo brings it back."])


def pack(project: Project) -> str:
    """Return the project as compressed text, since a browser gives a site only about 5 MB."""
    return base64.b64encode(gzip.compress(project_file.encode(project), 3, mtime=0)).decode()


def unpack(packed: str) -> Project:
    """Return the project that `pack` made this text from. The checksum shows any damage."""
    decompressor = zlib.decompressobj(wbits=31)
    try:
        data = decompressor.decompress(base64.b64decode(packed), project_file.MAX_BYTES + 1)
    except (ValueError, zlib.error):
        data = b""
    if not decompressor.eof:
        raise InputError("It is damaged. Open a saved project file on the Data page.")
    return Project.open(data)


def _browser() -> _Browser:
    return st.session_state["storage"]


def _start_session() -> None:
    browser = st.session_state["storage"] = _Browser()
    if "project" in st.session_state:
        # A test or a benchmark has put it there.
        _store_only_once_changed(browser)
    elif st.context.url:
        open_record(None)
    else:
        # Only a browser sends its address, and only a browser has stored work.
        _begin(None)


def _snapshot() -> _Snapshot:
    return _Snapshot(state.project(), state.unsaved(), state.is_first_visit())


def _has_changed(browser: _Browser) -> bool:
    """Return whether the browser lacks the present state of the work."""
    before, now = browser.snapshot, _snapshot()
    assert before is not None
    if browser.stamp is None:
        chose_the_example = before.is_first_visit and not now.is_first_visit
        return chose_the_example or not same_work(before.project, now.project)
    is_same = before.project is now.project and before.is_unsaved == now.is_unsaved
    return browser.needs_resending or not is_same


def _new_record(browser: _Browser) -> Record:
    """Stamp the present state of the work, and return it for the browser to store."""
    browser.stamp = _new_token()
    browser.snapshot = _snapshot()
    browser.needs_resending = False
    # From now on a reload brings back this work, and not the link's example.
    st.query_params.pop("example", None)
    project = state.project()
    name = project.report.project or project.source or "Untitled"
    return {
        "text": pack(project),
        "title": f"{name[:80]} ({notation.cores(len(project.cores))})",
        "example": project.example is not None,
        "saved": not state.unsaved(),
    }


def _begin(record: Record | None, work_token: str = "") -> None:
    """Show the example that the address names, or else the stored work, or else a first visit."""
    browser = _browser()
    browser.command = None
    if example := _linked_example():
        state.begin(example, saved=True)
        _store_only_once_changed(browser)
    elif record is None:
        state.begin_first_visit()
        _store_only_once_changed(browser)
    else:
        _restore(browser, record, work_token)


def _linked_example() -> Project | None:
    """Return the example that the address names. An unknown name is announced and removed."""
    name = st.query_params.get("example")
    if name is None:
        return None
    if name in EXAMPLES:
        return EXAMPLES[name].project()
    known = ", ".join(EXAMPLES)
    state.announce([f'There is no example "{name[:40]}". A link can ask for: {known}.'])
    del st.query_params["example"]
    return None


def _restore(browser: _Browser, record: Record, work_token: str) -> None:
    try:
        project = unpack(record["text"])
    except InputError as error:
        state.announce([f"The work stored in this browser could not be opened. {error}"])
        # No example, whose numbers could be taken for those of the work.
        state.begin(Project(), saved=True)
        _store_only_once_changed(browser)
        browser.damaged_id = record["id"]
        return
    state.begin(project, saved=record.get("saved") is True)
    browser.work_token = work_token
    browser.stamp = record.get("stamp") or _new_token()
    browser.snapshot = _snapshot()
    browser.damaged_id = None


def _store_only_once_changed(browser: _Browser) -> None:
    """Treat the project as a new piece of work, which is not worth storing as it is."""
    browser.work_token = _new_token()
    browser.stamp = None
    browser.snapshot = _snapshot()
    browser.damaged_id = None


def _on_record(answer: dict[str, Any]) -> None:
    browser = _browser()
    if browser.command is None or answer["token"] != browser.command.token:
        return
    if browser.command.id:
        # The user has picked this work, so it outranks the example in the address.
        st.query_params.pop("example", None)
        if answer["record"] is None:
            state.announce(["That work has been deleted in another tab."])
    browser.status = answer["status"]
    _begin(answer["record"], answer["token"])


def _on_status(status: str) -> None:
    _browser().status = status
    state.repeat_announcements()


def _on_resend(_: str) -> None:
    _browser().needs_resending = True
    state.repeat_announcements()
