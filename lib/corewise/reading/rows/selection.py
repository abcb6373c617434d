"""Which rows of a table are cores, and of which region. Every other row gets into a note."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from corewise import remarks
from corewise.cores.names import name_key
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.cells import EMPTY, Cell, Row
from corewise.reading.choices import Unsettled
from corewise.reading.columns.column import Assignment, Column
from corewise.reading.phrases import labels
from corewise.reading.rows import summary_rows
from corewise.reading.rows.entry import SkipReason
from corewise.reading.rows.other_tests import other_test_marks
from corewise.reading.rows.patterns import RowFacts, RowPatterns, has_digit, row_facts, row_patterns
from corewise.reading.sheets.grid import quoted
from corewise.reading.tables.table import Table

_NOTES = {
    "summary-rows": "Summary rows are not cores and were skipped",
    "text-rows": "Rows of text were skipped",
    "other-test-rows": "Rows that are marked as another test than compression were skipped",
    "region-carried-down": "Where the region's cell is empty, the region above it was taken",
}


class CoreRow(NamedTuple):
    """A core's row. `region` and `label`, its name, are empty where the file gives none."""

    row: Row
    region: str
    label: Cell


class Selection(NamedTuple):
    """The cores' rows, the reason why each other row was skipped, and notes."""

    rows: list[CoreRow]
    skipped: dict[int, SkipReason]
    notes: list[str]


def select_rows(
    table: Table,
    assignment: Assignment,
    value: Column,
    spares: Sequence[Column],
    unread: list[Column],
) -> Selection:
    """Select the rows that are cores.

    `value` is the column of the strengths, of the loads or of a reading. `spares` hold results too.
    """
    rows = row_facts(table, assignment, value, spares)
    patterns = row_patterns(table, assignment, value, rows)
    has_cores = assignment["strength"] or assignment["load"]
    marks = other_test_marks(unread) if has_cores else []
    selector = _Selector(table, assignment, patterns)
    for facts in rows:
        selector.take(facts, is_other_test=any(mark(facts.row) for mark in marks))
    carried = "region-carried-down" in selector.noted
    if table.sheet.is_pdf and carried and not selector.cores[0].region:
        raise Unsettled(
            f"In this PDF, the names in {assignment['region'][0].name} stand amid their cores, so "
            'it is not clear where a region starts. Choose "none" as the region, and type the '
            "regions.",
            "columns",
            "region",
        )
    notes: list[str] = [
        remarks.reading(id, f"{_NOTES[id]}: {listed(noted)}.")
        for id, noted in selector.noted.items()
    ]
    return Selection(selector.cores, selector.skipped, notes)


class _Selector:
    """Takes a table's rows from top to bottom, and remembers what stood above."""

    def __init__(self, table: Table, assignment: Assignment, patterns: RowPatterns) -> None:
        self.table, self.assignment, self.patterns = table, assignment, patterns
        self.cores: list[CoreRow] = []
        self.skipped: dict[int, SkipReason] = {}
        self.noted: dict[str, list[str]] = defaultdict(list)
        self.region = ""
        # The results since the last summary, or since the region changed.
        self.block: list[Cell] = []
        self.has_unlike_core = False
        self.below_summary = False
        # In a bare column, the word "Mean" stands where a value would, and its value below it.
        self.below_bare_label = False

    def take(self, facts: RowFacts, is_other_test: bool) -> None:
        """Take the next row as a summary, another test, a core, a region's heading or text."""
        label, reason = self._as_summary(facts)
        if label:
            self._skip(facts, reason, "summary-rows", quoted(label))
        elif is_other_test:
            self._skip(facts, "other-test", "other-test-rows")
        elif _is_core(facts, self.patterns):
            self._take_core(facts)
        elif region := _region_in_heading(facts, self.patterns):
            self.region, self.block = region, []
        elif len(self.assignment["strength"]) < 2 or not facts.row.has_number:
            self._skip(facts, "text", "text-rows", quoted(facts.row.first.value, 25))
        self.below_summary = bool(label)
        self.below_bare_label = bool(label) and label == facts.value.text and not has_digit(label)

    def _as_summary(self, facts: RowFacts) -> tuple[str, SkipReason]:
        """Return the label of a summary row, or "" for any other row, and how it was told."""
        if label := summary_rows.known_label(facts, self.patterns, self.block):
            return label, "summary"
        if facts.has_result and self.below_bare_label:
            return summary_rows.unknown_label(facts, self.patterns), "summary"
        if facts.has_result and summary_rows.is_named_unlike_cores(facts, self.patterns):
            # A nameless row with sizes of its own may be a core, so that is left to the doubts.
            is_unusual = not self.has_unlike_core and (facts.name or not facts.has_sizes)
            if is_unusual and summary_rows.is_mean(facts.value, self.block):
                return summary_rows.unknown_label(facts, self.patterns), "equals-mean"
            if self.below_summary and not facts.has_sizes:
                return summary_rows.unknown_label(facts, self.patterns), "after-summary"
        return "", "text"

    def _skip(self, facts: RowFacts, reason: SkipReason, note: str, text: str = "") -> None:
        self.skipped[facts.row.number] = reason
        self.noted[note].append(f"{self.table.sheet.row_label(facts.row.number)} {text}".strip())

    def _take_core(self, facts: RowFacts) -> None:
        _check_width(self.table, facts.row)
        own_region = "" if facts.region.is_ditto else facts.region.text
        is_new_region = own_region not in ("", self.region) and (
            name_key(own_region) != name_key(self.region)
        )
        if self.below_summary or is_new_region:
            self.block = []
        continues_region = self.region and self.cores and self.cores[-1].region == self.region
        if self.assignment["region"] and not own_region and continues_region:
            self.noted["region-carried-down"].append(self.table.sheet.row_label(facts.row.number))
        if facts.has_result and not self.has_unlike_core:
            self.has_unlike_core = summary_rows.is_named_unlike_cores(facts, self.patterns)
        self.region = own_region or self.region
        self.block.append(facts.value)
        self.cores.append(CoreRow(facts.row, self.region, facts.label))


