"""Text whose columns are set apart by spaces, which also stand inside names and headers."""

import re
from collections.abc import Sequence
from itertools import islice

from corewise.reading.phrases.headers import READINGS, RESULTS, names_region, parse_header
from corewise.reading.phrases.numerals import parse_number
from corewise.reading.phrases.units import is_unit
from corewise.reading.sheets.grid import MAX_CELLS, MAX_ROWS, RawRow, too_many

_WORD = re.compile(r'"[^"]*"|[^ \t]+')
# Words that are one space apart.
_PHRASE = re.compile(r"[^ \t]+(?: [^ \t]+)*")

# Where a word or a phrase starts and ends in its line.
Span = tuple[int, int]


def split_line(line: str) -> list[str]:
    """Return the words of a line, each with its unit."""
    return _texts(line, _word_spans(line))


def split_text(text: str) -> list[RawRow]:
    """Return the rows of a text.

    Below a header whose columns are two or more spaces apart, a cell goes by its position in the
    line. Elsewhere each word is a cell.
    """
    rows: list[RawRow] = []
    header: list[Span] = []
    word_count = 0
    for number, line in enumerate(text.split("\n"), start=1):
        if _is_empty_or_rule(line):
            continue
        word_spans = _word_spans(line)
        word_count += len(word_spans)
        if len(word_spans) > MAX_ROWS or word_count > MAX_CELLS // 2:
            raise too_many()
        phrase_spans = [match.span() for match in _PHRASE.finditer(line)]
        phrases = _texts(line, phrase_spans)
        if len(phrases) > 1 and _is_header(phrases):
            header, cells = phrase_spans, phrases
        elif header:
            cells = _cells_under_header(line, word_spans, phrases, header)
        else:
            cells = _cells_without_header(_texts(line, word_spans), phrases)
        if any(cells):
            rows.append(RawRow(number, list(cells)))
    return rows


def _is_empty_or_rule(line: str) -> bool:
    """A single dash is no rule: it stands for a core without a result."""
    return not line.strip(" \t-=_+") and len(line.strip()) != 1


def _word_spans(line: str) -> list[Span]:
    """Find the words. A unit stays with the header or number before it, but not with a unit."""
    spans: list[Span] = []
    takes_unit = False
    for match in islice(_WORD.finditer(line), MAX_ROWS + 1):
        word = match[0]
        word_is_unit = not word[0].isdigit() and len(word) > 1 and is_unit(word)
        if word_is_unit and takes_unit and match.start() - spans[-1][1] == 1:
            spans[-1] = (spans[-1][0], match.end())
            # In "Strength in MPa", the word "in" is no inch.
            takes_unit = word == "in"
        else:
            spans.append(match.span())
            takes_unit = not word_is_unit and bool(word.strip("[]-"))
    return spans


def _texts(line: str, spans: Sequence[Span]) -> list[str]:
    return [line[start:end].strip('",') for start, end in spans]


def _is_header(cells: list[str]) -> bool:
    """Whether most cells are known headers, and one of them is a result or a reading."""
    if any(map(parse_number, cells)):
        return False
    meanings = [parse_header(cell).meaning for cell in cells]
    known = sum(meaning is not None for meaning in meanings)
    return not {*RESULTS, *READINGS}.isdisjoint(meanings) and known > max(len(cells) / 2, 1)


def _cells_without_header(words: list[str], phrases: list[str]) -> list[str]:
    """Make each word a cell, but keep a sentence in one piece."""
    if any(map(parse_number, words)) or _is_header(words):
        return words
    if len(phrases) == 1 and _are_names(words):
        return words
    return phrases


def _are_names(words: list[str]) -> bool:
    """Whether these are such as "A B C", "North South", "Core K1 K2" or a row of units."""
    if all(len(word) < 4 or names_region(word) or is_unit(word) for word in words):
        return True
    return parse_header(words[0]).meaning == "core"


def _cells_under_header(
    line: str, word_spans: list[Span], phrases: list[str], header: list[Span]
) -> list[str]:
    """Split a line into the header's columns: by count if that fits, and else by position."""
    if len(phrases) == len(header):
        return phrases
    words = _texts(line, word_spans)
    is_sentence = len(phrases) == 1 and not line.startswith(" ") and not parse_number(words[-1])
    if is_sentence:
        return phrases
    if len(words) == len(header) and "  " not in line.strip():
        return words
    cells = [""] * len(header)
    for word, (start, end) in zip(words, word_spans, strict=True):
        overlaps = [min(end, right) - max(start, left) for left, right in header]
        nearest = overlaps.index(max(overlaps))
        cells[nearest] = f"{cells[nearest]} {word}".strip()
    return cells
