"""The tables among a PDF page's lines, and the column that each phrase stands in."""

import statistics
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, product
from typing import NamedTuple

from corewise.reading.phrases import labels
from corewise.reading.phrases.headers import RESULTS, understand
from corewise.reading.phrases.numerals import number
from corewise.reading.phrases.units import is_unit

HEADER_LINES = 6

Span = tuple[float, float]


class Phrase(NamedTuple):
    text: str
    left: float
    right: float

    def overlap(self, span: Span) -> float:
        return min(self.right, span[1]) - max(self.left, span[0])


@dataclass(eq=False)
class TextLine:
    """A line of type, or a row of a ruled table."""

    top: float
    bottom: float
    ruled: bool
    phrases: list[Phrase]

    @cached_property
    def text(self) -> str:
        return " ".join(phrase.text for phrase in self.phrases)

    @cached_property
    def numbers(self) -> int:
        return sum(bool(number(phrase.text)) for phrase in self.phrases)

    @cached_property
    def is_row(self) -> bool:
        """It has a number, and is no letterhead's line such as "Order no. 47"."""
        first = self.phrases[0].text
        keyed = labels.is_key(first) or labels.is_letterhead_alone(labels.said(first))
        return self.numbers > 2 * keyed

    @cached_property
    def known(self) -> int:
        """How many of its phrases are headers. The keys of a letterhead are none."""
        if self.numbers or any(": " in f"{phrase.text} " for phrase in self.phrases):
            return 0
        texts = (phrase.text for phrase in self.phrases if not is_unit(phrase.text))
        return sum(bool(understand(text).meaning) for text in texts)

    @cached_property
    def across(self) -> str | None:
        """The meaning of a row such as "Height 200 200 198", where the cores run across."""
        label = self.phrases[0].text
        meaning = None if self.numbers < 2 or number(label) else understand(label).meaning
        return None if meaning in ("core", "region") else meaning

    @property
    def lacks_result(self) -> bool:
        said = [labels.said(phrase.text) for phrase in self.phrases[1:]]
        void = any(words.is_only("blank") or words.is_only("failed") for words in said)
        return void and not any(len(p.text) > 1 and is_unit(p.text) for p in self.phrases)

    def gap_to(self, below: "TextLine") -> float:
        """In heights of a line of type."""
        size = min(self.bottom - self.top, below.bottom - below.top, 14)
        return (below.top - self.bottom) / max(size, 1)


@dataclass
class Block:
    """A table, or the part of one that is on one page. Its columns are `spans`."""

    page: int
    header: list[TextLine]
    body: list[TextLine]
    spans: list[Span] = field(default_factory=list)

    @cached_property
    def width(self) -> int:
        """The usual number of phrases in a row."""
        counts = Counter(len(line.phrases) for line in self.body if line.is_row)
        return max(counts, key=lambda count: counts[count] * count, default=0)

    @property
    def full(self) -> list[TextLine]:
        """Rows that no summary's label or letterhead's line is among."""
        rows = (line for line in self.body if line.is_row and len(line.phrases) >= self.width)
        return [
            r for r in rows if not labels.summary(r.phrases[0].text, labels.said(r.phrases[0].text))
        ]

    @property
    def stands_alone(self) -> bool:
        return bool(self.header) or _runs_across(self.body)

    @cached_property
    def length(self) -> int:
        return sum(line.is_row for line in self.body)

    @property
    def heading(self) -> list[str]:
        return [line.text for line in self.header]


def _runs_across(lines: list[TextLine]) -> bool:
    rows = [line.across for line in lines if line.numbers > 1]
    return not set(RESULTS).isdisjoint(rows) and 2 * len(set(rows) - {None}) > len(rows)


