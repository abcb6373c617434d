"""The last resort for a file that was misread: choosing its sheet, header, columns and units."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from corewise.cores.core import BASES, MAX_FACTOR, MIN_FACTOR
from corewise.reading.choices import OF_READINGS, OF_SEVERAL, UNREAD, WITH_UNITS, WORDS
from corewise.reading.columns.column import Column, columns_of
from corewise.reading.phrases.units import QUANTITIES
from corewise.reading.sheets.grid import quoted
from corewise.ui import text
from corewise.ui.importing import loading, preview
from corewise.ui.importing.loading import Upload

# The meanings for which a column can be chosen, in the rows in which they are drawn.
_MEANINGS_OF_CORES = (
    ("strength", "diameter", "height", "load", "mass"),
    ("region", "core", "h_over_d", "rebar", "basis", "factor"),
    ("age", *OF_READINGS),
)
_MEANINGS_OF_SURVEY = (("region", "core", *OF_READINGS),)
_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western (Windows-1252)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1250": "Central European (Windows-1250)",
    "cp1254": "Turkish (Windows-1254)",
}
# The choices that mean nothing for another table.
_ANOTHER_TABLE: dict[str, Any] = {"columns": {}, "units": {}, "answers": {}}
_MOST_COLUMNS = 200
_MOST_HEADER_ROWS = 200


def show(upload: Upload) -> None:
    """Draw a control for each choice. Every change reads the file again."""
    attempt = upload.attempt
    if _is_pdf(upload) and (upload.used_cells() or attempt.doubts):
        preview.show_cells_of_pdf(upload)
    _file_controls(upload)
    st.checkbox(
        "This file is a survey, and has no strengths",
        attempt.choices.survey,
        **_binding(upload, "survey", lambda new: {"survey": new, **_ANOTHER_TABLE}),
    )
    if attempt.table:
        _column_controls(upload, columns_of(attempt.table)[:_MOST_COLUMNS])
    if attempt.choices.answers:
        st.button(
            "Ask about the doubts again",
            on_click=loading.read_again,
            args=(upload, replace(attempt.choices, answers={})),
        )


def factor_box(upload: Upload, label: str, **widget: Any) -> None:
    """Draw the box for the user's own factor for short cores."""
    st.number_input(
        label,
        MIN_FACTOR,
        MAX_FACTOR,
        upload.attempt.choices.factor,
        step=0.01,
        help="To the cylinder basis, for cores with height/diameter below 0.9.",
        **widget | _binding(upload, f"factor {label}", lambda new: {"factor": new}),
    )


def _is_pdf(upload: Upload) -> bool:
    return any(sheet.is_pdf for sheet in upload.attempt.sheets)


def _binding(upload: Upload, name: str, changes: Callable[[Any], dict[str, Any]]) -> dict[str, Any]:
    """Return a widget's key and callback. `changes` turns its value into changes of the choices.

    Each attempt has widgets of its own, which therefore always show the choices that count.
    """
    key = f"import {upload.key} {name}"

    def read_again() -> None:
        choices = replace(upload.attempt.choices, **changes(st.session_state[key]))
        loading.read_again(upload, choices)

    return {"key": key, "on_change": read_again}


def _select(
    upload: Upload, label: str, name: str, options: Mapping[Any, str], unset: str, **reset: Any
) -> None:
    """Draw a drop-down for the choice `name`. `unset` is its label while nothing is chosen."""
    labels = {"": unset, **options}
    value = getattr(upload.attempt.choices, name)
    st.selectbox(
        label,
        list(labels),
        list(labels).index(value) if value in labels else 0,
        format_func=labels.__getitem__,
        **_binding(upload, name, lambda new: {name: None if new == "" else new, **reset}),
    )


def _file_controls(upload: Upload) -> None:
    attempt = upload.attempt
    sheets = {sheet.name: sheet.name for sheet in attempt.sheets if sheet.name}
    slots = iter(st.columns(5, vertical_alignment="bottom"))
    if sheets:
        with next(slots):
            reset = _ANOTHER_TABLE | {"header_row": None}
            _select(upload, "Sheet", "sheet", sheets, "All that fit", **reset)
    elif not _is_pdf(upload):
        with next(slots):
            _select(upload, "Encoding", "encoding", _ENCODINGS, "Automatic", **_ANOTHER_TABLE)
    with next(slots):
        _header_row_control(upload)
    with next(slots):
        _select(upload, "Decimal mark", "decimal", {".": "Point", ",": "Comma"}, "Automatic")
    if attempt.choices.survey:
        return
    with next(slots):
        bases = {basis: basis.capitalize() for basis in BASES}
        _select(upload, "Basis, if sizes are missing", "basis", bases, "Not given")
    with next(slots):
        factor_box(upload, "Factor for short cores")


