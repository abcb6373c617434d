"""All entries of a file, each with its region, before they are checked and become cores."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from corewise import remarks
from corewise.reading.assembly import regions
from corewise.reading.assembly.pairing import Pairing, pair_survey
from corewise.reading.cells import Sheet
from corewise.reading.rows.column_notes import unread_notes
from corewise.reading.rows.entry import Entry, TableReading

MOST_NOTES = 40


@dataclass
class Draft:
    """What the reader made of a file. The answers to doubts change it.

    sheets: the file's sheets as they stand, never turned.
    tables: the tables of cores, or all tables of a survey's own file.
    surveys: the tables of readings that stand beside cores, each paired with those.
    file_notes: the notes from before the tables were read, and on tables without an entry.
    later_notes: the notes on regions and on doubts.
    """

    sheets: Sequence[Sheet]
    tables: list[TableReading]
    surveys: list[Pairing]
    file_notes: list[str]
    later_notes: list[str]

    @property
    def all_tables(self) -> list[TableReading]:
        """The tables of cores, and then those of readings."""
        return self.tables + [pairing.survey for pairing in self.surveys]

    @property
    def entries(self) -> list[Entry]:
        """The entries of all tables, in the order of the file."""
        return [entry for reading in self.all_tables for entry in reading.entries]

    @property
    def notes(self) -> list[str]:
        """All notes, in the order of the stages."""
        return _first_few(self.file_notes + _table_notes(self.all_tables)) + self.later_notes

    def joined_tables(self) -> list[TableReading]:
        """Return the tables, with those under one repeated header on one sheet joined into one."""
        series = defaultdict(list)
        for reading in self.all_tables:
            headers = tuple(header.text for header in reading.table.headers)
            if reading.entries:
                series[reading.table.sheet.name, headers].append(reading)
        return list(map(_joined, series.values()))

    def remove(self, entries: Collection[Entry]) -> None:
        """Take these entries out of their tables."""
        if unwanted := set(entries):
            for reading in self.all_tables:
                reading.entries[:] = [entry for entry in reading.entries if entry not in unwanted]

    def insert(self, beside: Mapping[Entry, list[Entry]]) -> None:
        """Put new entries beside the entry that each is listed under, in the order of the rows."""
        for reading in self.tables if beside else ():
            entries = []
            for entry in reading.entries:
                entries += sorted([entry, *beside.get(entry, ())], key=lambda own: own.row)
            reading.entries[:] = entries

    def note(self, id: str, text: str) -> None:
        """Add a note on the reading."""
        self.later_notes.append(remarks.reading(id, text))


def make_draft(
    sheets: Sequence[Sheet],
    tables: Sequence[TableReading],
    surveys: Sequence[TableReading],
    earlier_notes: Sequence[str],
) -> Draft:
    """Give every entry its region, and pair the readings in `surveys` with the cores."""
    empty = [reading for reading in tables if not reading.entries]
    file_notes = [*earlier_notes, *_table_notes(empty)]
    filled = [reading for reading in tables if reading.entries]
    regions.refuse_copies(filled)
    notes = regions.name_regions(filled)
    entries = [entry for reading in filled for entry in reading.entries]
    notes += regions.join_spellings(entries)
    notes += regions.split_by_age(entries)
    # A survey's sheet may be named after a region. If it is not, pairing gives the regions.
    regions.name_regions(surveys)
    regions.join_spellings(entries + [entry for survey in surveys for entry in survey.entries])
    pairings = [pair_survey(survey, filled) for survey in surveys]
    return Draft(sheets, filled, pairings, file_notes, notes)


def _joined(series: list[TableReading]) -> TableReading:
    unread = {column.index: column for reading in reversed(series) for column in reading.unread}
    rows = [row for reading in series for row in reading.table.rows]
    return replace(
        series[0],
        table=replace(series[0].table, rows=rows),
        entries=[entry for reading in series for entry in reading.entries],
        unread=[unread[index] for index in sorted(unread)],
        skipped={row: reason for reading in series for row, reason in reading.skipped.items()},
    )


def _table_notes(tables: Sequence[TableReading]) -> list[str]:
    """Return the tables' notes. One that does not hold for every sheet names its sheet."""
    by_sheet: dict[str, dict[str, None]] = defaultdict(dict)
    for reading in tables:
        own_notes = reading.notes + unread_notes(reading.unread)
        by_sheet[reading.table.sheet.name] |= dict.fromkeys(own_notes)
    sheet_counts = Counter(note for own in by_sheet.values() for note in own)
    notes: list[str] = []
    for name, own in by_sheet.items():
        for note in own:
            if sheet_counts[note] == len(by_sheet):
                notes.append(note)
            else:
                id = note.id if isinstance(note, remarks.Remark) else ""
                notes.append(remarks.reading(id, f'Sheet "{name}": {note}'))
    return notes


def _first_few(notes: list[str]) -> list[str]:
    notes = list(dict.fromkeys(notes))
    if len(notes) > MOST_NOTES:
        text = f"There are {len(notes) - MOST_NOTES:,} more notes like these."
        notes[MOST_NOTES:] = [remarks.reading("more-notes", text)]
    return notes
