"""The columns of a block on a PDF's page, and the cell that each phrase stands in."""

import statistics
from collections.abc import Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

from corewise.reading.phrases.headers import parse_header
from corewise.reading.phrases.numerals import parse_number
from corewise.reading.sheets.grid import Box, PrintedCell
from corewise.reading.sheets.pdf_blocks import OVERLAP, Block, Phrase, Span, TextLine

MOST_WRAPPED_LINES = 10


class PdfCell(NamedTuple):
    """A cell's text, and the phrases that it is made of."""

    text: str
    phrases: Sequence[Phrase]

    @classmethod
    def of(cls, phrases: Sequence[Phrase]) -> "PdfCell":
        """Return the cell that has these phrases on one line."""
        return cls(" ".join(phrase.text for phrase in phrases), phrases)

    @property
    def printed(self) -> PrintedCell:
        """The box around all its phrases, and why any of them is obscured."""
        if len(self.phrases) == 1:
            return self.phrases[0].printed
        boxes, causes = zip(*(phrase.printed for phrase in self.phrases), strict=True)
        pages, lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        box = Box(pages[0], min(lefts), min(tops), max(rights), max(bottoms))
        return PrintedCell(box, max(causes))


def find_columns(block: Block) -> list[Span]:
    """Return a block's columns: those of its full rows, of its headers, and of its sparse rows."""
    spans: list[Span] = []
    phrases = (phrase for line in block.full_rows for phrase in line.phrases)
    for phrase in sorted(phrases, key=lambda phrase: phrase.left):
        if spans and phrase.left <= spans[-1][1]:
            spans[-1] = (spans[-1][0], max(spans[-1][1], phrase.right))
        else:
            spans.append((phrase.left, phrase.right))
    headers = [phrase for line in block.header for phrase in line.phrases]
    for line in sorted(block.header, key=lambda line: -len(line.phrases)):
        unheaded = [i for i, span in enumerate(spans) if all(h.overlap(span) <= 0 for h in headers)]
        spans = _with_headers(spans, line.phrases, unheaded)
    for line in block.body:
        if line.number_count:
            new = [(p.left, p.right) for p in line.phrases if not _columns_under(p, spans)]
            spans = sorted(spans + new)
    return spans


def _columns_under(phrase: Phrase, spans: list[Span]) -> list[int]:
    return [i for i, span in enumerate(spans) if phrase.overlap(span) > 0]


def _with_headers(spans: list[Span], headers: list[Phrase], unheaded: list[int]) -> list[Span]:
    """Widen each column to its header, and add a column for each header that has none."""
    columns_of = {header: _columns_under(header, spans) for header in headers}
    loose = [header for header in headers if not columns_of[header]]
    columns_of |= {header: [i] for header, i in _pair_loose(loose, spans, unheaded).items()}
    widened, added = list(spans), []
    for header, columns in columns_of.items():
        if len(columns) == 1:
            left, right = widened[columns[0]]
            widened[columns[0]] = (min(left, header.left), max(right, header.right))
        elif not columns:
            added.append((header.left, header.right))
    return sorted(widened + added)


def _pair_loose(headers: list[Phrase], spans: list[Span], unheaded: list[int]) -> dict[Phrase, int]:
    """Give each header that is not right over values an `unheaded` column next to it.

    The one to its right goes first, as numbers are set to the right and headers to the left.
    """
    if len(headers) == len(unheaded):
        return dict(zip(headers, unheaded, strict=True))
    pairs: dict[Phrase, int] = {}
    for step in (0, -1):
        for header in reversed(headers):
            neighbour = sum(left < header.left for left, _ in spans) + step
            if header not in pairs and neighbour in unheaded and neighbour not in pairs.values():
                pairs[header] = neighbour
    return pairs


def phrases_by_column(line: TextLine, spans: list[Span]) -> list[list[Phrase]]:
    """Sort a line's phrases into columns. One over several is in the first, like a merged cell."""
    columns: list[list[Phrase]] = [[] for _ in spans]
    for phrase in line.phrases:
        overlaps = [phrase.overlap(span) for span in spans]
        covered = (i for i, (left, right) in enumerate(spans) if overlaps[i] > 0.3 * (right - left))
        columns[next(covered, overlaps.index(max(overlaps)))].append(phrase)
    return columns


def cells_of(line: TextLine, spans: list[Span]) -> list[PdfCell]:
    """Return a line's cell in each column."""
    return [PdfCell.of(phrases) for phrases in phrases_by_column(line, spans)]