def _header_row_control(upload: Upload) -> None:
    attempt, table = upload.attempt, upload.attempt.table
    rows = preview.main_sheet(attempt).rows[:_MOST_HEADER_ROWS] if attempt.sheets else []
    options = {0: "No header"}
    options |= {row.number: f"{row.number}: {quoted(row.first.value, 20)}" for row in rows}
    automatic = "Automatic"
    if table and attempt.choices.header_row is None:
        automatic += f": {table.sheet.row_label(table.header_row) if table.header_row else 'none'}"
    _select(upload, "Header row", "header_row", options, automatic, **_ANOTHER_TABLE)


def _column_controls(upload: Upload, columns: list[Column]) -> None:
    is_survey = upload.attempt.choices.survey
    references = {column.index: _reference(column, columns) for column in columns}
    labels = {
        references[column.index]: f"{column.label.split()[1]}: {column.header}".removesuffix(": ")
        for column in columns
    }
    for meanings in _MEANINGS_OF_SURVEY if is_survey else _MEANINGS_OF_CORES:
        for slot, meaning in zip(st.columns(len(meanings)), meanings, strict=True):
            with slot:
                _column_control(upload, meaning, references, labels)
                if meaning in WITH_UNITS:
                    _unit_control(upload, meaning)
    about = "Several rebound columns are single blows; other readings are averaged."
    text.caption(about if is_survey else f"Several strength columns are a region each. {about}")


def _reference(column: Column, columns: list[Column]) -> str:
    """Return a column's header, which holds on every sheet, or its letter if that is unclear."""
    is_unique = sum(other.header == column.header for other in columns) == 1
    if is_unique and "+" not in column.header and column.header.lower() not in ("", UNREAD):
        return column.header
    return column.label


def _column_control(
    upload: Upload, meaning: str, references: Mapping[int, str], labels: Mapping[str, str]
) -> None:
    """Draw the drop-down for the column or columns that have this meaning."""
    attempt = upload.attempt
    title = WORDS[meaning].capitalize()
    if meaning == "core" and attempt.choices.survey:
        title = "Location"
    given = attempt.choices.columns.get(meaning, "").split("+")
    assigned = [references.get(column.index, "") for column in attempt.assignment.get(meaning, [])]
    chosen = [reference for reference in assigned or given if reference in labels]
    unset = "Not read" if attempt.assignment or UNREAD in given else "Choose"

    def changes(new: str | list[str]) -> dict[str, Any]:
        """Give these columns the meaning, and take from them any other that the user had given."""
        columns = [new] if isinstance(new, str) else new
        kept = {
            other: reference
            for other, reference in attempt.choices.columns.items()
            if set(reference.split("+")).isdisjoint(columns)
        }
        return {"columns": kept | {meaning: "+".join(columns) or UNREAD}}

    binding = _binding(upload, f"column {meaning}", changes)
    if meaning in OF_SEVERAL:
        st.multiselect(title, labels, chosen, labels.__getitem__, placeholder=unset, **binding)
    else:
        options = {"": unset, **labels}
        index = list(options).index(chosen[0]) if chosen else 0
        st.selectbox(title, list(options), index, options.__getitem__, **binding)


def _unit_control(upload: Upload, meaning: str) -> None:
    attempt = upload.attempt
    chosen = attempt.choices.units.get(meaning)
    automatic = "automatic"
    if attempt.reading and not chosen:
        automatic = attempt.reading.sources[0].units.get(meaning) or automatic
    options = {"": f"Unit: {automatic}"} | {
        unit: f"in {unit}" for unit in QUANTITIES[meaning].units
    }

    def changes(new: str) -> dict[str, Any]:
        units = {**attempt.choices.units, meaning: new}
        return {"units": {name: unit for name, unit in units.items() if unit}}

    st.selectbox(
        f"Unit of the {WORDS[meaning]}",
        list(options),
        list(options).index(chosen or ""),
        options.__getitem__,
        label_visibility="collapsed",
        **_binding(upload, f"unit {meaning}", changes),
    )