def _is_core(facts: RowFacts, patterns: RowPatterns) -> bool:
    if facts.has_sizes or (facts.region.text and facts.name and facts.has_result):
        return True
    first = facts.row.first
    if first.is_letterhead_key and first.text not in patterns.block_regions:
        return False
    return facts.has_result or _is_core_without_number(facts, patterns)


def _is_core_without_number(facts: RowFacts, patterns: RowPatterns) -> bool:
    """Say whether a row without a number is a core: one with no result, or an unreadable one."""
    cell, text = facts.value, facts.value.text
    among_cores = facts.row.number < patterns.last_result_row
    well_named = bool(facts.name) and labels.shape(facts.name) in patterns.name_shapes
    if cell is EMPTY:
        return well_named and not (patterns.has_headings and _region_in_heading(facts, patterns))
    if cell.is_blank:
        is_ruled_line = len(text) > 2 and not any(map(str.isalpha, text))
        # A row of units has a dash where a column has none.
        is_above_cores = facts.row.number < patterns.first_result_row
        if (
            is_above_cores
            and not cell.is_failed
            and summary_rows.is_named_unlike_cores(facts, patterns)
        ):
            return False
        return bool(facts.name) or not is_ruled_line
    if cell.is_date:
        return among_cores or well_named or not patterns.name_shapes
    if cell.looks_like_value or (cell.is_failed and not text.startswith("*")):
        return True
    if len(facts.row.filled) == 1:
        is_word = len(text) < 20 and not cell.names_region
        return among_cores and is_word and not patterns.name_shapes
    return among_cores or well_named or not patterns.last_result_row


def _region_in_heading(facts: RowFacts, patterns: RowPatterns) -> str | None:
    """Return the region that a line of text starts, in the regions' column or as a heading."""
    if facts.row.number > patterns.last_result_row:
        return None
    if facts.region.text:
        return facts.row.heading()
    if patterns.has_headings:
        return facts.row.heading(patterns.name_shapes)
    return None


def _check_width(table: Table, row: Row) -> None:
    """Refuse a row with a comma or a space too many, which moves every value after it."""
    separator, width = table.sheet.separator, len(table.headers)
    if separator not in (",", " ") or table.sheet.turned or not table.header_row:
        return
    too_long = any(cell is not EMPTY for cell in row.cells[width:])
    too_short = separator == " " and 1 < len(row.cells) < width
    if not (too_long or too_short):
        return
    if separator == ",":
        remedy = "Put cells with a comma in quotation marks, or separate the cells with semicolons."
    else:
        remedy = "Separate the cells with tabs or semicolons."
    raise InputError(
        f"{table.sheet.describe(row.number)} has {len(row.cells)} cells, but the header has "
        f"{width}. {remedy}"
    )
