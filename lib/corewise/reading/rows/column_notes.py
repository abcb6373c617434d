"""Notes on which columns of a table were read as what, where that is not plain from the header."""

from corewise import remarks
from corewise.reading.choices import WORDS, Choices
from corewise.reading.columns.column import Assignment, Column, list_names, with_meaning
from corewise.reading.phrases import headers
from corewise.reading.rows.measurements import basis_by_header


def column_notes(assignment: Assignment, unread: list[Column], choices: Choices) -> list[str]:
    """Return the notes on a table's columns."""
    notes = _strength_notes(assignment)
    for meaning in ("diameter", "height"):
        if len(assignment[meaning]) > 1:
            text = f"The {meaning} is the mean of {list_names(assignment[meaning])}."
            notes.append(remarks.reading("mean-of-columns", text))
    for meaning in ("rebound", "upv"):
        columns = assignment[meaning]
        if len(columns) != 1 or meaning in choices.columns:
            continue
        if columns[0].meaning != meaning or columns[0].parsed_header.rank:
            text = f"Each value in {columns[0].name} was taken as a {WORDS[meaning]}."
            notes.append(remarks.reading("column-taken-as-reading", text))
    if choices.survey and (strengths := with_meaning(unread, "strength", "estimate")):
        text = f"A survey gives readings only, so {list_names(strengths)} added no cores."
        notes.append(remarks.reading("strengths-in-survey", text))
    return notes


def unread_notes(unread: list[Column]) -> list[str]:
    """Return the note that names the columns with a header that were not read, if there are any."""
    headed = [column for column in unread if column.header]
    text = f"Not read: {list_names(headed, 12)}."
    return [remarks.reading("columns-not-read", text)] if headed else []


def _strength_notes(assignment: Assignment) -> list[str]:
    strengths = assignment["strength"]
    notes = [column.note for column in strengths if column.note]
    if len(strengths) > 1:
        text = f"Strengths were read from {len(strengths)} columns: {list_names(strengths)}."
        notes.append(remarks.reading("several-strength-columns", text))
    elif assignment["load"] and not strengths:
        loads = list_names(assignment["load"])
        text = f"Strengths are the failure load in {loads} over the cross-section."
        notes.append(remarks.reading("strength-from-load", text))
    elif any(c.meaning != "strength" or c.parsed_header.rank >= headers.BY_UNIT for c in strengths):
        text = f"The values in {list_names(strengths)} were taken as compressive strengths."
        notes.append(remarks.reading("column-taken-as-strength", text))
    for column in strengths:
        if (basis := basis_by_header(column)) in ("cylinder", "cube"):
            text = (
                f"By its header, {column.name} is on the {basis} basis already, "
                "whatever the shape of the cores."
            )
            notes.append(remarks.reading("basis-by-header", text))
    return notes
