"""One table's entries: its rows are selected and read, once for each column of strengths."""

from dataclasses import replace

from corewise import remarks
from corewise.cores.core import MAX_CORES
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.cells import EMPTY, Cell, cell_of
from corewise.reading.choices import OF_READINGS, Choices, cause_of
from corewise.reading.columns.column import Assignment, Column, columns_of, with_meaning
from corewise.reading.phrases import headers
from corewise.reading.rows import history, readings
from corewise.reading.rows.column_notes import column_notes
from corewise.reading.rows.entry import Entry, SkipReason, TableReading, value_columns
from corewise.reading.rows.measurements import read_rows
from corewise.reading.rows.selection import CoreRow, select_rows
from corewise.reading.sheets.grid import MAX_CELLS, MAX_ROWS, too_many
from corewise.reading.tables.table import Table

MOST_STRENGTH_COLUMNS = 1000


def read_table(table: Table, assignment: Assignment, choices: Choices) -> TableReading:
    """Read the cores or surveyed locations of a table.

    Faulty readings that nobody asked for are left out, so that the cores beside them are read.
    """
    if choices.survey and _regions_are_names(assignment, choices):
        assignment = assignment | {"core": assignment["region"], "region": []}
    cores_alone: Assignment = assignment | {meaning: [] for meaning in OF_READINGS}
    if len(assignment["strength"]) > 1:
        _check_size(table, assignment["strength"])
        return _read_columns(table, cores_alone, choices)
    try:
        return _read_columns(table, assignment, choices)
    except InputError as error:
        asked = choices.survey or set(OF_READINGS) & {*choices.columns, *choices.units}
        if asked or cores_alone == assignment or len(table.rows) > MAX_CORES:
            raise
        note = survey_left_out(error)
    reading = _read_columns(table, cores_alone, choices)
    return replace(reading, notes=[note, *reading.notes])


def _regions_are_names(assignment: Assignment, choices: Choices) -> bool:
    """Say whether a survey has no names, but another "region" in every row, which is its name."""
    if assignment["core"] or not assignment["region"] or {"region", "core"} & {*choices.columns}:
        return False
    cells = assignment["region"][0].cells
    return 2 < len(cells) == len(set(cells))


def survey_left_out(error: InputError) -> str:
    """Return the note on a survey that could not be read together with its cores."""
    text = f"The survey's readings were left out. {cause_of(error)}"
    return remarks.reading("survey-left-out", text)


def _read_columns(table: Table, assignment: Assignment, choices: Choices) -> TableReading:
    used = {column.index for columns in assignment.values() for column in columns}
    unread = [column for column in columns_of(table) if column.index not in used and column.sample]
    entries: list[Entry] = []
    units: dict[str, str] = {}
    notes: list[str] = []
    skipped: dict[int, SkipReason] = {}
    for column in value_columns(assignment):
        part = _read_column(table, assignment, column, unread, choices)
        entries += part.entries
        if len(entries) > MAX_CORES:
            raise too_many()
        units |= part.units
        notes += part.notes
        skipped |= part.skipped
        unread = part.unread
    if len(assignment["strength"]) > 1 and assignment["region"]:
        entries.sort(key=lambda entry: entry.row)
    if choices.survey:
        if empty := [entry.row_label for entry in entries if not entry.only_surveyed]:
            text = f"Rows without a reading were skipped: {listed(empty)}."
            notes.append(remarks.reading("rows-without-reading", text))
        entries = [entry for entry in entries if entry.only_surveyed]
    unread = [column for column in unread if not _holds_units(column)]
    notes = column_notes(assignment, unread, choices) + notes
    return TableReading(table, assignment, entries, units, notes, unread, skipped)


