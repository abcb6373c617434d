"""Tables of readings: those that stand beside the cores, and those that are no survey."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from corewise import remarks
from corewise.errors import InputError
from corewise.reading import columns, rows, tables
from corewise.reading.cells import Cell, Sheet
from corewise.reading.choices import OF_READINGS, UNREAD, Choices, Unsettled
from corewise.reading.phrases.headers import READINGS
from corewise.reading.rows.entry import TableReading
from corewise.reading.rows.whole_table import survey_left_out
from corewise.reading.tables.table import Table

LEAST_CURVE_POINTS = 5
# On its steel anvil a hammer gives 70 or more, and all but the same each time.
LOWEST_ON_ANVIL, ANVIL_SPREAD = 70, 6


def read_beside_cores(
    sheets: Sequence[Sheet], cores: list[TableReading], notes: list[str], choices: Choices
) -> tuple[list[TableReading], list[str]]:
    """Read the surveys in the rows that the cores left over.

    `notes` say what was passed over. They are returned too, and then no longer list the surveys.
    A survey that cannot be read is named in a note, and does not stand in the way of the cores.
    """
    if any(choices.columns.get(meaning) == UNREAD for meaning in OF_READINGS):
        return [], notes
    survey_choices = Choices(
        survey=True,
        sheet=choices.sheet,
        decimal=choices.decimal,
        units={meaning: unit for meaning, unit in choices.units.items() if meaning in OF_READINGS},
    )
    survey_tables = _survey_tables(_without(sheets, (c.table for c in cores)), survey_choices)
    if not survey_tables:
        return [], notes
    notes = _passed_over(sheets, cores, survey_tables, choices)
    surveys = []
    for table in survey_tables:
        try:
            survey = rows.read_table(
                table, columns.assign_columns(table, survey_choices), survey_choices
            )
        except InputError as error:
            notes.append(survey_left_out(error))
            continue
        if kind := _kind_of_calibration(survey):
            notes.append(_calibration_note(survey, kind))
        elif survey.entries:
            surveys.append(survey)
        else:
            notes += survey.notes
    return surveys, notes


def _passed_over(
    sheets: Sequence[Sheet], cores: list[TableReading], surveys: list[Table], choices: Choices
) -> list[str]:
    """Return the notes on the sheets and tables that hold neither the cores nor a survey."""
    of_surveys = {table.sheet.name for table in surveys} - {c.table.sheet.name for c in cores}
    others = [sheet for sheet in sheets if sheet.name not in of_surveys]
    return tables.find_tables(_without(others, surveys), choices)[1]


def _survey_tables(sheets: list[Sheet], choices: Choices) -> list[Table]:
    """Return the tables whose headers name readings."""
    cells = {cell for sheet in sheets for row in sheet.rows for cell in row.cells}
    if not any(map(_names_reading, cells)):
        return []
    try:
        candidates = tables.find_tables(sheets, choices)[0]
    except InputError:
        return []
    return [table for table in candidates if _is_headed_as_survey(table)]


def _names_reading(cell: Cell) -> bool:
    return cell.parsed_header.meaning in READINGS


def _is_headed_as_survey(table: Table) -> bool:
    """Say whether a header names readings. A symbol such as "R" needs a title that does so too."""
    headers = [header.parsed_header for header in table.headers if _names_reading(header)]
    around = Cell(table.sheet.name).words.topics | table.title.words.topics
    is_titled = bool(around & {"rebound", "hammer", "velocity"})
    in_words = any(not header.rank for header in headers)
    return bool(table.header_row) and (is_titled or in_words or len(headers) > 1)


def _without(sheets: Sequence[Sheet], unwanted: Iterable[Table]) -> list[Sheet]:
    """Return the sheets without the rows of these tables and of their headers."""
    taken: dict[str, set[int]] = defaultdict(set)
    for table in unwanted:
        if table.sheet.turned:
            taken[table.sheet.name].update(table.sheet.columns)
        elif table.rows:
            first = table.header_row or table.rows[0].number
            taken[table.sheet.name].update(range(first, table.rows[0].number))
            taken[table.sheet.name].update(row.number for row in table.rows)
    return [
        replace(sheet, rows=[row for row in sheet.rows if row.number not in taken[sheet.name]])
        for sheet in sheets
    ]


def without_calibrations(
    readings: list[TableReading], choices: Choices
) -> tuple[list[TableReading], list[str]]:
    """Return the tables that are no maker's curve or anvil check, and notes on the others.

    A sheet or a column that the user has chosen is read, whatever it looks like.
    """
    if choices.sheet or "rebound" in choices.columns:
        return readings, []
    kinds = {reading: _kind_of_calibration(reading) for reading in readings}
    notes = [_calibration_note(reading, kind) for reading, kind in kinds.items() if kind]
    if all(kinds.values()):
        question = f"{notes[0]} If it is a survey, choose the column with its rebound numbers."
        raise Unsettled(question, "columns", "rebound")
    return [reading for reading, kind in kinds.items() if not kind], notes


def _kind_of_calibration(reading: TableReading) -> str:
    """Return what a table is if it describes the instrument and not the concrete, or else ""."""
    rebounds = [entry.numbers.get("rebound", 0) for entry in reading.entries]
    if rebounds and min(rebounds) >= LOWEST_ON_ANVIL:
        is_steady = max(rebounds) - min(rebounds) <= ANVIL_SPREAD
        return "a check of the hammer on its anvil" if is_steady else ""
    return "a maker's curve" if _is_curve(reading) else ""


def _is_curve(reading: TableReading) -> bool:
    """Say whether unnamed readings only rise or only fall, and another column does so too."""
    entries = reading.entries
    is_named = any(entry.name and not Cell(entry.name).number for entry in entries)
    if is_named or len(entries) < LEAST_CURVE_POINTS:
        return False
    readings = [entry.numbers.get("rebound") or entry.numbers["upv"] for entry in entries]
    if not is_monotonic(readings):
        return False
    for column in reading.unread:
        numbers = (entry.source.at(column.index).number for entry in entries)
        values = [number.value for number in numbers if number]
        if len(values) >= LEAST_CURVE_POINTS and is_monotonic(values) and not column.is_counter:
            return True
    return False


def is_monotonic(values: list[float]) -> bool:
    """Say whether the values only rise or only fall."""
    return all(a < b for a, b in pairwise(values)) or all(a > b for a, b in pairwise(values))


def _calibration_note(reading: TableReading, kind: str) -> str:
    table = reading.table
    start = table.sheet.describe(table.header_row or table.rows[0].number)
    return remarks.reading("calibration-table", f"{start} starts {kind}, which is no survey.")
