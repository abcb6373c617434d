"""A PDF page's characters to lines of phrases. This runs in the child process.

Lengths are in points, from the page's upper left corner. A phrase is a run of words that belong
into one cell.
"""

import re
from typing import Any, NamedTuple

from pdfplumber.page import Page
from pdfplumber.table import Table
from pdfplumber.utils import extract_words

# Searching for a table among more strokes than these, as in a drawing, takes too long.
MOST_EDGES = 8000
# In heights of the type: a wider gap parts two cells, and a narrower one parts no words.
WIDEST_SPACE, USUAL_SPACE, NARROWEST_SPACE = 0.5, 0.29, 0.12
# Type below this share of its neighbour's height is a subscript or a footnote mark.
SMALL_TYPE = 0.85

# Both are pdfplumber's dictionaries, with "text", "x0", "x1", "top" and "bottom". Either may also
# have "obscured", as `grid.PrintedCell` describes it.
Char = dict[str, Any]
Word = dict[str, Any]
# Left, top, right and bottom.
Edges = tuple[float, float, float, float]

_RAISED = str.maketrans("123456789()abc", "¹²³⁴⁵⁶⁷⁸⁹⁽⁾ᵃᵇᶜ")
_ENDS_IN_DECIMALS = re.compile(r"\d[.,]\d+$")


class RawPhrase(NamedTuple):
    """A phrase as the child sends it."""

    text: str
    left: float
    right: float
    obscured: str


class RawLine(NamedTuple):
    """A line of type, or a row of a `ruled` table, as the child sends it."""

    top: float
    bottom: float
    ruled: bool
    phrases: list[RawPhrase]


def height(word: Word) -> float:
    """Return the height of a word's or a character's type."""
    return word["bottom"] - word["top"]


def middle(word: Word) -> float:
    """Return how far a word's or a character's middle lies below the top of the page."""
    return (word["top"] + word["bottom"]) / 2


def lines_on(page: Page, chars: list[Char]) -> list[RawLine]:
    """Return the rows of a page's ruled tables and its other lines of type, from the top."""
    words = _words_of(chars)
    lines: list[RawLine] = []
    tables = page.find_tables() if len(page.edges) < MOST_EDGES else []
    for table in tables:
        inside = _within(words, table.bbox)
        rows = _ruled_rows(table, inside)
        if not rows or _has_words_beside(words, table.bbox):
            continue
        in_cells = {id(word) for cell in table.cells for word in _within(inside, cell)}
        if len(in_cells) == len(inside):
            lines += rows
            words = [word for word in words if id(word) not in in_cells]
    return sorted(lines + _lines_of_type(words))


def _words_of(chars: list[Char]) -> list[Word]:
    words = extract_words(
        chars,
        x_tolerance_ratio=NARROWEST_SPACE,
        y_tolerance=1,
        extra_attrs=["size"],
        return_chars=True,
    )
    # Where spaces are written out, a gap without one parts two cells even if it is narrow.
    spaces = {(round(char["x0"]), round(char["top"])) for char in chars if char["text"].isspace()}
    for word in words:
        word["obscured"] = _obscured(word["chars"])
        x, y = round(word["x1"]), round(word["top"])
        near_end = ((x + dx, y + dy) for dx in (-1, 0, 1) for dy in range(-3, 4))
        word["space_follows"] = not spaces or not spaces.isdisjoint(near_end)
    return words


def _obscured(parts: list[Word]) -> str:
    return max((part.get("obscured", "") for part in parts), default="")


def _lines_of_type(words: list[Word]) -> list[RawLine]:
    """Sort words into lines. Large type goes first, so that a subscript finds its line."""
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: -round(height(word), 1)):
        if line := _line_of(word, lines):
            line.append(word)
        else:
            lines.append([word])
    return sorted(
        RawLine(line[0]["top"], line[0]["bottom"], False, _phrases(line)) for line in lines
    )


