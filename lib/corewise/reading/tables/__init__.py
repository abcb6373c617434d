"""The third stage: the tables that hold cores, among all that stands on the sheets."""

from collections.abc import Sequence

from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.cells import Cell, Sheet
from corewise.reading.choices import Choices, Unsettled, only_a_survey
from corewise.reading.sheets.grid import too_many
from corewise.reading.tables import layout
from corewise.reading.tables.table import NAMED, Table

MOST_TABLES = 2000


def find_tables(sheets: Sequence[Sheet], choices: Choices) -> tuple[list[Table], list[str]]:
    """The tables most likely to hold cores, or a survey's readings, and what was passed over."""
    wanted = _wanted(sheets, choices)
    tables = [table for sheet in wanted for table in layout.tables_on(sheet, choices)]
    if not tables:
        what, need = (
            ("readings", "location, with its rebound number or pulse velocity")
            if choices.survey
            else ("strengths", "core, with its strength or with its failure load and diameter")
        )
        cause = f"No {what} were found" if any(s.rows for s in wanted) else "The file is empty"
        raise InputError(f"{cause}. Corewise needs a row per {need}.")
    if len(tables) > MOST_TABLES:
        raise InputError(f"The file has over {MOST_TABLES:,} tables. Put the cores into one.")
    tests = [None if choices.survey else _other_test(table) for table in tables]
    candidates = [table for table, test in zip(tables, tests, strict=True) if not test]
    if not candidates and not choices.columns:
        if "survey" in tests:
            raise only_a_survey("By its title, this is a rebound or ultrasonic test")
        raise Unsettled(
            "By its title, this table is not one of compressive strengths. If it is, choose the "
            "strength's column.",
            "columns",
            "strength",
        )
    candidates = candidates or tables
    best = max((table.certainty, len(table.rows) > 1) for table in candidates)
    chosen = [
        t for t in candidates
        if t.certainty == best[0] and (t.certainty == NAMED or (len(t.rows) > 1) == best[1])
    ]  # fmt: skip
    if choices.header_row and chosen[0].sheet.breaks:
        # A PDF has no sheets to choose from, so its tables are chosen by their headers.
        chosen = [table for table in chosen if table.header_row == choices.header_row] or chosen
    what = "readings" if choices.survey else "cores"
    return chosen, _passed_over(wanted if choices.sheet else sheets, tables, chosen, what)


def _wanted(sheets: Sequence[Sheet], choices: Choices) -> list[Sheet]:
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


def _other_test(table: Table) -> str | None:
    """Gives "survey" or "other" if title or sheet say that the "strength" is no crushed core's."""
    titled = Cell(table.sheet.name).words.topics | table.title.words.topics
    everything = titled.union(*(header.words.topics for header in table.headers))
    compressive = "compressive" in everything
    if titled & {"tensile", "other_test"} and not compressive:
        return "other"
    crushed = "core" in everything or table.meanings & {"diameter", "load", "h_over_d"}
    surveyed = titled & {"rebound", "hammer"} or ("velocity" in titled and not compressive)
    # "Specimen" may head a hammer's table too, so it takes a second sign.
    sure = crushed and (compressive or "core" in titled)
    return "survey" if surveyed and not sure else None


def _passed_over(
    sheets: Sequence[Sheet], tables: list[Table], chosen: list[Table], what: str
) -> list[str]:
    notes = [note for sheet in sheets for note in sheet.notes]
    read = {table.sheet.name for table in chosen}
    for hidden, why in (
        (True, "Hidden sheets"),
        (False, f"Sheets without a clear table of {what}"),
    ):
        left = [
            s for s in sheets if s.name not in read and s.hidden == hidden and (hidden or s.rows)
        ]
        if left:
            names = listed([f'"{sheet.name}"' for sheet in left])
            notes.append(f"{why} were not read: {names}.")
    kept = {id(table) for table in chosen}
    for table in tables:
        if id(table) not in kept and table.sheet.name in read:
            start = table.sheet.place(table.header_row or table.rows[0].number)
            notes.append(f"{start} starts a table of something else, which was not read.")
    return notes
