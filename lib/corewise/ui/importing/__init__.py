"""The ways in which cores get into the app: a file, pasted text, a typed table, an example."""

from typing import Literal

import streamlit as st

from corewise.findings.data import core_count
from corewise.printing import export, notation
from corewise.project.examples import EXAMPLES
from corewise.reading import template
from corewise.ui import output, state, text
from corewise.ui.importing import dialogue, editor, loading

WAYS = ("Upload a file", "Paste", "Type or edit", "Examples")


def show() -> tuple[str, ...]:
    """Returns the reader's notes that are now on the page."""
    with st.container(horizontal=True, vertical_alignment="center"):
        way = st.segmented_control(
            "Source of the cores",
            WAYS,
            default=st.session_state.get("source of cores", WAYS[0]),
            required=True,
            label_visibility="collapsed",
            key="way in",
            on_change=_keep,
            args=("way in", "source of cores"),
        )
        if way == WAYS[0]:
            st.space("stretch")
            _templates()
    upload, paste, type_in, _ = (way == name for name in WAYS)
    if upload:
        _upload()
    elif paste:
        _paste()
    elif not type_in:
        _examples()
    # Always there, so that the editor below keeps its place when a question comes or goes.
    with st.container():
        _confirm()
        if refusal := st.session_state.get("import refusal"):
            text.error(f"{refusal} The open project is unchanged.")
        source = loading.current()
        if source and type_in and source.loaded:
            source = None
        if source:
            dialogue.show(source)
    if type_in:
        editor.show()
    elif editor.refused():
        text.warnings([f'Edits under "{WAYS[2]}" do not count yet.'])
    return source.last.reading.cores.reading_notes if source and source.last.reading else ()


def _templates() -> None:
    output.download("Template, CSV", lambda: export.to_csv(template.blank()), "template.csv")
    output.download(
        "Template, Excel", lambda: export.to_xlsx({"Cores": template.blank()}), "template.xlsx"
    )


def _keep(widget: str, name: str) -> None:
    """Streamlit forgets a widget's value once it is out of view."""
    st.session_state[name] = st.session_state[widget]


def _upload() -> None:
    # A new key after each file empties the box, so the same file can be sent again.
    key = f"upload {st.session_state.get('uploads', 0)}"

    def receive() -> None:
        if file := st.session_state[key]:
            st.session_state["uploads"] = loading.next_key()
            loading.receive(file.name, file.getvalue())

    st.file_uploader(
        "The laboratory's file as it came (pdf, xlsx, xls, ods, csv, txt), or a saved project",
        key=key,
        on_change=receive,
    )


def _paste() -> None:
    st.text_area(
        "Cells copied from a spreadsheet, with or without their headers, or just the strengths",
        st.session_state.get("pasted text", ""),
        placeholder="41.3  34.0  27.2  41.6",
        height=110,
        key="paste box",
        on_change=_keep,
        args=("paste box", "pasted text"),
    )
    st.button(
        "Read these cores",
        type="primary",
        on_click=lambda: loading.receive(
            loading.PASTED, st.session_state["paste box"].encode(errors="replace")
        ),
    )


def _examples() -> None:
    for column, (key, example) in zip(st.columns(len(EXAMPLES)), EXAMPLES.items(), strict=True):
        with column:
            st.button(example.title, on_click=loading.open_example, args=(key,), width="stretch")
            text.caption(example.credit)


def _confirm() -> None:
    offer = st.session_state.get("import offer")
    if offer is None:
        return
    new, old = offer.project, state.project().source or "the cores"
    what = f'"{new.source}" ({notation.cores(core_count(new))})' if new.cores else "An empty table"
    work = f'your {"unsaved " if state.unsaved() else ""}work on "{old}"'
    can_add = loading.can_add(offer.source)
    instead = " You can add its cores instead, which keeps your exclusions and settings."
    text.warnings([f"{what} would replace {work}.{instead if can_add else ''}"])
    with st.container(horizontal=True):
        if can_add:
            st.button(
                "Add to these cores", type="primary", on_click=loading.add, args=(offer.source,)
            )
        kind: Literal["secondary", "primary"] = "secondary" if can_add else "primary"
        st.button("Replace my work", type=kind, on_click=loading.accept, args=(offer,))
        st.button("Keep my work", on_click=loading.cancel)
