"""Keeping the project in the browser's own storage. `storage.js` is the other half."""

import base64
import gzip
import json
import secrets
import zlib
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from corewise.errors import InputError
from corewise.printing import notation
from corewise.project import Project, project_file
from corewise.project.examples import EXAMPLES
from corewise.ui import scripts, state, text
from corewise.ui.history import same_work

_TROUBLE = {
    "blocked": "This browser does not let Corewise store anything, so a reload or a closed tab "
    "loses your work. Save the project, or allow site data for this address.",
    "full": "This browser's storage is full, so a closed tab loses your latest changes. Save the "
    'project, and delete what you no longer need under "Other work".',
}


def _token() -> str:
    return secrets.token_hex(8)


@dataclass
class _Link:
    """What the session knows of the browser's storage.

    `line` names the piece of work that is shown, and `stamp` its latest state, of which `sent` is
    the project and whether it was unsaved. An example has no stamp, and so is not stored, until it
    is changed. `order` is the latest thing that the browser was told to do, and `news` its word on
    any trouble and on its other work.
    """

    line: str = field(default_factory=_token)
    stamp: str | None = None
    sent: tuple[Project, bool] | None = None
    missed: bool = False
    order: dict[str, str | None] | None = None
    news: str = '{"trouble":"","others":[]}'
    damaged: str | None = None

    @property
    def waiting(self) -> bool:
        return self.order is not None and self.order["kind"] == "open"

    def tell(self, kind: str, work: str | None = None) -> None:
        self.order = {"kind": kind, "id": work, "token": _token()}


def exchange() -> bool:
    """Hand changes to the browser. False while its stored work is still on the way here."""
    if "storage" not in st.session_state:
        st.session_state["storage"] = _Link()
        if "project" not in st.session_state:
            # Only a browser sends its address.
            if st.context.url:
                _link().tell("open")
            else:
                _begin(None)
    link = _link()
    record = None
    if link.waiting:
        # A new token, since the answer to the last one may have gone astray.
        link.tell("open", link.order["id"] if link.order else None)
    else:
        record = _changed_record(link)
    data = {name: getattr(link, name) for name in ("line", "stamp", "order", "news")}
    scripts.run(
        "storage", "storage", data | {"record": record}, record=_receive, news=_hear, missed=_resend
    )
    if link.waiting:
        text.caption("Opening your work …")
        with st.container(key="stuck"):
            st.button("Go on without stored work", on_click=_begin, args=(None,))
    return not link.waiting


def start_afresh() -> None:
    link = _link()
    if link.stamp or link.damaged:
        link.tell("drop", None if link.stamp else link.damaged)
    st.query_params.pop("example", None)
    state.open_project(EXAMPLES[state.FIRST_EXAMPLE].project(), saved=True)
    _leave_unstored(link)
    if state.history().can_undo:
        state.announce(["Your work is cleared from this browser. Undo brings it back."])


def notices() -> None:
    """For the top of a page: trouble with the storage, and the way back from an example."""
    news = json.loads(_link().news)
    if news["trouble"]:
        text.notice([_TROUBLE[news["trouble"]]])
    own = [work for work in news["others"] if work["when"] and not work["example"]]
    if own and state.project().example is not None:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Back to my work", on_click=_link().tell, args=("open", own[0]["id"]))
            text.paragraph(f'Your own work, "{own[0]["title"]}", is kept in this browser.')


def other_work() -> None:
    """A menu of what other tabs, open or closed, have stored."""
    link = _link()
    news = json.loads(link.news)
    if not news["others"]:
        return
    # Work that is neither stored nor saved would be lost by opening another.
    at_risk = bool(news["trouble"]) and state.unsaved()
    with st.popover("Other work", type="tertiary"):
        own = "Save this tab's work first." if at_risk else "This tab's work stays stored too."
        text.caption(f"Also stored in this browser. {own}")
        for work in news["others"]:
            with st.container(horizontal=True, vertical_alignment="center", width=480):
                text.paragraph(", ".join(filter(None, [f'"{work["title"]}"', work["when"]])))
                _order_button("Open", "open", work["id"], disabled=at_risk)
                with st.popover("Delete", key=f"delete work {work['id']}"):
                    _order_button("Delete for good", "drop", work["id"])


def pack(project: Project) -> str:
    """Compressed, since a browser gives a site about 5 MB; the checksum also shows any damage."""
    return base64.b64encode(gzip.compress(project_file.encode(project), 3, mtime=0)).decode()


def unpack(packed: str) -> Project:
    reader = zlib.decompressobj(wbits=31)
    try:
        data = reader.decompress(base64.b64decode(packed), project_file.MAX_BYTES + 1)
    except (ValueError, zlib.error):
        data = b""
    if not reader.eof:
        raise InputError("It is damaged. Open a saved project file on the Data page.")
    return Project.open(data)


def _order_button(words: str, kind: str, work: str, disabled: bool = False) -> None:
    key = f"{kind} work {work}"
    st.button(words, key=key, on_click=_link().tell, args=(kind, work), disabled=disabled)


def _link() -> _Link:
    return st.session_state["storage"]


def _changed_record(link: _Link) -> dict[str, Any] | None:
    project = state.project()
    if link.sent is None:
        link.sent = project, state.unsaved()
    before, was_unsaved = link.sent
    if link.stamp is None:
        if same_work(before, project):
            return None
    elif before is project and was_unsaved == state.unsaved() and not link.missed:
        return None
    link.stamp, link.sent, link.missed = _token(), (project, state.unsaved()), False
    # From now on a reload brings back this work, and not the link's example.
    st.query_params.pop("example", None)
    name = project.report.project or project.source or "Untitled"
    return {
        "text": pack(project),
        "title": f"{name[:80]} ({notation.cores(len(project.cores))})",
        "example": project.example is not None,
        "saved": not state.unsaved(),
    }


def _receive(answer: dict[str, Any]) -> None:
    link = _link()
    if link.order and answer["token"] == link.order["token"]:
        if link.order["id"]:
            st.query_params.pop("example", None)
            if answer["record"] is None:
                state.announce(["That work has been deleted in another tab."])
        link.news = answer["news"]
        _begin(answer["record"], answer["token"])


def _begin(record: dict[str, Any] | None, line: str = "") -> None:
    """Show the example that the address asks for, or else the stored work."""
    link, key = _link(), st.query_params.get("example")
    link.order = link.damaged = None
    if key is not None and key not in EXAMPLES:
        known = ", ".join(EXAMPLES)
        state.announce([f'There is no example "{key[:40]}". A link can ask for: {known}.'])
        del st.query_params["example"]
    if key in EXAMPLES or record is None:
        state.begin(EXAMPLES[key if key in EXAMPLES else state.FIRST_EXAMPLE].project(), saved=True)
        _leave_unstored(link)
        return
    try:
        project = unpack(record["text"])
    except InputError as error:
        state.announce([f"The work stored in this browser could not be opened. {error}"])
        # No example, whose numbers could be taken for those of the work.
        state.begin(Project(), saved=True)
        _leave_unstored(link)
        link.damaged = record["id"]
    else:
        state.begin(project, saved=record.get("saved") is True)
        link.line, link.stamp = line, record.get("stamp") or _token()
        link.sent = project, state.unsaved()


def _leave_unstored(link: _Link) -> None:
    link.line, link.stamp, link.sent, link.damaged = _token(), None, (state.project(), False), None


def _hear(news: str) -> None:
    _link().news = news
    state.announce_again()


def _resend(_: str) -> None:
    _link().missed = True
    state.announce_again()