def header_rows(block: Block) -> list[list[PdfCell]]:
    """Return a block's header. Ruled rows stay as they are, and lines of type become one row."""
    if not block.header or block.header[0].ruled:
        return [cells_of(line, block.spans) for line in block.header]
    own: list[list[Phrase]] = [[] for _ in block.spans]
    shared: list[list[Phrase]] = [[] for _ in block.spans]
    for phrase in (phrase for line in block.header for phrase in line.phrases):
        columns = _columns_under(phrase, block.spans)
        for i in columns:
            (shared if len(columns) > 1 else own)[i].append(phrase)
    return [list(map(_header_cell, shared, own))]


def _header_cell(shared: list[Phrase], own: list[Phrase]) -> PdfCell:
    """Join a column's own header with the one that it shares with its neighbours."""
    upper, lower = ("\n".join(phrase.text for phrase in part) for part in (shared, own))
    group, column = parse_header(upper), parse_header(lower)
    if not column.meaning or group.meaning == "date":
        text = f"{upper} {lower}".strip()
    elif group.unit and not column.unit:
        # "Dimensions (mm)" over "Diameter" and "Length" lends its unit and no more.
        text = f"{lower} [{group.unit}]"
    else:
        text = lower
    return PdfCell(text, own or shared)


def body_rows(block: Block) -> list[list[PdfCell]]:
    """Return a block's rows, in which the further lines of a wrapped cell have joined their row."""
    rows: dict[int, list[list[Phrase]]] = {}
    for line, owner in zip(block.body, _row_of_each_line(block.body), strict=True):
        row = rows.setdefault(owner, [[] for _ in block.spans])
        for cell, phrases in zip(row, phrases_by_column(line, block.spans), strict=True):
            cell += phrases
    return [[_on_one_line(phrases) for phrases in rows[owner]] for owner in sorted(rows)]


def _on_one_line(phrases: list[Phrase]) -> PdfCell:
    return PdfCell(" ".join(word for phrase in phrases for word in phrase.text.split()), phrases)


def _row_of_each_line(lines: list[TextLine]) -> list[int]:
    """Return for each line the index of the line whose row it belongs to: mostly its own."""
    # gaps[i] is above lines[i], and gaps[i + 1] below it.
    gaps = [inf, *(above.gap_to(below) for above, below in pairwise(lines)), inf]
    is_row = _which_are_rows(lines, gaps)
    between_rows = [gaps[i] for i in range(1, len(lines)) if is_row[i - 1] and is_row[i]]
    usual_gap = statistics.median(between_rows) if between_rows else max(gaps[1:-1], default=0)
    owners = []
    for i, (above, below) in enumerate(pairwise(gaps[: len(lines) + 1])):
        # The lines of a wrapped cell are closer to each other than rows are.
        is_wrapped = not is_row[i] and min(above, below) < max(usual_gap - 0.1, OVERLAP)
        owners.append(_row_of_wrapped(i, lines, is_row, above <= below + 0.05) if is_wrapped else i)
    return owners


def _which_are_rows(lines: list[TextLine], gaps: list[float]) -> list[bool]:
    is_row = [line.ruled or line.number_count > 0 or line.lacks_result for line in lines]
    for i, (upper, lower) in enumerate(pairwise(lines)):
        # Of two lines that overlap in height, only the one with more numbers is a row.
        if gaps[i + 1] < OVERLAP and not upper.ruled and upper.number_count != lower.number_count:
            is_row[i if upper.number_count < lower.number_count else i + 1] = False
    return is_row


def _row_of_wrapped(
    index: int, lines: list[TextLine], is_row: list[bool], nearer_above: bool
) -> int:
    """Return the row that a wrapped line is centred on or overlaps, or else the row above it."""
    line = lines[index]
    near = range(max(index - MOST_WRAPPED_LINES, 0), min(index + MOST_WRAPPED_LINES, len(lines)))
    above = [i for i in near if i < index and is_row[i]][-1:]
    below = [i for i in near if i > index and is_row[i]][:1]
    spans = [(phrase.left, phrase.right) for phrase in line.phrases]

    def in_its_columns(other: TextLine) -> list[Phrase]:
        return [phrase for phrase in other.phrases if _columns_under(phrase, spans)]

    # A cell that is centred on its row has another line just as far on the other side.
    wrapped = [lines[i] for i in near if not is_row[i] and in_its_columns(lines[i])]
    for row in sorted(above + below, key=lambda i: abs(lines[i].top - line.top)):
        if any(abs(other.top + line.top - 2 * lines[row].top) < 2 for other in wrapped):
            return row
    if below and line.gap_to(lines[below[0]]) < 0:
        return below[0]
    if not (above and nearer_above):
        return index
    under_number = any(parse_number(phrase.text) for phrase in in_its_columns(lines[above[0]]))
    return index if under_number else above[0]
