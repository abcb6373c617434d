"""The blocks on a PDF's pages to the rows of one sheet, with each table joined over its pages."""

from dataclasses import dataclass, field
from itertools import combinations

from corewise.errors import InputError
from corewise.reading.phrases import labels
from corewise.reading.phrases.headers import READINGS, RESULTS, parse_header
from corewise.reading.phrases.numerals import parse_number
from corewise.reading.sheets import pdf_cells
from corewise.reading.sheets.pdf_blocks import Block, Phrase, Span, TextLine
from corewise.reading.sheets.pdf_cells import PdfCell

REMEDY = "Ask the laboratory for the table as a workbook, or type the cores."
MOST_COMPARED_BLOCKS = 200

# Text with one of these topics between two blocks says that the second is of other cores.
_TOPICS_OF_OTHER_CORES = {"region", "member", "place", "age", "days", "tensile", "other_test"}
# The columns that a core's strength depends on.
_DECISIVE = {*RESULTS, "diameter", "height", "h_over_d", "age"}


@dataclass
class JoinedRows:
    """All rows of a PDF.

    breaks: the numbers of the rows at which a table starts, or the text beside one.
    passed_over: the texts within and after the tables that may matter, and are in none.
    """

    rows: list[list[PdfCell]] = field(default_factory=list)
    breaks: set[int] = field(default_factory=set)
    passed_over: list[str] = field(default_factory=list)

    def add_text(self, lines: list[TextLine]) -> None:
        """Add lines that are in no table, with a break before and after them."""
        self.breaks.add(len(self.rows) + 1)
        self.rows += map(_text_cells, lines)
        self.breaks.add(len(self.rows) + 1)


def join_blocks(lines: list[TextLine], blocks: list[Block]) -> JoinedRows:
    """Return the rows of all `lines`, in which a table's later parts follow its first."""
    _refuse_spilled_columns(blocks)
    joined = JoinedRows()
    table: Block | None = None  # The first part of the current table.
    letterhead: set[str] = set()  # The texts before it, which may be repeated on each page.
    loose: list[TextLine] = []  # The lines since its last part.

    def close_table() -> None:
        joined.add_text(loose)
        if table:
            joined.passed_over += [t.text for t in loose if t.is_row and t.text not in letterhead]

    for part in _in_reading_order(lines, blocks):
        if isinstance(part, TextLine):
            loose.append(part)
            continue
        if _is_repeated_letterhead(part, letterhead):
            loose += part.body
            continue
        between = [line for line in loose if line.text not in letterhead]
        if table and _continues(part, table, between):
            joined.passed_over += [line.text for line in between]
        elif len(blocks) > 1 and _is_no_table(part, table):
            loose += part.body
            continue
        else:
            close_table()
            joined.rows += pdf_cells.header_rows(part)
            table, letterhead = part, {line.text for line in loose}
        joined.rows += pdf_cells.body_rows(part)
        loose = []
    close_table()
    return joined


def _in_reading_order(lines: list[TextLine], blocks: list[Block]) -> list[Block | TextLine]:
    """Return the blocks, and the lines that are in none."""
    by_first_line = {(block.header or block.body)[0]: block for block in blocks}
    in_blocks = {line for block in blocks for line in block.header + block.body}
    return [
        by_first_line.get(line) or line
        for line in lines
        if line in by_first_line or line not in in_blocks
    ]


def _is_repeated_letterhead(block: Block, letterhead: set[str]) -> bool:
    rows = (line for line in block.body if line.is_row)
    return not block.has_headers and all(row.text in letterhead for row in rows)


def _is_no_table(block: Block, table: Block | None) -> bool:
    """Whether a block that does not continue the `table` before it is mere text with numbers."""
    if block.has_headers:
        return False
    is_long = len(block.full_rows) > 2
    if table and is_long and block.page > table.page:
        raise _spilled(table, block)
    return bool(table) or not is_long


