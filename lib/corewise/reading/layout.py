"""Where the tables on a sheet are, and what stands above each of their columns."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from corewise.reading import cells, headers, labels, words
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.grid import MAX_CELLS, Row, Sheet, as_text
from corewise.reading.headers import RESULTS, result_columns
from corewise.reading.tiers import header_texts
from corewise.reading.units import is_unit, plain

# How sure it is that a table holds cores. Only the surest tables of a file are read.
UNNAMED, DOUBTFUL, NAMED = range(3)
LETTERHEAD_ROWS = 60


@dataclass(frozen=True)
class Table:
    """`header_row` is 0 without a header. `above` is the row over the header, if there is one."""

    sheet: Sheet
    header_row: int
    headers: list[str]
    rows: list[Row]
    certainty: int = UNNAMED
    above: Row | None = None

    @property
    def title(self) -> str:
        """A text that stands alone above the header, or one such as "Bauteil:", "Wand"."""
        texts = [as_text(self.above.cells[i]) for i in self.above.filled()] if self.above else []
        if len(texts) == 2 and headers.understand(texts[0]).meaning == "region":
            return texts[1]
        return texts[0] if len(texts) == 1 else ""


def find_tables(sheet: Sheet, choices: Choices) -> list[Table]:
    if choices.header_row == 0:
        return [_headerless(sheet, sheet.rows)] if sheet.rows else []
    tables = _under_headers(sheet, choices)
    if choices.header_row is None and not any(t.certainty == NAMED for t in tables):
        tables = _turned(sheet, choices) or tables or _unnamed(sheet)
    return [part for table in tables for part in _side_by_side(table)]


def is_other_test(table: Table) -> bool:
    """Whether its title or sheet says that the "strength" in it is a tensile one, or the like."""
    said = plain(f"{table.sheet.name} {table.title}")
    everything = f"{said} {plain(' '.join(table.headers))}"
    return bool(re.search(words.OTHER_TEST, said)) and not re.search(words.COMPRESSION, everything)


def _meanings(row: Row) -> list[str | None]:
    return [headers.understand(cell).meaning for cell in row.cells]


def _under_headers(sheet: Sheet, choices: Choices) -> list[Table]:
    rows = sheet.rows
    asked = {plain(choices.columns[m]) for m in RESULTS if m in choices.columns} - {""}
    first = 0
    if choices.header_row:
        first = next((i for i, row in enumerate(rows) if row.number == choices.header_row), -1)
        if first < 0:
            if sheet.name and not choices.sheet:
                return []
            raise Unsettled(
                f"{sheet.place(choices.header_row)} is empty. Choose the row with the headers.",
                "header_row",
            )
    found: list[Table] = []
    current: Table | None = None
    at = first
    while at < len(rows):
        chosen = bool(choices.header_row) and at == first
        if chosen or _is_header(rows, at, current, asked):
            texts, used = header_texts(rows, at)
            above = rows[at - 1] if at else None
            current = Table(sheet, rows[at].number, texts, [], NAMED if chosen else DOUBTFUL, above)
            found.append(current)
            at += used
            continue
        if current and _ends(rows[at], current):
            current = Table(sheet, rows[at].number, [as_text(c) for c in rows[at].cells], [])
            found.append(current)
        elif current:
            current.rows.append(rows[at])
        at += 1
    with_values = [t for t in found if any(map(cells.has_number, t.rows)) or _has_attempt(t)]
    return [_rated(table, asked) for table in with_values]


def _has_attempt(table: Table) -> bool:
    """Whether something stands where a strength belongs, in what is clearly a table of cores."""
    columns = result_columns(table.headers)
    return any(cells.is_attempt(row.at(i)) for row in table.rows for i in columns)


def _rated(table: Table, asked: set[str]) -> Table:
    if table.certainty != DOUBTFUL:
        return table
    said = [headers.understand(text) for text in table.headers if text]
    columns = result_columns(table.headers)
    sample = table.rows[:LETTERHEAD_ROWS]
    values = sum(any(cells.number(row.at(i)) for i in columns) for row in sample)
    clear = len(said) == 1 or sum(bool(h.meaning) + bool(h.unit) for h in said) > 1
    named = any(plain(text) in asked for text in table.headers)
    return replace(table, certainty=NAMED) if clear or named or values > 2 else table


def _is_header(rows: list[Row], at: int, current: Table | None, asked: set[str]) -> bool:
    row = rows[at]
    numbers = cells.has_number(row)
    if numbers and (current or at > LETTERHEAD_ROWS):
        return False
    if asked and any(plain(as_text(cell)) in asked for cell in row.cells):
        return True
    meanings = _meanings(row)
    known = set(meanings) - {None}
    if not known & set(RESULTS) or (numbers and len(known) < 3):
        return False
    filled = row.filled()
    if len(filled) == 1:
        # A title is told from the header of a single column by what stands below it.
        later = rows[at + 1 : at + LETTERHEAD_ROWS]
        below = next((r for r in later if cells.has_number(r) or r.filled()[1:]), None)
        return below.filled() == filled if below else current is None
    if as_text(row.cells[filled[0]]).endswith(":") and len(known) < 2:
        return False
    if all(is_unit(as_text(row.cells[i])) or cells.is_blank(row.cells[i]) for i in filled):
        return False
    # A core without a result may have a remark such as "no strength".
    results = [row.at(i) for i in result_columns(current.headers)] if current else []
    lacking = any(cells.is_failed(c) or cells.is_blank(c) for c in results)
    mostly_known = len(filled) - sum(m is not None for m in meanings) < len(filled) / 2
    return not (lacking and current and current.rows) or (mostly_known and len(known) > 2)


def _ends(row: Row, table: Table) -> bool:
    """Whether `row` is the header of another table, such as one of splitting strengths."""
    if not table.rows or cells.has_number(row):
        return False
    under = [row.at(i) for i in result_columns(table.headers)]
    if any(cells.is_failed(c) or (c != "" and cells.is_blank(c)) for c in under):
        return False
    texts = [cell for cell in row.cells if isinstance(cell, str) and not labels.summary(cell)]
    meanings = [headers.understand(t).meaning for t in texts if not re.search(r"[\d:]$", t)]
    return "other" in meanings and ("core" in meanings or meanings.count("other") > 1)


def _turned(sheet: Sheet, choices: Choices) -> list[Table]:
    """Cores across and properties down: a row starts with a strength's name and has numbers."""
    if len(sheet.rows) > 2 * LETTERHEAD_ROWS:
        return []
    asked = {plain(text) for meaning, text in choices.columns.items() if meaning in RESULTS}

    def is_result(row: Row) -> bool:
        label = row.cells[row.filled()[0]]
        named = headers.understand(label).meaning in RESULTS or plain(as_text(label)) in asked
        return named and cells.has_number(row)

    result = next(filter(is_result, sheet.rows), None)
    if result is None:
        return []
    left, *values = result.filled()
    # The letterhead is narrower than the table. A region may be named once for several cores.
    rows = [
        row
        for row in sheet.rows
        if len(row.filled()) > min(len(values) // 2, 2)
        or (row.filled()[1:] and headers.understand(row.at(left)).meaning in ("region", "rebar"))
    ]
    width = max(len(row.cells) for row in rows)
    if width * len(rows) > MAX_CELLS:
        return []
    across = [Row(sheet.column_number(i), [row.at(i) for row in rows]) for i in range(left, width)]
    numbers = tuple(row.number for row in rows)
    turned = replace(sheet, rows=[r for r in across if r.filled()], columns=numbers, turned=True)
    texts, used = header_texts(turned.rows, 0)
    certainty = NAMED if len(values) > 1 else DOUBTFUL
    return [Table(turned, turned.rows[0].number, texts, turned.rows[used:], certainty)]


def _unnamed(sheet: Sheet) -> list[Table]:
    """Numbers under no header that names a strength."""

    def is_data(row: Row) -> bool:
        label = as_text(row.cells[row.filled()[0]])
        return cells.has_number(row) and not labels.is_letterhead(label)

    start = next((i for i, row in enumerate(sheet.rows) if is_data(row)), None)
    if start is None:
        return []
    first = sheet.rows[start]
    numeric = [i for i in first.filled() if cells.number(first.cells[i])]
    # A first core without a result, or with one that cannot be read, is no header.
    while start and _stands_for_value(sheet.rows[start - 1], numeric):
        start -= 1
    units = start > 1 and all(is_unit(as_text(sheet.rows[start - 1].at(i))) for i in numeric[-1:])
    at = start - 1 - units
    if at >= 0 and not cells.has_number(sheet.rows[at]):
        filled = sheet.rows[at].filled()
        if len(filled) > 1 or filled == first.filled():
            texts, used = header_texts(sheet.rows, at)
            above = sheet.rows[at - 1] if at else None
            return [
                Table(sheet, sheet.rows[at].number, texts, sheet.rows[at + used :], above=above)
            ]
    table = _headerless(sheet, sheet.rows[start:])
    return [replace(table, above=sheet.rows[start - 1] if start else None)]


def _stands_for_value(row: Row, numeric: list[int]) -> bool:
    found = [row.at(i) for i in numeric if row.at(i) != ""]
    return any(cells.is_attempt(c) or cells.is_blank(c) or cells.is_failed(c) for c in found)


def _headerless(sheet: Sheet, rows: list[Row]) -> Table:
    """A single line of numbers is read as a column."""
    numeric = [row for row in rows if cells.has_number(row)]
    if len(numeric) == 1 and len(numeric[0].filled()) > 1:
        line = numeric[0]
        first = line.cells[line.filled()[0]]
        if cells.is_attempt(first) or cells.is_blank(first) or as_text(first).endswith(":"):
            values = line.filled()[as_text(first).endswith(":") :]
            across = [Row(sheet.column_number(i), [line.cells[i]]) for i in values]
            return Table(
                replace(sheet, rows=across, columns=(line.number,), turned=True), 0, [""], across
            )
    return Table(sheet, 0, [""] * max(len(row.cells) for row in rows[:LETTERHEAD_ROWS]), rows)


def _side_by_side(table: Table) -> list[Table]:
    """The same columns several times over, each group under a name of its own."""
    results = result_columns(table.headers)
    starts = table.above.filled() if table.above else []
    if not table.above or not 1 < len(starts) <= min(len(results), LETTERHEAD_ROWS):
        return [table]
    spans = [range(a, b) for a, b in pairwise([*starts, len(table.headers)])]
    groups = {tuple(table.headers[i] for i in span if table.headers[i]) for span in spans}
    titles = [as_text(table.above.cells[i]) for i in starts]
    if len(groups) > 1 or any(
        cells.number(t) or headers.understand(t).meaning == "other" for t in titles
    ):
        return [table]
    parts = []
    for span, title in zip(spans, titles, strict=True):
        keep = [i < starts[0] or i in span for i in range(len(table.headers))]
        rows = [
            Row(row.number, [row.at(i) if kept else "" for i, kept in enumerate(keep)])
            for row in table.rows
            if any(row.at(i) != "" for i in span)
        ]
        texts = [text if kept else "" for text, kept in zip(table.headers, keep, strict=True)]
        parts.append(
            replace(table, headers=texts, rows=rows, above=Row(table.above.number, [title]))
        )
    return parts
