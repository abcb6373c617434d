"""Finding the tables among the lines of a PDF's page.

A *block* is a table, or the part of one that is on one page. A *gap* between two lines is measured
in heights of their type: 0 if they touch, and below 0 if they overlap.
"""

import statistics
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from corewise.reading.phrases import labels
from corewise.reading.phrases.headers import RESULTS, names_region, parse_header
from corewise.reading.phrases.numerals import parse_number
from corewise.reading.phrases.units import is_unit
from corewise.reading.sheets.grid import PrintedCell

MOST_HEADER_LINES = 10
# Gaps: below the first, two lines overlap, as when a wrapped cell is centred on its row. Below
# the second they are lines of one wrapped text, and below the third, rows of one table.
OVERLAP, WRAPPED, NEAR = -0.1, 0.7, 1.5

# The left and right end of a column, in points.
Span = tuple[float, float]


class Phrase(NamedTuple):
    """Words that belong into one cell. `left` and `right` are in points."""

    text: str
    left: float
    right: float
    printed: PrintedCell

    def overlap(self, span: Span) -> float:
        """Return the width that it shares with a column, which is negative if they are apart."""
        return min(self.right, span[1]) - max(self.left, span[0])


@dataclass(eq=False)
class TextLine:
    """A line of type, or a row of a `ruled` table."""

    top: float
    bottom: float
    ruled: bool
    phrases: list[Phrase]

    @cached_property
    def text(self) -> str:
        """All its phrases as one text."""
        return " ".join(phrase.text for phrase in self.phrases)

    @cached_property
    def number_count(self) -> int:
        """How many of its phrases are numbers."""
        return sum(bool(parse_number(phrase.text)) for phrase in self.phrases)

    @cached_property
    def is_row(self) -> bool:
        """Whether it has a number, and is no letterhead's line such as "Order no. 47"."""
        first = self.phrases[0].text
        if labels.is_key(first) or labels.is_letterhead_alone(labels.wording_of(first)):
            return self.number_count > 2
        return self.number_count > 0

    @property
    def has_key(self) -> bool:
        """Whether it has a letterhead's key, such as "Client:"."""
        return ": " in f"{self.text} "

    @property
    def has_unit(self) -> bool:
        """Whether one of its phrases is a unit."""
        return any(is_unit(phrase.text) for phrase in self.phrases)

    @cached_property
    def header_count(self) -> int:
        """How many of its phrases are known headers."""
        if self.number_count or self.has_key:
            return 0
        texts = (phrase.text for phrase in self.phrases if not is_unit(phrase.text))
        meanings = [meaning for text in texts if (meaning := parse_header(text).meaning)]
        if set(meanings) <= {"region", "core"} and not self.has_unit:
            # "Zone A" and "Core 7" may be the names of a core without a result.
            return min(len(meanings), 1)
        return len(meanings)

    @cached_property
    def row_meaning(self) -> str | None:
        """The meaning of a row such as "Height 200 200 198", where the cores run across."""
        label = self.phrases[0].text
        if self.number_count < 2 or parse_number(label):
            return None
        meaning = parse_header(label).meaning
        return None if meaning in ("core", "region") else meaning

    @property
    def lacks_result(self) -> bool:
        """Whether it has "-", "broken" or the like, and is no row of units."""
        if any(len(phrase.text) > 1 and is_unit(phrase.text) for phrase in self.phrases):
            return False
        wordings = (labels.wording_of(phrase.text) for phrase in self.phrases[1:])
        # "Failure" may be part of a header.
        return any(
            "failure" not in words.topics and (words.is_only("blank") or words.is_only("failed"))
            for words in wordings
        )

    def gap_to(self, below: "TextLine") -> float:
        """Return the gap down to another line, in heights of their type."""
        size = min(self.bottom - self.top, below.bottom - below.top, 14)
        return (below.top - self.bottom) / max(size, 1)


@dataclass
class Block:
    """A table, or the part of one that is on one page. `spans` are its columns."""

    page: int
    header: list[TextLine]
    body: list[TextLine]
    spans: list[Span] = field(default_factory=list)

    @cached_property
    def width(self) -> int:
        """The usual number of phrases in a row."""
        return _usual_width(self.body)

    @cached_property
    def row_count(self) -> int:
        """How many of its lines are rows with a number."""
        return sum(line.is_row for line in self.body)

    @property
    def full_rows(self) -> list[TextLine]:
        """The rows that have the usual number of phrases or more, and are no summary."""
        rows = (line for line in self.body if line.is_row and len(line.phrases) >= self.width)
        return [row for row in rows if not _is_summary(row.phrases[0].text)]

    @property
    def has_headers(self) -> bool:
        """Whether it names its columns, or its rows if the cores run across."""
        return bool(self.header) or _runs_across(self.body)

    @property
    def header_texts(self) -> list[str]:
        """The text of each line of its header."""
        return [line.text for line in self.header]


def _usual_width(lines: list[TextLine]) -> int:
    """Return the length of row that most of the phrases stand in."""
    counts = Counter(len(line.phrases) for line in lines if line.is_row)
    return max(counts, key=lambda width: counts[width] * width, default=0)


def _is_summary(label: str) -> bool:
    return bool(labels.summary(label, labels.wording_of(label)))


def _runs_across(lines: list[TextLine]) -> bool:
    """Whether most rows start with a property of their own, and one of them is a result."""
    meanings = [line.row_meaning for line in lines if line.number_count > 1]
    known = set(meanings) - {None}
    return not known.isdisjoint(RESULTS) and len(known) > len(meanings) / 2