def _line_of(word: Word, lines: list[list[Word]]) -> list[Word] | None:
    """Return the line in which the word is a subscript or a mark, or else one at its height."""

    def offset(line: list[Word]) -> float:
        return abs(middle(word) - middle(line[0])) / height(line[0])

    near = [line for line in lines if offset(line) < 0.7]
    for line in near:
        is_small = height(word) < SMALL_TYPE * height(line[0])
        if is_small and any(abs(word["x0"] - other["x1"]) < 2 for other in line):
            return line
    return next((line for line in near if offset(line) < 0.35), None)


def _phrases(line: list[Word]) -> list[RawPhrase]:
    """Join the words of a line into phrases, from left to right."""
    phrases: list[RawPhrase] = []
    previous = None
    for word in sorted(line, key=lambda word: word["x0"]):
        addition = _addition(previous, word) if previous else None
        if addition is None:
            phrases.append(RawPhrase(word["text"], word["x0"], word["x1"], word["obscured"]))
        else:
            text, left, _, obscured = phrases[-1]
            phrases[-1] = RawPhrase(text + addition, left, word["x1"], obscured or word["obscured"])
        previous = word
    return phrases


def _addition(previous: Word, word: Word) -> str | None:
    """Return the text that a word adds to the phrase before it, or None if it starts a new one."""
    text = word["text"]
    gap = word["x0"] - previous["x1"]
    size = max(height(word), height(previous))
    is_small = height(word) < SMALL_TYPE * height(previous)
    is_raised = word["bottom"] < previous["bottom"] - 0.2 * size
    if is_small and is_raised and gap < WIDEST_SPACE * size:
        # Read in line, the footnote mark of 31.2¹ would be another digit.
        return text.translate(_RAISED)
    if gap < NARROWEST_SPACE * size:
        return text
    if _ENDS_IN_DECIMALS.search(previous["text"]) and text[0].isdigit():
        return None
    # On a typewriter, a space is as wide as a letter.
    letter_widths = [(each["x1"] - each["x0"]) / len(each["text"]) for each in (previous, word)]
    typewritten = all(abs(gap - width) < 0.02 * width for width in letter_widths)
    is_near = gap < WIDEST_SPACE * size or typewritten
    is_space = previous["space_follows"] or gap < USUAL_SPACE * size
    return f" {text}" if is_near and is_space else None


def _within(words: list[Word], edges: Edges) -> list[Word]:
    left, top, right, bottom = edges
    return [
        word
        for word in words
        if top <= middle(word) < bottom and left <= (word["x0"] + word["x1"]) / 2 < right
    ]


def _ruled_rows(table: Table, words: list[Word]) -> list[RawLine]:
    """Return a table's rows if its rules set every value apart, as a mere frame does not."""
    rows = []
    for row in table.rows:
        cells = [edges for edges in row.cells if edges]
        row_words = _within(words, row.bbox)
        phrases = []
        for edges in cells:
            cell_words = _within(row_words, edges)
            lines = [[p.text for p in line.phrases] for line in _lines_of_type(cell_words)]
            if sum(bool(re.fullmatch(r"[\d.,]+", text)) for line in lines for text in line) > 1:
                return []
            if text := "\n".join(map(" ".join, lines)):
                phrases.append(RawPhrase(text, edges[0] + 1, edges[2] - 1, _obscured(cell_words)))
        if phrases:
            rows.append(RawLine(row.bbox[1], min(edges[3] for edges in cells), True, phrases))
    has_figures = any(phrase.text[0].isdigit() for row in rows for phrase in row.phrases)
    return rows if len(rows) > 1 and has_figures else []


def _has_words_beside(words: list[Word], edges: Edges) -> bool:
    """Where a table has no outer rules, its first and last columns lie outside the grid."""
    left, top, right, bottom = edges
    level = [word for word in words if top < middle(word) < bottom]
    return sum(not left <= word["x0"] < right for word in level) > 1
