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


def show(survey: bool = False) -> tuple[str, ...]:
    """Returns the reader's notes that are now on the page. A `survey` needs no strengths."""
    ways = WAYS[:-1] if survey else WAYS
    kind = "survey" if survey else "cores"
    with st.container(horizontal=True, vertical_alignment="center"):
        way = st.segmented_control(
            f"Source of the {kind}",
            ways,
            default=st.session_state.get(f"source of {kind}", WAYS[0]),
            required=True,
            label_visibility="collapsed",
            key=(key := "way in for a survey" if survey else "way in"),
            on_change=_keep,
            args=(key, f"source of {kind}"),
        )
        if survey:
            st.space("stretch")
            example = EXAMPLES["survey"].title
            st.button(
                f"Open the example: {example.lower()}",
                on_click=loading.open_example,
                args=("survey",),
            )
        elif way == WAYS[0]:
            st.space("stretch")
            _templates()
    upload, paste, type_in, _ = (way == name for name in WAYS)
    if upload:
        _upload(survey)
    elif paste:
        _paste(survey)
    elif not type_in:
        _examples()
    # Always there, so that the editor below keeps its place when a question comes or goes.
    with st.container():
        _confirm()
        if refusal := st.session_state.get("import refusal"):
            text.error(f"{refusal} The open project is unchanged.")
        source = loading.current()
        if source and source.loaded and (type_in or survey):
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


def _upload(survey: bool) -> None:
    # A new key after each file empties the box, so the same file can be sent again.
    key = f"upload {st.session_state.get('uploads', 0)}"

    def receive() -> None:
        if file := st.session_state[key]:
            st.session_state["uploads"] = loading.next_key()
            loading.receive(file.name, file.getvalue(), survey)

    st.file_uploader(
        "The survey: a row per location, with its name and its blows or its velocity"
        if survey
        else "The laboratory's file as it came (pdf, xlsx, xls, ods, csv, txt), or a saved project",
        key=key,
        on_change=receive,
    )


def _paste(survey: bool) -> None:
    label = "Cells copied from a spreadsheet, with or without their headers, or just the strengths"
    sample, kind = "41.3  34.0  27.2  41.6", "cores"
    if survey:
        label = "Cells copied from a spreadsheet: a header, then a row per location"
        sample, kind = "Location  Rebound\nK1  38\nP7  41", "readings"
    box = f"paste {kind}"
    kept = (box, f"pasted {kind}")
    st.text_area(
        label,
        st.session_state.get(kept[1], ""),
        placeholder=sample,
        height=110,
        key=box,
        on_change=_keep,
        args=kept,
    )
    st.button(
        f"Read these {kind}",
        type="primary",
        on_click=lambda: loading.receive(
            loading.PASTED, st.session_state[box].encode(errors="replace"), survey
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
    if loading.can_add(offer.source) and not core_count(offer.project):
        count = len(offer.project.cores)
        text.paragraph(f'"{offer.project.source}" has readings at {count:,} locations.')
        with st.container(horizontal=True):
            st.button("Add this survey", type="primary", on_click=loading.add, args=(offer.source,))
            st.button("Cancel", on_click=loading.cancel)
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
