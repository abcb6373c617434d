"""Text whose columns are set apart by spaces, which also stand inside names and headers."""

import re
from itertools import islice

from corewise.reading.phrases.headers import READINGS, RESULTS, names_region, understand
from corewise.reading.phrases.numerals import number as as_number
from corewise.reading.phrases.units import is_unit
from corewise.reading.sheets.grid import MAX_CELLS, MAX_ROWS, Line, Value, as_text, too_many

_WORD = re.compile(r'"[^"]*"|[^ \t]+')
_PHRASE = re.compile(r"[^ \t]+(?: [^ \t]+)*")

Span = tuple[int, int]


def fields(line: str) -> list[str]:
    return [_text(line, span) for span in _words(line)]


def split(text: str) -> list[Line]:
    """Below a header whose columns are two spaces apart, cells go by position; else by count."""
    rows: list[Line] = []
    header: list[Span] = []
    count = 0
    for number, line in enumerate(text.split("\n"), start=1):
        if not line.strip(" \t-=_+") and (len(line.strip()) != 1):
            continue
        spans = _words(line)
        count += len(spans)
        if len(spans) > MAX_ROWS or count > MAX_CELLS // 2:
            raise too_many()
        row: list[Value] = [_text(line, span) for span in spans]
        wide = [match.span() for match in _PHRASE.finditer(line)]
        phrases: list[Value] = [_text(line, span) for span in wide]
        if len(wide) > 1 and is_header(phrases):
            header, row = wide, phrases
        elif header:
            row = _aligned(line, spans, header, phrases)
        elif not any(map(as_number, row)) and not is_header(row):
            row = phrases if len(wide) > 1 or not _names_alike(row) else row
        if any(row):
            rows.append(Line(number, row))
    return rows


def _words(line: str) -> list[Span]:
    """A unit stays with the header or number before it, except in a row of units."""
    found = list(islice(_WORD.finditer(line), MAX_ROWS + 1))
    spans: list[Span] = []
    last = ""
    for match in found:
        word = match[0]
        unit = not word[0].isdigit() and len(word) > 1 and is_unit(word)
        if unit and spans and last.strip("[]-") and match.start() - spans[-1][1] == 1:
            spans[-1], last = (spans[-1][0], match.end()), word if word == "in" else ""
        else:
            spans.append(match.span())
            last = "" if unit else word
    return spans


def _text(line: str, span: Span) -> str:
    return line[span[0] : span[1]].strip('",')


def is_header(row: list[Value]) -> bool:
    if any(map(as_number, row)):
        return False
    meanings = [understand(as_text(cell)).meaning for cell in row]
    known = sum(meaning is not None for meaning in meanings)
    return not {*RESULTS, *READINGS}.isdisjoint(meanings) and known > max(len(row) / 2, 1)


def _names_alike(row: list[Value]) -> bool:
    """Such as "A B C", "North South" or a row of units; a sentence is kept in one piece."""
    texts = [str(cell) for cell in row]
    return all(len(t) < 4 or names_region(t) or is_unit(t) for t in texts) or any(
        understand(t).meaning == "core" for t in texts[:1]
    )


def _aligned(line: str, spans: list[Span], header: list[Span], phrases: list[Value]) -> list[Value]:
    if len(phrases) == len(header):
        return phrases
    if len(phrases) == 1 and not line.startswith(" ") and not as_number(_text(line, spans[-1])):
        return phrases
    if len(spans) == len(header) and "  " not in line.strip():
        return [_text(line, span) for span in spans]
    row = [""] * len(header)
    for start, end in spans:
        overlaps = [min(end, right) - max(start, left) for left, right in header]
        nearest = overlaps.index(max(overlaps))
        row[nearest] = f"{row[nearest]} {_text(line, (start, end))}".strip()
    return list(row)
