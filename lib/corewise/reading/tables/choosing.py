"""Which of a file's tables are read."""

from collections.abc import Sequence

from corewise import remarks
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.cells import Cell, Sheet
from corewise.reading.choices import Choices, Unsettled, only_a_survey
from corewise.reading.sheets.grid import too_many
from corewise.reading.tables import layout
from corewise.reading.tables.table import NAMED, Table

MOST_TABLES = 2000


def find_tables(sheets: Sequence[Sheet], choices: Choices) -> tuple[list[Table], list[str]]:
    """Return the tables most likely to hold cores, or a survey, and notes on what is left out."""
    wanted = _wanted_sheets(sheets, choices)
    tables = [table for sheet in wanted for table in layout.tables_on(sheet, choices)]
    if not tables:
        raise _no_table(wanted, choices)
    if len(tables) > MOST_TABLES:
        raise InputError(f"The file has over {MOST_TABLES:,} tables. Put the cores into one.")
    chosen = _surest(tables if choices.survey else _of_compression(tables, choices))
    if choices.header_row and chosen[0].sheet.is_pdf:
        # A PDF has no sheets to choose from, so its tables are chosen by their headers.
        chosen = [table for table in chosen if table.header_row == choices.header_row] or chosen
    considered = wanted if choices.sheet else sheets
    notes = [note for sheet in considered for note in sheet.notes]
    notes += unread_sheet_notes(considered, chosen, choices)
    return chosen, notes + _unread_table_notes(tables, chosen)


def _wanted_sheets(sheets: Sequence[Sheet], choices: Choices) -> list[Sheet]:
    """Return the chosen sheet, or else all that are not hidden."""
    wanted = [s for s in sheets if (s.name == choices.sheet if choices.sheet else not s.hidden)]
    if choices.sheet and not wanted:
        if not sheets or not sheets[0].name:
            raise InputError("This file has no sheets to choose from. Leave the sheet out.")
        names = listed([f'"{sheet.name}"' for sheet in sheets], 12)
        raise Unsettled(f'There is no sheet "{choices.sheet}". Choose one of {names}.', "sheet")
    for sheet in wanted:
        if sheet.too_large and len(wanted) > 1:
            cause = too_many(f'With sheet "{sheet.name}", the workbook')
            raise Unsettled(f"{cause} Or choose the sheet with the cores.", "sheet")
        if sheet.too_large:
            raise too_many()
    return wanted


def _no_table(sheets: list[Sheet], choices: Choices) -> InputError:
    if choices.survey:
        cause, row = "No readings were found", "location, with its rebound number or pulse velocity"
    else:
        cause = "No strengths were found"
        row = "core, with its strength or with its failure load and diameter"
    if not any(sheet.rows for sheet in sheets):
        cause = "The file is empty"
    return InputError(f"{cause}. Corewise needs a row per {row}.")


def _of_compression(tables: list[Table], choices: Choices) -> list[Table]:
    """Leave out the tables whose title names another test, unless the user chose columns."""
    tests = [other_test(table) for table in tables]
    if kept := [table for table, test in zip(tables, tests, strict=True) if not test]:
        return kept
    if choices.columns:
        return tables
    if "survey" in tests:
        raise only_a_survey("By its title, this is a rebound or ultrasonic test")
    raise Unsettled(
        "By its title, this table is not one of compressive strengths. If it is, choose the "
        "strength's column.",
        "columns",
        "strength",
    )


def other_test(table: Table) -> str | None:
    """Return "survey" or "other" if title or sheet say that its strengths are no crushed cores'."""
    in_title = Cell(table.sheet.name).words.topics | table.title.words.topics
    anywhere = in_title.union(*(header.words.topics for header in table.headers))
    is_compressive = "compressive" in anywhere
    if in_title & {"tensile", "other_test"} and not is_compressive:
        return "other"
    is_survey = in_title & {"rebound", "hammer"} or ("velocity" in in_title and not is_compressive)
    has_cores = "core" in anywhere or table.meanings & {"diameter", "load", "h_over_d"}
    # "Specimen" may head a hammer's table too, so it takes a second sign.
    surely_crushed = has_cores and (is_compressive or "core" in in_title)
    return "survey" if is_survey and not surely_crushed else None


def _surest(tables: list[Table]) -> list[Table]:
    """Return those of the highest certainty. Short of NAMED, one row yields to several."""
    certainty = max(table.certainty for table in tables)
    surest = [table for table in tables if table.certainty == certainty]
    if certainty == NAMED:
        return surest
    return [table for table in surest if len(table.rows) > 1] or surest


def unread_sheet_notes(sheets: Sequence[Sheet], read: list[Table], choices: Choices) -> list[str]:
    """Name the sheets on which none of these tables stands."""
    names_read = {table.sheet.name for table in read}
    unread = [sheet for sheet in sheets if sheet.name not in names_read]
    notes: list[str] = []
    if hidden := [f'"{sheet.name}"' for sheet in unread if sheet.hidden]:
        note = f"Hidden sheets were not read: {listed(hidden)}."
        notes.append(remarks.reading("hidden-sheets", note))
    if visible := [f'"{sheet.name}"' for sheet in unread if sheet.rows and not sheet.hidden]:
        what = "readings" if choices.survey else "cores"
        note = f"Sheets without a clear table of {what} were not read: {listed(visible)}."
        notes.append(remarks.reading("sheets-not-read", note))
    return notes


def _unread_table_notes(tables: list[Table], read: list[Table]) -> list[str]:
    """Name the other tables on the sheets that were read."""
    names_read = {table.sheet.name for table in read}
    ids_read = set(map(id, read))
    notes: list[str] = []
    for table in tables:
        if id(table) not in ids_read and table.sheet.name in names_read:
            start = table.sheet.describe(table.header_row or table.rows[0].number)
            note = f"{start} starts a table of something else, which was not read."
            notes.append(remarks.reading("table-not-read", note))
    return notes