def _continues(block: Block, table: Block, between: list[TextLine]) -> bool:
    """Whether a block is more of a table. If it has no header, it takes the table's columns."""
    if block.has_headers:
        return _repeats_header(block, table, between)
    if spans := _fitting_columns(block, table):
        block.spans = spans
        return True
    # Columns that are as wide as their contents move from page to page.
    same_numbers = _numeric_columns(block, block.spans) == _numeric_columns(table, table.spans)
    return same_numbers and len(block.spans) == len(table.spans)


def _repeats_header(block: Block, table: Block, between: list[TextLine]) -> bool:
    """Whether it has the same header on a later page, with no title or word of other cores."""
    if not block.header or block.header_texts != table.header_texts:
        return False
    if block.page <= table.page or len(block.spans) != len(table.spans):
        return False
    has_title = bool(between) and 0 < between[-1].gap_to(block.header[0]) < 2.5
    topics = {topic for line in between for topic in labels.wording_of(line.text).topics}
    is_copy = [row.text for row in block.full_rows] == [row.text for row in table.full_rows]
    return not (has_title or is_copy or topics & _TOPICS_OF_OTHER_CORES)


def _fitting_columns(block: Block, table: Block) -> list[Span]:
    """Return the table's columns, where they are or shifted, if the block's rows fit into them."""
    rows = block.full_rows or block.body
    to_right_edge = block.spans[-1][1] - table.spans[-1][1] if block.spans and table.spans else 0
    for shift in (0, to_right_edge):
        spans = [(left + shift, right + shift) for left, right in table.spans]
        wide_enough = block.width >= table.width - 1 or (not shift and rows[0].number_count > 1)
        if not (wide_enough and all(_has_column_for_each_phrase(row, spans) for row in rows)):
            continue
        if _numeric_columns(block, spans) <= _numeric_columns(table, table.spans):
            return spans
    return []


def _has_column_for_each_phrase(row: TextLine, spans: list[Span]) -> bool:
    if not all(any(phrase.overlap(span) > 0 for span in spans) for phrase in row.phrases):
        return False
    return all(len(phrases) < 2 for phrases in pdf_cells.phrases_by_column(row, spans))


def _numeric_columns(block: Block, spans: list[Span]) -> set[int]:
    rows = (pdf_cells.cells_of(line, spans) for line in block.full_rows)
    return {i for row in rows for i, cell in enumerate(row) if parse_number(cell.text)}


def _text_cells(line: TextLine) -> list[PdfCell]:
    """Keep a letterhead's numbers with their neighbours. By themselves they look like a table."""
    cells: list[list[Phrase]] = []
    for phrase in line.phrases:
        if cells and (parse_number(phrase.text) or parse_number(PdfCell.of(cells[-1]).text)):
            cells[-1].append(phrase)
        else:
            cells.append([phrase])
    return list(map(PdfCell.of, cells))


def _refuse_spilled_columns(blocks: list[Block]) -> None:
    """Refuse a table that is too wide for its page, and has its other columns on a later one."""
    headed = [(block, _meanings(block)) for block in blocks if block.header]
    for (first, left), (second, right) in combinations(headed[:MOST_COMPARED_BLOCKS], 2):
        if first.page == second.page or second.row_count < 2:
            continue
        if _are_halves(left, right, abs(first.row_count - second.row_count)):
            raise _spilled(first, second)


def _meanings(block: Block) -> set[str | None]:
    rows = pdf_cells.header_rows(block)
    return {parse_header(cell.text).meaning for row in rows for cell in row}


def _are_halves(left: set[str | None], right: set[str | None], row_difference: int) -> bool:
    """Whether blocks with these meanings, and about as many rows, are two halves of one table."""
    both = left | right
    if left & right & _DECISIVE or both.isdisjoint({*RESULTS, *READINGS}) or "tensile" in both:
        return False
    right_has_no_names = "core" not in right and row_difference == 0
    if right_has_no_names and not both.isdisjoint(RESULTS):
        return True
    each_decisive = bool(left & _DECISIVE and right & _DECISIVE)
    return each_decisive and row_difference <= 2 and not both & _DECISIVE <= {*RESULTS}


def _spilled(first: Block, second: Block) -> InputError:
    return InputError(
        f"The columns of the table on page {first.page} seem to spill onto page {second.page}, so "
        f"its rows cannot be put together safely. {REMEDY}"
    )