def _read_column(
    table: Table, assignment: Assignment, column: Column, unread: list[Column], choices: Choices
) -> TableReading:
    """Read the entries whose results stand in this column."""
    spares = _spare_strengths(assignment, unread, choices)
    selection = select_rows(table, assignment, column, spares, unread)
    rows = _named_by_header(selection.rows, column, assignment)
    if len(rows) > MAX_CORES:
        raise too_many()
    if assignment["strength"]:
        assignment = assignment | {"strength": [column]}
    reading = read_rows(table, assignment, rows, choices)
    notes = []
    for spare in spares:
        if filled_in := _fill_in(reading, spare, rows, choices):
            notes += filled_in
            unread = [other for other in unread if other is not spare]
    if assignment["upv"] or assignment["time"]:
        readings.check_transmission(reading.entries, unread)
    notes += selection.notes + reading.notes
    if not choices.survey:
        notes += history.add_history(reading, rows, unread, choices)
        _add_locations(reading.entries, assignment, unread)
    return replace(reading, notes=notes, unread=unread, skipped=selection.skipped)


def _holds_units(column: Column) -> bool:
    first = column.sample[0]
    return first.is_unit and bool(first.parsed_header.unit)


def _check_size(table: Table, strengths: list[Column]) -> None:
    """Refuse a table that is too large, since each column of strengths is a pass over all rows."""
    indices = {column.index for column in strengths}
    filled = sum(len(indices.intersection(row.filled)) for row in table.rows)
    if filled > MAX_ROWS or len(strengths) * len(table.rows) > MAX_CELLS:
        raise too_many()
    if len(strengths) > MOST_STRENGTH_COLUMNS:
        raise InputError(
            f"The table has over {MOST_STRENGTH_COLUMNS:,} columns of strengths. Give each core "
            "a row of its own."
        )


def _spare_strengths(
    assignment: Assignment, unread: list[Column], choices: Choices
) -> list[Column]:
    """Return further columns of strengths that are on a basis of their own.

    Beside a survey's readings there are none, since such a column may hold estimates.
    """
    settled = len(assignment["strength"]) > 1 or choices.survey or "strength" in choices.columns
    if settled or any(assignment[meaning] for meaning in OF_READINGS):
        return []
    return [column for column in with_meaning(unread, "strength") if column.parsed_header.basis]


def _fill_in(
    reading: TableReading, spare: Column, rows: list[CoreRow], choices: Choices
) -> list[str]:
    """Give the cores that have a strength only in the column `spare` that strength."""
    lacking = []
    for index, entry in enumerate(reading.entries):
        number = entry.source.at(spare.index).number
        if not (entry.failed or entry.is_tested) and number and number.value:
            lacking.append(index)
    if not lacking:
        return []
    assignment = reading.assignment | {"strength": [spare], "factor": []}
    again = read_rows(reading.table, assignment, [rows[index] for index in lacking], choices)
    for index, entry in zip(lacking, again.entries, strict=True):
        reading.entries[index] = entry
    labels = listed([entry.row_label for entry in again.entries])
    text = f"The strength comes from {spare.name}, on that basis, in {labels}."
    return [remarks.reading("strength-from-other-column", text), *again.notes]


def _add_locations(entries: list[Entry], assignment: Assignment, unread: list[Column]) -> None:
    """Keep the name of the spot where each core was drilled, for a survey to pair with."""
    spots = [column for column in with_meaning(unread, "region") if "location" in column.topics]
    for column in (assignment["place"] or spots)[:1]:
        for entry in entries:
            text = entry.source.at(column.index).text
            entry.location = "" if text == entry.name else text


def _named_by_header(rows: list[CoreRow], column: Column, assignment: Assignment) -> list[CoreRow]:
    """Give the cores the region or the name that the header of their strengths holds, if any."""
    name = headers.without_unit(column.header)
    strengths = assignment["strength"]
    if len(strengths) < 2:
        vague = column.meaning is None or column.parsed_header.rank == headers.BY_UNIT
        if vague and "place" in column.topics:
            return [row._replace(region=row.region or name) for row in rows]
        return rows
    name = name or column.label
    if column.header and sum(other.header == column.header for other in strengths) > 1:
        name = f"{name} ({column.label})"
    rows = [row for row in rows if row.row.at(column.index) is not EMPTY]
    one_line = all(len(other.sample) <= 1 for other in strengths) and not Cell(name).names_region
    if assignment["region"] or one_line or column.meaning == "core":
        label = cell_of(name)
        return [row._replace(region=row.region or row.label.text, label=label) for row in rows]
    return [row._replace(region=name) for row in rows]
