"""The screens that ask for cores or a survey: a box to paste into, and a place to drop a file."""

from pathlib import Path

import streamlit as st

from corewise.printing import export
from corewise.project.examples import EXAMPLES
from corewise.reading import template
from corewise.ui import output, state, text
from corewise.ui.importing import decision, editor, loading, review

_INTRODUCTION = "Corewise finds the characteristic in-situ strength of concrete from drilled cores."


def add_style() -> None:
    """Add the style sheet of these screens and of the Data page."""
    st.html(Path(__file__).with_name("data.css"))


def needs_start_screen() -> bool:
    """Tell whether the Data page should ask for cores, and not show a result."""
    imports, project = loading.session(), state.project()
    if imports.waiting or imports.pending or imports.start_screen_in == state.generation():
        return True
    return state.is_first_visit() or not (project.cores or project.source == loading.TYPED)


def start_screen() -> None:
    """Ask for cores. A question about them comes right under the numbers or the file."""
    if _has_result():
        st.button(
            "Back to the result",
            on_click=loading.close_start_screen,
            type="tertiary",
            icon=":material/arrow_back:",
        )
    else:
        st.html(f'<p class="cw-intro">{_INTRODUCTION}</p>')
    _paste_or_drop(
        "Paste the strengths in MPa, or cells from a spreadsheet",
        "For example: 41.3  34.0  27.2  41.6",
        "Or drop a laboratory file, survey or saved project",
    )
    if loading.session().waiting or loading.session().pending:
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        st.button(
            "Type a table", on_click=loading.start_empty, type="tertiary", icon=":material/edit:"
        )
        blank = template.blank
        output.download("Template, CSV", lambda: export.to_csv(blank()), "template.csv")
        output.download(
            "Template, Excel", lambda: export.to_xlsx({"Cores": blank()}), "template.xlsx"
        )
    with st.container(gap="xsmall"):
        text.paragraph("Examples")
        with st.container(horizontal=True, gap="xsmall"):
            for key, example in EXAMPLES.items():
                st.button(example.title, on_click=loading.open_example, args=(key,))


def survey_screen() -> None:
    """Ask for a survey, whose file needs no strengths."""
    add_style()
    _paste_or_drop(
        "Paste cells from a spreadsheet: a header, then a row per location",
        "Location  Rebound\nK1  38\nP7  41",
        "Or drop the survey's file, with each location's name and its blows or its velocity",
        survey=True,
    )
    st.button("Open the example: a made-up survey", on_click=loading.open_example, args=("survey",))
    editor.editor_fold("Type or edit the readings")


def _has_result() -> bool:
    return bool(state.project().cores) and not state.is_first_visit()


def _paste_or_drop(paste_label: str, sample: str, drop_label: str, survey: bool = False) -> None:
    """Draw both ways in, and what waits for an answer under the way by which it came."""
    imports = loading.session()
    is_pasted = imports.waiting is not None and imports.waiting.name == loading.PASTED
    # The containers are always there, so that no widget is drawn anew when one fills.
    with st.container(key="paste"):
        # A file's question and its sheet need the room.
        if is_pasted or not (imports.waiting or imports.pending):
            _paste_box(paste_label, sample, survey)
    with st.container():
        if is_pasted:
            _what_waits()
    _drop_zone(drop_label, survey)
    with st.container():
        if not is_pasted:
            _what_waits()


def _what_waits() -> None:
    imports = loading.session()
    if imports.refusal:
        text.error(f"{imports.refusal} The open project is unchanged.")
    if imports.pending:
        decision.ask_add_or_replace(imports.pending)
    if imports.waiting:
        review.show_waiting(imports.waiting)


def _paste_box(label: str, sample: str, survey: bool) -> None:
    key = "paste survey" if survey else "paste cores"

    def keep() -> None:
        # Streamlit forgets a widget's value once the widget is out of view.
        st.session_state[f"kept {key}"] = st.session_state[key]

    def read() -> None:
        pasted = st.session_state[key]
        if pasted.strip():
            loading.receive(loading.PASTED, pasted.encode(errors="replace"), survey)
        else:
            loading.cancel()
            state.announce(["The box is empty. Paste or type the numbers into it first."])

    kept = st.session_state.get(f"kept {key}", "")
    st.text_area(label, kept, placeholder=sample, height=110, key=key, on_change=keep)
    st.button("Read the survey" if survey else "Calculate", type="primary", on_click=read)


def _drop_zone(label: str, survey: bool) -> None:
    # A new key after each file empties the zone, so that the same file can be sent again.
    key = f"upload {st.session_state.get('uploads', 0)}"

    def receive() -> None:
        if file := st.session_state[key]:
            st.session_state["uploads"] = loading.next_key()
            loading.receive(file.name, file.getvalue(), survey)

    formats = "PDF, Excel, OpenDocument, CSV or plain text, just as it came."
    st.file_uploader(label, key=key, on_change=receive, help=formats)