def blocks_on(page: int, lines: list[TextLine], before: Block | None) -> list[Block]:
    """Runs of lines with numbers, each under its header if it has one."""
    runs: list[list[TextLine]] = [[]]
    for line in lines:
        has_numbers = any(earlier.is_row for earlier in runs[-1][::-1])
        # A ruled table ends with its rules.
        leaves = (
            has_numbers and (line.ruled or runs[-1][-1].ruled) and runs[-1][-1].gap_to(line) > 0.3
        )
        if leaves:
            runs.append([line])
        elif has_numbers and line.known > 1 and not (line.lacks_result or _amid(line, runs[-1])):
            # The upper lines of a wrapped header go with it.
            moved = [line]
            while not runs[-1][-1].numbers and runs[-1][-1].gap_to(moved[0]) < 0.7:
                if runs[-1][-1].lacks_result:
                    break
                moved.insert(0, runs[-1].pop())
            runs.append(moved)
        else:
            runs[-1].append(line)
    return [block for run in runs if (block := _block(page, run, before))]


def _amid(line: TextLine, run: list[TextLine]) -> bool:
    """Whether it is a row of names in a table whose cores run across."""
    row = next(earlier for earlier in reversed(run) if earlier.is_row)
    meanings = {understand(phrase.text).meaning for phrase in line.phrases[1:]}
    return bool(row.across) and run[-1].gap_to(line) < 1.5 and meanings.isdisjoint(RESULTS)


def _block(page: int, run: list[TextLine], before: Block | None) -> Block | None:
    width = Block(page, [], run).width
    counts = [len(line.phrases) * line.is_row for line in run]
    rows = [i for i, count in enumerate(counts) if count >= max(width - 1, min(width, 2), 1)]
    if not rows:
        return None
    gaps = [run[a].gap_to(run[b]) for a, b in pairwise(rows) if b == a + 1]
    near = max(1.5, 1.5 * statistics.median(gaps or [0]))
    # A line that is nearly as full as a row, but far from any, is a letterhead's.
    full = [i for i in rows if counts[i] >= width or run[i].numbers > 1]
    first, last = full[0], full[-1]
    while last + 1 < len(run) and run[last].gap_to(run[last + 1]) < near:
        last += 1
    above = [i for i in range(first) if run[i].known > 1 and len(run[i].phrases) >= width / 2][-1:]
    top = above[0] if above else first
    while top and run[top - 1].gap_to(run[top]) < near + (top == first):
        top -= 1
    header = [] if _runs_across(run[first : last + 1]) else _header(run[top:first], width, before)
    start = run.index(header[-1]) + 1 if header else top
    while (
        not header and start < first and len(run[start].phrases) < 2 and not _is_heading(run[start])
    ):
        start += 1
    return Block(page, header, run[start : last + 1])


def _is_heading(line: TextLine) -> bool:
    return "place" in labels.said(line.text).topics


def _header(above: list[TextLine], width: int, before: Block | None) -> list[TextLine]:
    """The line that is most like a header, with the wrapped lines and units around it."""
    fit = [
        i
        for i, line in enumerate(above)
        if not (line.numbers or line.lacks_result) and len(line.phrases) >= min(width, 2)
    ]
    if not fit:
        return []
    first = last = max(fit, key=lambda i: (above[i].known, len(above[i].phrases), i))
    main = above[first]
    if before and not main.known and main.text not in before.heading:
        return []

    def belongs(line: TextLine, gap: float, upper: bool) -> bool:
        if line.numbers or line.lacks_result or ": " in f"{line.text} " or line.ruled != main.ruled:
            return False
        if not upper and any(is_unit(phrase.text) for phrase in line.phrases):
            return True
        if len(line.phrases) > 1:
            return gap < (1.2 if upper else 0.7)
        # Alone at the left, it is the table's title or a region's heading.
        return gap < 0.7 and line.phrases[0].left > main.phrases[0].right

    while first and belongs(above[first - 1], above[first - 1].gap_to(above[first]), True):
        first -= 1
    while last + 1 < len(above) and belongs(
        above[last + 1], above[last].gap_to(above[last + 1]), False
    ):
        last += 1
    return above[first : last + 1][-HEADER_LINES:]


