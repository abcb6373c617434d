"""The stages in order, and as much as is known if one refuses, for the app to show."""

import gc
from dataclasses import dataclass, field

import pandas as pd

from corewise import remarks
from corewise.cores.core import MAX_CORES
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.reading import assembly, cells, columns, rows, sheets, surveys, tables
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.columns.column import Assignment
from corewise.reading.doubts import unread_sheets
from corewise.reading.doubts.checks import run_checks
from corewise.reading.doubts.doubt import OpenDoubt
from corewise.reading.result import Reading
from corewise.reading.rows.entry import TableReading
from corewise.reading.sheets.grid import too_many
from corewise.reading.tables.choosing import unread_sheet_notes
from corewise.reading.tables.table import Table


@dataclass
class Attempt:
    """One try at reading a file. Either `reading` or `error` is set.

    `table` is the table at fault, or else the first. `doubts` may stand beside an error that asks
    for the basis or a factor. They then touch no cores, and an answer may remove the error.
    """

    choices: Choices
    sheets: list[cells.Sheet] = field(default_factory=list)
    table: Table | None = None
    assignment: Assignment = field(default_factory=dict)
    reading: Reading | None = None
    error: InputError | None = None
    doubts: tuple[OpenDoubt, ...] = ()

    @property
    def origins(self) -> list[str]:
        """What was read from where: a sentence per table, for the first few."""
        return self.reading.origins if self.reading else []


def attempt(data: bytes | pd.DataFrame, choices: Choices) -> Attempt:
    """Read a file with these choices. A refusal is part of the result, and is not raised."""
    result = Attempt(choices)
    # Reading makes many objects and no cycles. Searching them for cycles only costs time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        _run_stages(result, data, choices)
    except InputError as error:
        if isinstance(error, Unsettled):
            error.of_survey = choices.survey
        result.error = error.with_traceback(None)
    finally:
        if collecting:
            gc.enable()
    return result


def _run_stages(result: Attempt, data: bytes | pd.DataFrame, choices: Choices) -> None:
    result.sheets = cells.parse_sheets(sheets.load(data, choices))
    chosen, notes = tables.find_tables(result.sheets, choices)
    readings = _read_tables(result, chosen, choices)
    beside: list[TableReading] = []
    if choices.survey:
        readings, more_notes = surveys.without_calibrations(readings, choices)
        notes += more_notes
    else:
        beside, notes = surveys.read_beside_cores(result.sheets, readings, notes, choices)
    first = next((reading for reading in readings if reading.entries), readings[0])
    result.table, result.assignment = first.table, first.assignment

    unread = unread_sheets.find(result.sheets, readings + beside, choices)
    more_cores = [reading for own in unread for reading in own.read_if("cores", choices)]
    more_surveys = [reading for own in unread for reading in own.read_if("survey", choices)]
    if more_cores or more_surveys:
        readings, beside = readings + more_cores, beside + more_surveys
        notes = _with_sheets_listed_anew(notes, result, readings + beside)

    draft = assembly.make_draft(result.sheets, readings, beside, notes)
    inquiry = run_checks(draft, choices, unread)
    result.doubts = inquiry.open_doubts({})
    built = assembly.build_cores(draft, choices)
    result.doubts = inquiry.open_doubts(built.index_of)

    saved_doubts = tuple(doubt.to_save(choices.survey) for doubt in result.doubts)
    table = CoreTable(built.cores, tuple(built.notes), open_doubts=saved_doubts)
    sources = tuple(reading for reading in draft.all_tables if reading.entries)
    result.reading = Reading(table, sources, built.index_of)


def _with_sheets_listed_anew(
    notes: list[str], result: Attempt, read: list[TableReading]
) -> list[str]:
    """Return the notes, with those on unread sheets brought up to date."""
    kept = [note for note in notes if remarks.ids([note]) != ["sheets-not-read"]]
    tables_read = [reading.table for reading in read]
    return kept + unread_sheet_notes(result.sheets, tables_read, result.choices)


def _read_tables(result: Attempt, chosen: list[Table], choices: Choices) -> list[TableReading]:
    """Read each table. One that turns out to be a survey is passed over if another has cores."""
    readings: list[TableReading] = []
    count = 0
    for table in chosen:
        result.table, result.assignment = table, {}
        try:
            result.assignment = columns.assign_columns(table, choices)
        except Unsettled as question:
            is_last_chance = table is chosen[-1] and not readings
            if question.argument != "survey" or is_last_chance:
                raise
            continue
        readings.append(rows.read_table(table, result.assignment, choices))
        count += len(readings[-1].entries)
        if count > MAX_CORES:
            raise too_many()
    return readings
