"""What was read from where, the reader's question if it has one, and the means to correct it."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from corewise.cores.core import MAX_FACTOR, MIN_FACTOR
from corewise.reading.choices import OF_READINGS, OF_SEVERAL, UNREAD, WITH_UNITS, WORDS, Unsettled
from corewise.reading.columns.column import Column, columns_of
from corewise.reading.phrases.units import QUANTITIES
from corewise.reading.sheets.grid import quoted
from corewise.ui import text
from corewise.ui.importing import loading, preview
from corewise.ui.importing.loading import Import

BASES = {
    "cylinder": "Cylinder: height twice the diameter",
    "cube": "Cube: height equal to the diameter",
}
_AS_TESTED = {
    "cylinder": "Cylinder: converted already",
    "cube": "Cube: as tested, convert by shape",
}
# The rows of pickers.
_OF_CORES = (
    ("strength", "diameter", "height", "load", "mass"),
    ("region", "core", "h_over_d", "rebar", "basis", "factor"),
    ("age", *OF_READINGS),
)
_OF_SURVEY = (("region", "core", *OF_READINGS),)
_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western (Windows-1252)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1250": "Central European (Windows-1250)",
    "cp1254": "Turkish (Windows-1254)",
}
# Questions that a button or a box beside them answers.
_SIMPLE = ("basis", "factor", "survey")
_MOST_COLUMNS = 200
_MOST_HEADER_ROWS = 200


def show(source: Import) -> None:
    error = source.last.error
    asked = error.argument if isinstance(error, Unsettled) else None
    if source.last.reading:
        text.notes([*source.last.origins, *source.last.reading.cores.reading_notes])
    else:
        _question(source, error.question if isinstance(error, Unsettled) else str(error), asked)
    if not source.last.sheets and asked is None:
        return
    # A PDF, or a question about the layout, unfolds the dialogue, and it stays so.
    if _is_pdf(source) or (error is not None and asked not in _SIMPLE):
        st.session_state["dialogue open for"] = source.name
    unfolded = st.session_state.get("dialogue open for") == source.name
    with st.container(key="reading"), st.expander("Check or correct the reading", unfolded):
        preview.show(source.last)
        _file_choices(source)
        if source.last.table:
            _column_choices(source, columns_of(source.last.table)[:_MOST_COLUMNS])


def _is_pdf(source: Import) -> bool:
    return any(sheet.breaks for sheet in source.last.sheets)


def _question(source: Import, question: str, asked: str | None) -> None:
    if source.loaded:
        text.error(f"{question} Until then the earlier reading counts.")
    elif asked in _SIMPLE:
        text.warnings([f'"{source.name}" is not loaded yet. {question}'])
    else:
        text.error(f'"{source.name}" is not loaded. {question}')
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for words, answer in _answers(source).items():
            st.button(
                words, type="primary", on_click=loading.correct, args=(source,), kwargs=answer
            )
        if asked == "factor":
            _factor(source, "Your factor for these cores", width=220)
        if not source.loaded:
            st.button("Cancel", on_click=loading.cancel)


def _answers(source: Import) -> dict[str, dict[str, Any]]:
    """The buttons beside a question, and the choices that each makes."""
    error = source.last.error
    if not isinstance(error, Unsettled):
        return {}
    if error.argument == "survey":
        return {"Read it as a survey": {"survey": True}}
    if error.argument == "columns" and f'"{UNREAD}"' in error.question:
        columns = {**source.last.choices.columns, error.meaning: UNREAD}
        return {f"None: leave the {WORDS[error.meaning]} unread": {"columns": columns}}
    bases = _AS_TESTED if error.meaning else BASES
    return {words: {"basis": basis} for basis, words in bases.items() if error.argument == "basis"}


def _bound(source: Import, name: str, changes: Callable[[Any], dict[str, Any]]) -> dict[str, Any]:
    """Each try has widgets of its own, which therefore always show the choices that count."""
    key = f"import {source.tries} {name}"
    return {
        "key": key,
        "on_change": lambda: loading.correct(source, **changes(st.session_state[key])),
    }


def _select(
    source: Import, label: str, name: str, options: Mapping[Any, str], unset: str, **reset: Any
) -> None:
    shown = {"": unset, **options}
    value = getattr(source.last.choices, name)
    st.selectbox(
        label,
        list(shown),
        list(shown).index(value) if value in shown else 0,
        format_func=shown.__getitem__,
        **_bound(source, name, lambda new: {name: None if new == "" else new, **reset}),
    )


def _factor(source: Import, label: str, **widget: Any) -> None:
    st.number_input(
        label,
        MIN_FACTOR,
        MAX_FACTOR,
        source.last.choices.factor,
        step=0.01,
        help="To the cylinder basis, for cores with height/diameter below 0.9.",
        **widget | _bound(source, f"factor {label}", lambda new: {"factor": new}),
    )


def _file_choices(source: Import) -> None:
    last, table = source.last, source.last.table
    names = {sheet.name: sheet.name for sheet in last.sheets if sheet.name}
    afresh: dict[str, Any] = {"columns": {}, "units": {}}
    rows = preview.sheet_of(last).rows[:_MOST_HEADER_ROWS] if last.sheets else []
    header_rows = {0: "No header"} | {
        row.number: f"{row.number}: {quoted(row.first.value, 20)}" for row in rows
    }
    found = "Automatic"
    if table and last.choices.header_row is None:
        place = table.sheet.row_label(table.header_row) if table.header_row else "none"
        found = f"Automatic: {place}"
    places = st.columns(5, vertical_alignment="bottom")
    # A PDF has neither sheets nor an encoding.
    first, second, third, fourth, fifth = places[-1:] + places[:-1] if _is_pdf(source) else places
    with first:
        if names:
            _select(source, "Sheet", "sheet", names, "All that fit", header_row=None, **afresh)
        elif not _is_pdf(source):
            _select(source, "Encoding", "encoding", _ENCODINGS, "Automatic", **afresh)
    with second:
        _select(source, "Header row", "header_row", header_rows, found, **afresh)
    with third:
        _select(source, "Decimal mark", "decimal", {".": "Point", ",": "Comma"}, "Automatic")
    if last.choices.survey:
        return
    with fourth:
        bases = {basis: basis.capitalize() for basis in BASES}
        _select(source, "Basis, if sizes are missing", "basis", bases, "Not given")
    with fifth:
        _factor(source, "Factor for short cores")


def _column_choices(source: Import, columns: list[Column]) -> None:
    last = source.last
    headers = [column.header for column in columns]

    def reference(column: Column) -> str:
        """By header where that is clear, so that the choice holds on every sheet."""
        clear = headers.count(column.header) == 1 and "+" not in column.header
        return (
            column.header if clear and column.header.lower() not in ("", UNREAD) else column.label
        )

    words = {reference(c): f"{c.label.split()[1]}: {c.header}".removesuffix(": ") for c in columns}

    def choose(meaning: str, chosen: list[str]) -> dict[str, Any]:
        kept = {
            m: t for m, t in last.choices.columns.items() if not set(t.split("+")) & set(chosen)
        }
        return {"columns": kept | {meaning: "+".join(chosen) or UNREAD}}

    def picker(meaning: str) -> None:
        is_location = meaning == "core" and last.choices.survey
        label = "Location" if is_location else WORDS[meaning].capitalize()
        given = last.choices.columns.get(meaning, "").split("+")
        now = [reference(c) for c in last.assignment.get(meaning, [])] or given
        now = [name for name in now if name in words]
        unset = "Not read" if last.assignment or UNREAD in given else "Choose"
        if meaning in OF_SEVERAL:
            binding = _bound(source, f"column {meaning}", lambda new: choose(meaning, new))
            st.multiselect(label, words, now, words.__getitem__, placeholder=unset, **binding)
            return
        options = {"": unset} | words
        binding = _bound(
            source, f"column {meaning}", lambda new: choose(meaning, [new] if new else [])
        )
        index = list(options).index(now[0]) if now else 0
        st.selectbox(label, list(options), index, options.__getitem__, **binding)

    for meanings in _OF_SURVEY if last.choices.survey else _OF_CORES:
        for place, meaning in zip(st.columns(len(meanings)), meanings, strict=True):
            with place:
                picker(meaning)
                if meaning in WITH_UNITS:
                    _unit(source, meaning)
    several = "Several rebound columns are single blows; other readings are averaged."
    text.caption(
        "Several strength columns are a region each. " * (not last.choices.survey) + several
    )


def _unit(source: Import, meaning: str) -> None:
    last = source.last
    chosen = last.choices.units.get(meaning)
    read = last.reading.sources[0].units.get(meaning) if last.reading and not chosen else None
    options = {"": f"Unit: {read}" if read else "Unit: automatic"}
    options |= {unit: f"in {unit}" for unit in QUANTITIES[meaning].units}
    others = {m: unit for m, unit in last.choices.units.items() if m != meaning}
    st.selectbox(
        f"Unit of the {WORDS[meaning]}",
        list(options),
        list(options).index(chosen or ""),
        options.__getitem__,
        label_visibility="collapsed",
        **_bound(
            source,
            f"unit {meaning}",
            lambda new: {"units": others | ({meaning: new} if new else {})},
        ),
    )