def find_spans(block: Block) -> None:
    """From the full rows; then sparse columns, and those that have a header and no value."""
    spans: list[Span] = []
    for phrase in sorted((p for line in block.full for p in line.phrases), key=lambda p: p.left):
        if spans and phrase.left <= spans[-1][1]:
            spans[-1] = (spans[-1][0], max(spans[-1][1], phrase.right))
        else:
            spans.append((phrase.left, phrase.right))
    block.spans = spans
    for line in sorted(block.header, key=lambda line: -len(line.phrases)):
        _widen(
            spans, line.phrases, seek=len(line.phrases) == max(len(h.phrases) for h in block.header)
        )
    for line in block.body:
        if line.numbers:
            _widen(spans, [p for p in line.phrases if not _touched(p, spans)], seek=False)


def _touched(phrase: Phrase, spans: list[Span]) -> list[int]:
    return [i for i, span in enumerate(spans) if phrase.overlap(span) > 0]


def _widen(spans: list[Span], phrases: list[Phrase], seek: bool) -> None:
    """With `seek`, a header that is not right over values takes a free column next to it.

    The one to its right first, as numbers are set to the right and headers to the left.
    """
    touched = {phrase: _touched(phrase, spans) for phrase in phrases}
    adrift = [phrase for phrase in phrases if not touched[phrase]]
    free = [i for i in range(len(spans)) if seek and not any(i in t for t in touched.values())]
    if len(adrift) == len(free):
        touched |= {phrase: [i] for phrase, i in zip(adrift, free, strict=True)}
    for side, phrase in product((0, 1), reversed(adrift)):
        i = sum(span[0] < phrase.left for span in spans) - side
        if not touched[phrase] and i in free:
            touched[phrase] = [free.pop(free.index(i))]
    for phrase, own in touched.items():
        if len(own) == 1:
            left, right = spans[own[0]]
            spans[own[0]] = (min(left, phrase.left), max(right, phrase.right))
    spans[:] = sorted(spans + [(p.left, p.right) for p in phrases if not touched[p]])


def cells(line: TextLine, spans: list[Span]) -> list[str]:
    """A phrase over several columns stands in the first, as a merged cell does."""
    row = [""] * len(spans)
    for phrase in line.phrases:
        overlaps = [phrase.overlap(span) for span in spans]
        covered = (i for i, (a, b) in enumerate(spans) if overlaps[i] > 0.3 * (b - a))
        i = next(covered, overlaps.index(max(overlaps)))
        row[i] = f"{row[i]} {phrase.text}".strip()
    return row


def header_rows(block: Block) -> list[list[str]]:
    """Wrapped lines are one row. A ruled row, or a line over groups of columns, keeps its own."""
    rows: list[list[str]] = []
    closed = True
    for line in block.header:
        row = cells(line, block.spans)
        own = line.ruled or any(len(_touched(p, block.spans)) > 1 for p in line.phrases)
        if closed or line.ruled:
            rows.append(row)
        else:
            rows[-1] = _stacked(rows[-1], row, "\n")
        closed = own and len(rows) == 1
    return rows


def body_rows(block: Block) -> list[list[str]]:
    """A line of text that is closer to a row than rows are to each other is part of that row."""
    lines = block.body
    rows = [[" ".join(text.split()) for text in cells(line, block.spans)] for line in lines]
    gaps = [a.gap_to(b) for a, b in pairwise(lines)]
    usual = statistics.median([g for g, b in zip(gaps, lines[1:], strict=True) if b.numbers] or [0])
    found: list[list[str]] = []
    held: list[str] = []
    for i, (line, row) in enumerate(zip(lines, rows, strict=True)):
        up, down = gaps[i - 1] if i else 9, gaps[i] if i < len(gaps) else 9
        wraps = not (line.ruled or line.numbers) and min(up, down) < max(usual - 0.15, -0.1)
        if wraps and down < min(up, 0):
            held = _stacked(held, row, " ") if held else row
        elif (
            wraps
            and found
            and up <= down
            and not any(number(a) and b for a, b in zip(found[-1], row, strict=True))
        ):
            found[-1] = _stacked(found[-1], row, " ")
        else:
            found.append(_stacked(held, row, " ") if held else row)
            held = []
    return found


def _stacked(upper: list[str], lower: list[str], between: str) -> list[str]:
    return [f"{a}{between}{b}".strip() for a, b in zip(upper, lower, strict=True)]