def find_blocks(page: int, lines: list[TextLine], earlier: Block | None) -> list[Block]:
    """Return the blocks on a page. `earlier` is the last one before it that has a header."""
    return [block for run in _split_into_runs(lines) if (block := _block_in(page, run, earlier))]


def _split_into_runs(lines: list[TextLine]) -> list[list[TextLine]]:
    """Cut the lines after each table: where its rules end, or where another header starts."""
    runs: list[list[TextLine]] = [[]]
    for line in lines:
        run = runs[-1]
        if not any(earlier.is_row for earlier in reversed(run)):
            run.append(line)
        elif (line.ruled or run[-1].ruled) and run[-1].gap_to(line) > 0.3:
            runs.append([line])
        elif line.header_count > 1 and not line.lacks_result and not _names_cores(line, run):
            runs.append(_take_wrapped_header(line, run))
        else:
            run.append(line)
    return runs


def _names_cores(line: TextLine, run: list[TextLine]) -> bool:
    """Whether what looks like a header is a row of names, in a table whose cores run across."""
    last_row = next(earlier for earlier in reversed(run) if earlier.is_row)
    meanings = {parse_header(phrase.text).meaning for phrase in line.phrases[1:]}
    is_near = run[-1].gap_to(line) < NEAR
    return bool(last_row.row_meaning) and is_near and meanings.isdisjoint(RESULTS)


def _take_wrapped_header(line: TextLine, run: list[TextLine]) -> list[TextLine]:
    """Return a header's line with its upper lines, which are taken off the end of `run`."""
    header = [line]
    while not (run[-1].number_count or run[-1].lacks_result):
        if run[-1].gap_to(header[0]) >= WRAPPED:
            break
        header.insert(0, run.pop())
    return header


def _block_in(page: int, run: list[TextLine], earlier: Block | None) -> Block | None:
    """Cut the table out of a run of lines, which may start with a letterhead and end in prose."""
    width = _usual_width(run)
    least_width = max(width - 1, min(width, 2), 1)
    rows = [i for i, line in enumerate(run) if line.is_row and len(line.phrases) >= least_width]
    if not rows:
        return None
    gaps = [run[above].gap_to(run[below]) for above, below in pairwise(rows) if below == above + 1]
    near = max(NEAR, 1.5 * statistics.median(gaps or [0]))

    # A line with one number that is not quite as full as a row may be a letterhead's.
    sure_rows = [i for i in rows if len(run[i].phrases) >= width or run[i].number_count > 1]
    first, last = sure_rows[0], sure_rows[-1]
    while last + 1 < len(run) and run[last].gap_to(run[last + 1]) < near:
        last += 1
    top = _top_of_table(run, first, width, near)

    above = run[top:first]
    if above and above[-1].gap_to(run[first]) < OVERLAP:
        # This is the upper half of a wrapped cell in the first row.
        above.pop()
    header = [] if _runs_across(run[first : last + 1]) else _header_among(above, width, earlier)
    if header:
        return Block(page, header, run[run.index(header[-1]) + 1 : last + 1])
    while top < first and len(run[top].phrases) < 2 and not names_region(run[top].text):
        top += 1
    return Block(page, [], run[top : last + 1])


def _top_of_table(run: list[TextLine], first_row: int, width: int, near: float) -> int:
    """Return the index of the highest line that may belong to the table."""
    headers = [
        i
        for i, line in enumerate(run[:first_row])
        if line.header_count > 1 and len(line.phrases) >= width / 2
    ]
    top = headers[-1] if headers else first_row
    while top > 0:
        # A header may stand a line further from the first row than rows do from each other.
        widest_gap = near + 1 if top == first_row else near
        if run[top - 1].gap_to(run[top]) >= widest_gap:
            break
        top -= 1
    return top


def _header_among(lines: list[TextLine], width: int, earlier: Block | None) -> list[TextLine]:
    """Return the line that is most like a header, with the wrapped lines and units around it."""
    candidates = [
        i
        for i, line in enumerate(lines)
        if not (line.number_count or line.lacks_result) and len(line.phrases) >= min(width, 2)
    ]
    if not candidates:
        return []
    first = last = max(candidates, key=lambda i: (lines[i].header_count, len(lines[i].phrases), i))
    main = lines[first]
    if earlier and not main.header_count and main.text not in earlier.header_texts:
        return []
    while first > 0:
        line = lines[first - 1]
        if not _is_in_header(line, main, line.gap_to(lines[first]), is_above=True):
            break
        first -= 1
    while last + 1 < len(lines):
        line = lines[last + 1]
        if not _is_in_header(line, main, lines[last].gap_to(line), is_above=False):
            break
        last += 1
    return lines[first : last + 1][-MOST_HEADER_LINES:]


def _is_in_header(line: TextLine, main: TextLine, gap: float, is_above: bool) -> bool:
    """Whether a line at this `gap` from a header is part of it. `main` is the header's line."""
    if line.number_count or line.lacks_result or line.has_key or line.ruled != main.ruled:
        return False
    if line.has_unit and not is_above:
        return True
    if len(line.phrases) > 1:
        return gap < (1.2 if is_above else WRAPPED)
    # Alone at the left, it is the table's title or a region's heading.
    is_at_left = line.phrases[0].left <= main.phrases[0].right
    return gap < (OVERLAP if is_at_left else WRAPPED)
