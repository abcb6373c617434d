"""Rows are alike: a row that is unlike the other cores may be a summary under an unknown word."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise, takewhile

from corewise.printing.notation import listed
from corewise.reading.cells import EMPTY, Cell
from corewise.reading.doubts import summaries
from corewise.reading.doubts.grouping import by_region
from corewise.reading.doubts.inquiry import Inquiry, Suspicion, subject_on
from corewise.reading.doubts.name_patterns import LEAST_ALIKE, NamePatterns
from corewise.reading.doubts.row_names import row_names
from corewise.reading.rows import summary_rows
from corewise.reading.rows.entry import Entry, TableReading, value_columns
from corewise.reading.rows.patterns import has_digit
from corewise.reading.sheets.grid import quoted

CHECK = "odd-row"
_IS_SUMMARY = "its value can be calculated from those before it"
# A core may lack a cell in the columns of these meanings.
_OPTIONAL = ("core", "place", "region", "remark", "rebar", "rebound", "upv", "strength")


def check(inquiry: Inquiry) -> None:
    """Doubt each row that breaks the pattern of names, lacks cells, or sums up the others."""
    unwanted: list[Entry] = []
    for reading in inquiry.draft.joined_tables():
        entries = [entry for entry in reading.entries if entry not in inquiry.confirmed]
        cores = [entry for entry in entries if entry.is_tested]
        # In a table with cores, the locations between them have names and cells of their own.
        rows = _Rows(reading, cores or [entry for entry in entries if entry.only_surveyed])
        for number, reasons in rows.odd_ones().items():
            own, name = rows.entries_in[number], rows.names[number]
            if reasons == [_IS_SUMMARY] and not name and len(rows.summary_entries) == 1:
                # One bare list in a hundred ends on its mean by chance, so that alone is no doubt.
                text = (
                    f"The last value, {own[0].value_cell.text}, equals the mean of the others. It "
                    "was counted: delete it if it is their mean."
                )
                inquiry.draft.note("equals-mean", text)
            elif _ask(inquiry, own, name, reasons) == "skip":
                unwanted += own
    inquiry.draft.remove(unwanted)


def _ask(inquiry: Inquiry, entries: list[Entry], name: str, reasons: list[str]) -> str | None:
    first = entries[0]
    kind = "core" if first.is_tested else "location"
    row = f"{first.where} ({quoted(name)})" if name else first.where
    sentence = (
        f"{row} was read as a {kind}, but {' and '.join(reasons)}. It may be a mean or another "
        "summary."
    )
    cells = [first.address(index) for index in first.source.filled]
    options = {"skip": f"It is no {kind}", "count": f"It is a {kind}"}
    subject = subject_on(first.sheet, first.row_label)
    return inquiry.ask(Suspicion(CHECK, sentence, cells, entries), subject, options)


class _Rows:
    """The rows of one table that were read, by their numbers."""

    def __init__(self, reading: TableReading, entries: list[Entry]) -> None:
        self.reading, self.entries = reading, entries
        self.entries_in: dict[int, list[Entry]] = defaultdict(list)
        for entry in sorted(entries, key=lambda entry: entry.row):
            self.entries_in[entry.row].append(entry)
        self.rows = [own[0].source for own in self.entries_in.values()]
        names = row_names(reading)
        self.names = {number: names[own[0]] for number, own in self.entries_in.items()}
        self.patterns = NamePatterns(list(self.names.values()))

    @cached_property
    def summary_entries(self) -> set[Entry]:
        """The entries that sum up the table, or that sum up each of its regions or columns."""
        has_several = len(value_columns(self.reading.assignment)) > 1
        blocks: dict[object, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            blocks[entry.value_index if has_several else entry.region].append(entry)
        ends = [_summaries_at_end(block) for block in blocks.values() if len(block) > LEAST_ALIKE]
        of_table = set() if has_several else _summaries_at_end(self.entries)
        # One block among many ends on its mean by chance, so all must.
        return of_table.union(*ends) if all(ends) else of_table

    def odd_ones(self) -> dict[int, list[str]]:
        """Return the rows that are unlike the others, each with its reasons."""
        lacking = self._lacking_at_edges()
        means = {entry.row for entry in self.summary_entries} | self._means_with_gaps()
        odd = {}
        for number, name in self.names.items():
            is_typical = self.patterns.is_typical(name)
            reasons = []
            if self._is_named_oddly(number):
                reasons.append("its name is unlike the others" if name else "it has no name")
            # A well-named core may lack one value, or equal the mean, by chance.
            excused = 1 if is_typical else 0
            if len(lacking[number]) > excused and not self.patterns.counts_on(name):
                reasons.append(f"it has nothing under {listed(lacking[number], 3)}")
            if number in means and (reasons or not is_typical):
                reasons.append(_IS_SUMMARY)
            if reasons:
                odd[number] = reasons
        return odd

    def _is_named_oddly(self, number: int) -> bool:
        name = self.names[number]
        # A survey mixes the names of cores with those of spots, so any number will do there.
        if has_digit(name) and not self.entries_in[number][0].is_tested:
            return False
        return self.patterns.is_broken_by(name)

    def _lacking_at_edges(self) -> dict[int, list[str]]:
        """Return, for rows at an edge, the columns that they lack and all other rows have."""
        lacking = defaultdict(list)
        assignment = self.reading.assignment
        optional = {column.index for meaning in _OPTIONAL for column in assignment[meaning]}
        columns = [column for own in assignment.values() for column in own] + self.reading.unread
        is_turned = self.reading.table.sheet.turned
        for column in columns:
            # Pasted lists, each after its label, need not be equally long.
            if column.index in optional or (is_turned and column.header.endswith(":")):
                continue
            empty = {row.number for row in self.rows if _is_empty(row.at(column.index))}
            filled = len(self.rows) - len(empty)
            if empty and filled >= max(LEAST_ALIKE, len(empty)) and self._are_at_edges(empty):
                for number in empty:
                    lacking[number].append(column.name)
        return lacking

    def _are_at_edges(self, numbers: set[int]) -> bool:
        """Say whether these rows all stand at the top of the table, or at the end of a region."""
        at_edges = set(takewhile(numbers.__contains__, self.names))
        regions = by_region(self.entries)
        for entries in regions.values():
            if len(entries) > 1 and all(entry.row in numbers for entry in entries):
                # A whole region was measured in another way.
                return False
            at_edges.update(takewhile(numbers.__contains__, (e.row for e in reversed(entries))))
        return at_edges == numbers and len(numbers) <= summaries.MOST_SUMMARY_ROWS * len(regions)

    def _means_with_gaps(self) -> set[int]:
        """Return the rows that have fewer cells than the row before, and the mean of its block."""
        means = set()
        block: list[Cell] = []
        for before, entry in pairwise(self.entries):
            if before.row not in means:
                block.append(before.value_cell)
            has_gaps = len(entry.source.filled) < len(before.source.filled)
            if has_gaps and summary_rows.is_mean(entry.value_cell, block):
                means.add(entry.row)
                block = []
        return means


def _is_empty(cell: Cell) -> bool:
    return cell is EMPTY or (not cell.number and cell.is_blank)


def _summaries_at_end(entries: Sequence[Entry]) -> set[Entry]:
    values = {entry: number.value for entry in entries if (number := entry.value_cell.number)}
    count = summaries.count_summaries_at_end(list(values.values()))
    return set(list(values)[len(values) - count :])
