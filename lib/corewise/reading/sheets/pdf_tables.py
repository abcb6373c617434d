"""The tables among a PDF page's lines, and the column that each phrase stands in."""

import statistics
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, product
from math import inf
from typing import NamedTuple

from corewise.reading.phrases import labels
from corewise.reading.phrases.headers import RESULTS, understand
from corewise.reading.phrases.numerals import number
from corewise.reading.phrases.units import is_unit

HEADER_LINES = WRAPPED_LINES = 10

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
        meanings = [meaning for text in texts if (meaning := understand(text).meaning)]
        # "Zone A" and "Core 7" may be those of a core without a result.
        names = set(meanings) <= {"region", "core"} and not any(
            is_unit(p.text) for p in self.phrases
        )
        return min(len(meanings), 1) if names else len(meanings)

    @cached_property
    def across(self) -> str | None:
        """The meaning of a row such as "Height 200 200 198", where the cores run across."""
        label = self.phrases[0].text
        meaning = None if self.numbers < 2 or number(label) else understand(label).meaning
        return None if meaning in ("core", "region") else meaning

    @property
    def lacks_result(self) -> bool:
        said = [labels.said(phrase.text) for phrase in self.phrases[1:]]
        said = [words for words in said if "failure" not in words.topics]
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
    # The upper half of a wrapped cell in the first row is no part of the header.
    end = first - (first > top and run[first - 1].gap_to(run[first]) < -0.1)
    header = [] if _runs_across(run[first : last + 1]) else _header(run[top:end], width, before)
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
        return gap < -0.1 or (gap < 0.7 and line.phrases[0].left > main.phrases[0].right)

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
    heads = [phrase for line in block.header for phrase in line.phrases]
    for line in sorted(block.header, key=lambda line: -len(line.phrases)):
        free = [i for i, span in enumerate(spans) if all(p.overlap(span) <= 0 for p in heads)]
        _widen(spans, line.phrases, free)
    for line in block.body:
        if line.numbers:
            _widen(spans, [p for p in line.phrases if not _touched(p, spans)], [])


def _touched(phrase: Phrase, spans: list[Span]) -> list[int]:
    return [i for i, span in enumerate(spans) if phrase.overlap(span) > 0]


def _widen(spans: list[Span], phrases: list[Phrase], free: list[int]) -> None:
    """A header that is not right over values takes a `free` column next to it.

    The one to its right first, as numbers are set to the right and headers to the left.
    """
    touched = {phrase: _touched(phrase, spans) for phrase in phrases}
    adrift = [phrase for phrase in phrases if not touched[phrase]]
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
    """Ruled rows stay as they are, and lines of type become one row."""
    if not block.header or block.header[0].ruled:
        return [cells(line, block.spans) for line in block.header]
    own, groups = [""] * len(block.spans), [""] * len(block.spans)
    for phrase in (phrase for line in block.header for phrase in line.phrases):
        touched = _touched(phrase, block.spans)
        texts = groups if touched[1:] else own
        for i in touched:
            texts[i] = f"{texts[i]}\n{phrase.text}".strip()
    return [list(map(_under, groups, own))]


def _under(group: str, own: str) -> str:
    """ "Dimensions (mm)" over "Diameter" and "Length" lends its unit and no more."""
    said, unit = understand(own), understand(group).unit
    if not said.meaning or understand(group).meaning == "date":
        return f"{group} {own}".strip()
    return f"{own} [{unit}]" if unit and not said.unit else own


def body_rows(block: Block) -> list[list[str]]:
    """The further lines of a wrapped cell join their row."""
    lines = block.body
    own = [line.ruled or bool(line.numbers) or line.lacks_result for line in lines]
    gaps = [inf, *(a.gap_to(b) for a, b in pairwise(lines)), inf]
    for i, j in pairwise(range(len(lines))):
        # Of two lines that overlap in height, only one is a row.
        if gaps[j] < -0.1 and not lines[i].ruled and lines[i].numbers != lines[j].numbers:
            own[min(i, j, key=lambda k: lines[k].numbers)] = False
    between = [gaps[i] for i in range(1, len(lines)) if own[i - 1] and own[i]]
    usual = statistics.median(between) if between else max(gaps[1:-1], default=0)
    rows: dict[int, list[str]] = {}
    for i, line in enumerate(lines):
        # They are closer to each other than rows are.
        wraps = not own[i] and min(gaps[i : i + 2]) < max(usual - 0.1, -0.1)
        home = _home(i, lines, own, gaps[i] <= gaps[i + 1] + 0.05) if wraps else i
        row = rows.get(home, [""] * len(block.spans))
        pairs = zip(row, cells(line, block.spans), strict=True)
        rows[home] = [" ".join(f"{upper} {lower}".split()) for upper, lower in pairs]
    return [rows[i] for i in sorted(rows)]


def _home(at: int, lines: list[TextLine], own: list[bool], hangs: bool) -> int:
    """The row that it is centred on, with a line on the far side; else the one it `hangs` from."""
    line = lines[at]
    near = range(max(at - WRAPPED_LINES, 0), min(at + WRAPPED_LINES, len(lines)))
    above = [i for i in near if i < at and own[i]][-1:]
    below = [i for i in near if i > at and own[i]][:1]
    spans = [(phrase.left, phrase.right) for phrase in line.phrases]
    mates = [
        lines[i] for i in near if not own[i] and any(_touched(p, spans) for p in lines[i].phrases)
    ]
    for i in sorted(above + below, key=lambda i: abs(lines[i].top - line.top)):
        if any(abs(mate.top + line.top - 2 * lines[i].top) < 2 for mate in mates):
            return i
    if below and line.gap_to(lines[below[0]]) < 0:
        return below[0]
    over_number = above and any(
        number(p.text) and _touched(p, spans) for p in lines[above[0]].phrases
    )
    return above[0] if above and hangs and not over_number else at
