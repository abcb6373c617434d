"""Text whose columns are set apart by spaces, which also stand inside names and headers."""

import re
from itertools import islice

from corewise.reading import cells, headers
from corewise.reading.grid import MAX_CELLS, MAX_ROWS, Cell, Row, too_many
from corewise.reading.units import is_unit

_WORD = re.compile(r'"[^"]*"|[^ \t]+')
_PHRASE = re.compile(r"[^ \t]+(?: [^ \t]+)*")

Span = tuple[int, int]


def fields(line: str) -> list[str]:
    return [_text(line, span) for span in _words(line)]


def split(text: str) -> list[Row]:
    """Below a header whose columns are two spaces apart, cells go by position; else by count."""
    rows: list[Row] = []
    header: list[Span] = []
    count = 0
    for number, line in enumerate(text.split("\n"), start=1):
        if not line.strip(" \t-=_+") and (len(line.strip()) != 1):
            continue
        spans = _words(line)
        count += len(spans)
        if len(spans) > MAX_ROWS or count > MAX_CELLS // 2:
            raise too_many()
        row: list[Cell] = [_text(line, span) for span in spans]
        wide = [match.span() for match in _PHRASE.finditer(line)]
        phrases: list[Cell] = [_text(line, span) for span in wide]
        if len(wide) > 1 and _is_header(phrases):
            header, row = wide, phrases
        elif header:
            row = _aligned(line, spans, header, phrases)
        elif not any(map(cells.number, row)) and not _is_header(row):
            row = phrases if len(wide) > 1 or not _names_alike(row) else row
        if any(row):
            rows.append(Row(number, row))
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


def _is_header(row: list[Cell]) -> bool:
    if any(map(cells.number, row)):
        return False
    meanings = [headers.understand(cell).meaning for cell in row]
    known = sum(meaning is not None for meaning in meanings)
    return ("strength" in meanings or "load" in meanings) and known > max(len(row) / 2, 1)


def _names_alike(row: list[Cell]) -> bool:
    """Such as "A B C", "North South" or a row of units; a sentence is kept in one piece."""
    texts = [str(cell) for cell in row]
    return all(len(t) < 4 or headers.names_region(t) or is_unit(t) for t in texts) or any(
        headers.understand(t).meaning == "core" for t in texts[:1]
    )


def _aligned(line: str, spans: list[Span], header: list[Span], phrases: list[Cell]) -> list[Cell]:
    if len(phrases) == len(header):
        return phrases
    if len(phrases) == 1 and not line.startswith(" ") and not cells.number(_text(line, spans[-1])):
        return phrases
    if len(spans) == len(header) and "  " not in line.strip():
        return [_text(line, span) for span in spans]
    row = [""] * len(header)
    for start, end in spans:
        overlaps = [min(end, right) - max(start, left) for left, right in header]
        nearest = overlaps.index(max(overlaps))
        row[nearest] = f"{row[nearest]} {_text(line, (start, end))}".strip()
    return list(row)
