"""Every sheet is accounted for: one that was passed over has no numbers like results or readings.

An answer adds a table to the file's others. So it is applied before the draft is made, and `check`
only asks.
"""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace

from corewise.cores.core import REBOUND_RANGE
from corewise.reading import columns, rows
from corewise.reading.address import address_of
from corewise.reading.cells import Sheet
from corewise.reading.choices import UNREAD, Choices
from corewise.reading.columns.column import Column, columns_of, list_names
from corewise.reading.doubts.inquiry import Inquiry, Suspicion
from corewise.reading.phrases.units import STRESS
from corewise.reading.rows.entry import TableReading
from corewise.reading.surveys import LEAST_CURVE_POINTS, is_monotonic
from corewise.reading.tables.choosing import other_test
from corewise.reading.tables.layout import tables_on
from corewise.reading.tables.table import Table

CHECK = "unread-sheet"
LEAST_VALUES = 3
# Another concrete may be this many times weaker or stronger than the one that was read.
MOST_APART = 3
# So many columns of readings are the single blows at each location.
LEAST_BLOWS = 9


@dataclass(frozen=True)
class UnreadTable:
    """A table on a sheet that was passed over, with its columns that could be of use."""

    table: Table
    strengths: list[Column]
    rebounds: list[Column]

    @property
    def subject(self) -> str:
        """The name of its doubt in the argument `answers`."""
        return f"sheet {self.table.sheet.name}"

    def read_if(self, answer: str, choices: Choices) -> list[TableReading]:
        """Return its reading if the user gave this answer, "cores" or "survey"."""
        is_survey = answer == "survey"
        chosen = self.rebounds if is_survey else self.strengths
        if not chosen or choices.answers.get(self.subject, choices.answers.get(CHECK)) != answer:
            return []
        labels = "+".join(column.label for column in chosen)
        # The columns that the user chose are another sheet's, but "none" holds here too.
        unwanted = {meaning: UNREAD for meaning, name in choices.columns.items() if name == UNREAD}
        meaning = "rebound" if is_survey else "strength"
        own = replace(choices, survey=is_survey, columns=unwanted | {meaning: labels})
        return [rows.read_table(self.table, columns.assign_columns(self.table, own), own)]


def find(
    sheets: Sequence[Sheet], read: Sequence[TableReading], choices: Choices
) -> list[UnreadTable]:
    """Return the first table of each unread sheet that could hold strengths or rebound numbers."""
    names_read = {reading.table.sheet.name for reading in read}
    unread = [sheet for sheet in sheets if sheet.name not in names_read and not sheet.hidden]
    if choices.sheet or choices.survey or not unread:
        return []
    cells = (entry.value_cell for reading in read for entry in reading.entries if entry.is_tested)
    results = {cell.number.value for cell in cells if cell.number}
    candidates = []
    for sheet in unread if results else ():
        tables = [table for table in tables_on(sheet, Choices()) if not other_test(table)]
        examined = (_examine(table, results, choices) for table in tables)
        candidates += [own for own in examined if own.strengths or own.rebounds][:1]
    return candidates


def _examine(table: Table, results: set[float], choices: Choices) -> UnreadTable:
    varying = [c for c in columns_of(table) if c.is_numeric and len(set(c.numbers)) >= LEAST_VALUES]
    if _is_curve(varying):
        return UnreadTable(table, [], [])
    # A column that only copies the results has nothing new.
    new = [c for c in varying if not c.is_counter and not results.issuperset(c.numbers)]
    strengths = [column for column in new if _could_be_strengths(column, results)]
    rebounds = list(filter(_could_be_rebounds, new))
    if choices.columns.get("rebound") == UNREAD:
        rebounds = []
    # Laboratories print the strength after the sizes, and a reading before what follows from it.
    return UnreadTable(
        table, strengths[-1:], rebounds if len(rebounds) >= LEAST_BLOWS else rebounds[:1]
    )


def _is_curve(varying: list[Column]) -> bool:
    """Say whether two columns only rise or only fall, as those of a maker's curve do."""
    series = [c for c in varying if len(c.numbers) >= LEAST_CURVE_POINTS and not c.is_counter]
    return len(series) > 1 and all(is_monotonic(column.numbers) for column in series)


def _could_be_strengths(column: Column, results: set[float]) -> bool:
    if column.meaning not in (None, "strength") or column.parsed_header.unit not in (None, *STRESS):
        return False
    middle = statistics.median(results)
    alike = [n for n in column.numbers if middle / MOST_APART <= n <= middle * MOST_APART]
    return len(alike) >= max(LEAST_VALUES, len(column.numbers) / 2)


def _could_be_rebounds(column: Column) -> bool:
    lowest, highest = REBOUND_RANGE
    is_unknown = column.meaning is None and not column.parsed_header.unit
    return is_unknown and all(lowest <= number <= highest for number in column.numbers)


def check(inquiry: Inquiry, candidates: Sequence[UnreadTable]) -> None:
    """Doubt each of these tables. Nobody knows its region yet, so the doubt touches all cores."""
    cores = [entry for entry in inquiry.draft.entries if entry.is_tested]
    for candidate in candidates:
        table, strengths, rebounds = candidate.table, candidate.strengths, candidate.rebounds
        options = {"leave": "Leave the sheet out"}
        if strengths:
            options["cores"] = f"Read {list_names(strengths)} as strengths"
        if rebounds:
            options["survey"] = f"Read {list_names(rebounds, 2)} as rebound numbers"
        sentence = (
            f'Sheet "{table.sheet.name}" was not read, but the numbers in '
            f"{list_names(strengths + rebounds, 2)} could be results or a survey's readings."
        )
        cells = [
            address_of(table.sheet, row.number, column.index)
            for row in table.rows
            for column in strengths + rebounds
            if row.at(column.index).number
        ]
        inquiry.ask(Suspicion(CHECK, sentence, cells, cores), candidate.subject, options)
