"""What was read from a file, with the reader's doubt or question and a button for each answer."""

from dataclasses import replace

import streamlit as st

from corewise.cores.conversion import CUBE_FACTOR
from corewise.cores.doubt import Doubt
from corewise.reading.attempt import Attempt
from corewise.reading.choices import UNREAD, WORDS, Choices, Unsettled
from corewise.ui import containers, state, text
from corewise.ui.importing import controls, loading, preview
from corewise.ui.importing.loading import Upload

BASES = {
    "cube": "Cube: height equal to the diameter",
    "cylinder": "Cylinder: height twice the diameter",
}
_BASES_IF_HEADED_CYLINDER = {
    "cube": "Cube: as tested, convert by shape",
    "cylinder": "Cylinder: converted already",
}
# The questions that a button or a box beside them answers.
_SIMPLE = ("basis", "factor", "survey")
# The columns for which "none" is a sound answer to the reader's question.
_CAN_STAY_UNREAD = ("region", "height", "basis")
_TITLE = "What was read"


def show_waiting(upload: Upload) -> None:
    """Show a file that is not loaded yet. Its sheet is in view if the answer depends on it."""
    attempt = upload.attempt
    _ask(upload)
    if not attempt.sheets and not isinstance(attempt.error, Unsettled):
        return
    if attempt.doubts or _needs_controls(attempt):
        _sheet_and_controls(upload)
    else:
        containers.fold(_TITLE, _sheet_and_controls, upload)


def reading_fold() -> None:
    """Draw the fold with the reader's remarks, and the file that the open project came from."""
    upload = loading.session().loaded
    unsettled = upload is not None and upload.table is None
    text.warnings([f'Your correction under "{_TITLE}" does not count yet.'] if unsettled else [])
    if upload or state.project().notes:
        containers.fold(_TITLE, _show_loaded, upload)


def open_doubts() -> None:
    """Draw the doubts that a project file brought along, each with a button that settles it."""
    doubts = state.project().doubts
    with st.container():
        for number, doubt in enumerate(doubts):
            with st.container(horizontal=True, vertical_alignment="center"):
                text.paragraph(f"Open doubt: {doubt.sentence}")
                st.button(
                    "I have checked: the cores are right",
                    key=f"settle doubt {number}",
                    on_click=_settle,
                    args=(doubt,),
                )
        if doubts:
            text.caption(
                "If they are not, edit the cores below first. Or load the laboratory's file again, "
                "and answer the doubt beside its sheet."
            )


def _settle(doubt: Doubt) -> None:
    project = state.project()
    note = f"Checked by the user, and accepted: {doubt.sentence}"
    others = [other for other in project.doubts if other != doubt]
    state.commit(project.changed({"doubts": others, "notes": (*project.notes, note)}))


def _show_loaded(upload: Upload | None) -> None:
    if upload is None:
        text.notes(state.project().notes)
        return
    with st.container():
        _ask(upload)
    _sheet_and_controls(upload)


def _sheet_and_controls(upload: Upload) -> None:
    """Draw the sheet. The controls are folded under it, unless only they can lift a refusal."""
    attempt = upload.attempt
    with st.container():
        if _needs_controls(attempt):
            controls.show(upload)
    with st.container():
        preview.show(upload)
    text.notes([*attempt.origins, *upload.table.reading_notes] if upload.table else [])
    if not _needs_controls(attempt):
        containers.fold("Correct the reading", controls.show, upload)


def _needs_controls(attempt: Attempt) -> bool:
    """Tell whether the reader has refused the file, and no button beside its question helps."""
    return attempt.error is not None and not attempt.doubts and _asked_for(attempt) not in _SIMPLE


def _ask(upload: Upload) -> None:
    """Ask about the first doubt, since its answer may settle the rest, or else the question."""
    attempt = upload.attempt
    if attempt.doubts:
        doubt = attempt.doubts[0]
        _state_doubt(upload)
        answers = {answer.label: answer.applied_to(attempt.choices) for answer in doubt.answers}
    elif attempt.error:
        _state_question(upload)
        answers = _answers_to_question(attempt)
    else:
        return
    with st.container(horizontal=True, vertical_alignment="bottom", key="answers"):
        for label, choices in answers.items():
            st.button(text.literal(label), on_click=loading.read_again, args=(upload, choices))
        if _asked_for(attempt) == "factor" and not attempt.doubts:
            controls.factor_box(upload, "Your factor for these cores", width=220)
        if not upload.loaded:
            st.button("Cancel", on_click=loading.cancel, type="tertiary")


def _state_doubt(upload: Upload) -> None:
    doubts = upload.attempt.doubts
    title = "One doubt" if len(doubts) == 1 else f"The first of {len(doubts)} doubts"
    text.answer(f'{title} about "{upload.name}"', doubts[0].sentence)


def _state_question(upload: Upload) -> None:
    attempt, error = upload.attempt, upload.attempt.error
    question = error.question if isinstance(error, Unsettled) else str(error)
    if upload.loaded:
        text.error(f"{question} Until then the earlier reading counts.")
    elif _asked_for(attempt) == "basis":
        if _has_only_strengths(attempt):
            question = (
                f"Cube strengths are multiplied by {CUBE_FACTOR}, so this changes the result."
            )
        text.answer("Are these cube or cylinder strengths?", question)
    elif _asked_for(attempt) in _SIMPLE:
        text.answer(f'A question about "{upload.name}"', question)
    else:
        text.error(f'"{upload.name}" is not loaded. {question}')


def _has_only_strengths(attempt: Attempt) -> bool:
    """Tell whether these are bare numbers, so that it is plain why their basis is unknown."""
    meanings = {meaning for meaning, columns in attempt.assignment.items() if columns}
    return meanings == {"strength"} and attempt.table is not None and not attempt.table.header_row


def _asked_for(attempt: Attempt) -> str | None:
    """Return the name of the choice that would lift the reader's refusal, if there is one."""
    return attempt.error.argument if isinstance(attempt.error, Unsettled) else None


def _answers_to_question(attempt: Attempt) -> dict[str, Choices]:
    """Return the label of each button beside the reader's question, and the choices it makes."""
    error, choices = attempt.error, attempt.choices
    if not isinstance(error, Unsettled):
        return {}
    if error.argument == "basis":
        labels = _BASES_IF_HEADED_CYLINDER if error.meaning else BASES
        return {label: replace(choices, basis=basis) for basis, label in labels.items()}
    if error.argument == "survey":
        return {"Read it as a survey": replace(choices, survey=True)}
    if error.argument == "columns" and error.meaning in _CAN_STAY_UNREAD:
        columns = {**choices.columns, error.meaning: UNREAD}
        return {f"None: leave the {WORDS[error.meaning]} unread": replace(choices, columns=columns)}
    return {}
