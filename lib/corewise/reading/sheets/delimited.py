"""Text with a separator between its cells: which separator it is, and the cells."""

import csv
import io
import re
from typing import NamedTuple

from corewise.errors import InputError
from corewise.printing.export import unguard
from corewise.reading.choices import Unsettled
from corewise.reading.phrases.headers import parse_header
from corewise.reading.phrases.numerals import parse_number, parse_numbers
from corewise.reading.phrases.units import is_unit
from corewise.reading.sheets import spaces
from corewise.reading.sheets.grid import MAX_ROWS, RawRow, Value, quoted, too_many

_COMMA_BESIDE_DIGIT = re.compile(r'\d"? *,|, *"?[-+<]?\d')


class _Merit(NamedTuple):
    """How well a separator fits: the meanings in its best header, and its rows with a number."""

    meanings: int
    rows_with_number: int


def find_separator(lines: list[str], decimal: str | None) -> str:
    """Return the separator that gives the best header, and then the most rows with a number."""
    candidates = ["\t", ";", "|", ",", " "]
    if _commas_are_decimal(lines, decimal):
        candidates.remove(",")
    merits = {separator: _rate_separator(separator, lines) for separator in candidates}
    most_rows = max(merit.rows_with_number for merit in merits.values())
    fitting = [
        separator
        for separator, merit in merits.items()
        if merit.meanings or merit.rows_with_number > most_rows / 2
    ]
    # Spaces also stand inside names, so they are the last resort.
    if others := [separator for separator in fitting if separator != " "]:
        return max(others, key=lambda separator: merits[separator])
    single_numbers = sum(bool(parse_number(line.strip())) for line in lines)
    return " " if fitting and merits[" "].rows_with_number > single_numbers else "\t"


def _rate_separator(separator: str, lines: list[str]) -> _Merit:
    rows = [cells for line in lines if len(cells := _split_line(line, separator)) > 1]
    with_number = sum(any(map(_is_number_or_blows, row)) for row in rows)
    # A title splits at spaces too, and at commas, but the lines below it do not.
    if separator == " " or not with_number:
        return _Merit(0, with_number)
    meanings = max(map(_count_meanings, rows))
    return _Merit(meanings if meanings > 1 else 0, with_number)


def _is_number_or_blows(cell: str) -> bool:
    """A cell may hold the nine or more blows of a rebound test."""
    return bool(parse_number(cell)) or len(parse_numbers(cell)) > 8


def _count_meanings(cells: list[str]) -> int:
    """Count the different meanings of these cells as headers. All unrelated ones count as one."""
    headers = [parse_header(cell) for cell in cells if not is_unit(cell)]
    return len({header.broad_meaning for header in headers} - {None})


def _commas_are_decimal(lines: list[str], decimal: str | None) -> bool:
    """Whether "41,3" is one number. It cannot be if most lines have "K1,41" or "41,3,5"."""
    with_comma = [line for line in lines if _COMMA_BESIDE_DIGIT.search(line)]
    words_by_line = [_words_with_comma(line) for line in with_comma]
    possible = [
        line
        for line, words in zip(with_comma, words_by_line, strict=True)
        if words and all(map(parse_number, words))
    ]
    if len(possible) <= len(with_comma) / 2:
        return False
    if decimal:
        return decimal == ","
    # In "1,41.3" the decimal mark is the point.
    if any(re.fullmatch(r"\d+,\d\d?\.\d+", word) for words in words_by_line for word in words):
        return False
    if any(separator in possible[0] for separator in "\t;|"):
        return True

    earlier = reversed(lines[: lines.index(possible[0])])
    above = next((line for line in earlier if "," in line), "")
    header = [cell for cell in _split_line(above, ",") if cell and not is_unit(cell)]
    # The commas in "Strength, wall A" and in "f_c,is" part no cells.
    like_csv = len(header) > 1 and ", " not in above and not re.search(r"(?i)f_?c,", above)
    if _count_meanings(header) > 1 and (like_csv or " " not in with_comma[-1]):
        return False
    if like_csv or _start_with_names(with_comma):
        raise Unsettled(
            f"{quoted(with_comma[0])} may be one number with a decimal comma, or two columns. "
            "Choose the decimal mark.",
            "decimal",
        )
    return True


def _words_with_comma(line: str) -> list[str]:
    return [word for word in re.split(r",?\s+|[;|]", line) if "," in word]


def _start_with_names(lines: list[str]) -> bool:
    """Whether what precedes the commas may be names: "1,41" to "9,38", or "Core 7,41"."""
    starts = [line.partition(",")[0].strip().rpartition(" ") for line in lines]
    words = {word for word, _, _ in starts}
    numbers = [number for _, _, number in starts]
    counting = numbers == [str(i + 1) for i in range(len(lines))]
    same_word = len(words) == 1 and min(words).isalpha()
    return len(lines) > 1 and (counting or same_word)


def _split_line(line: str, separator: str) -> list[str]:
    if separator == " ":
        return spaces.split_line(line)
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    return [cell.strip() for cell in cells]


def split_text(text: str, separator: str) -> list[RawRow]:
    """Return the rows of a text, by the quoting rules of csv."""
    if separator in '"\n':
        raise InputError('The line "sep=" names no usable separator. Delete it.')
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows: list[RawRow] = []
    number = 0
    try:
        for number, cells in enumerate(reader, start=1):
            if len(cells) > MAX_ROWS:
                raise too_many()
            values: list[Value] = [
                _without_text_mark(cell) if cell[:1] in ("'", "=") else cell.strip()
                for cell in cells
            ]
            if any(values):
                rows.append(RawRow(number, values))
            if reader.line_num > number and any(_holds_rows(cell, separator) for cell in cells):
                raise csv.Error
            if len(rows) > MAX_ROWS:
                raise too_many()
    except csv.Error:
        raise InputError(
            f"Near row {max(number, 1)} one cell runs on over what follows it. Look for a "
            "quotation mark that does not close, and remove it."
        ) from None
    return rows


def _holds_rows(cell: str, separator: str) -> bool:
    """Whether a cell with line breaks holds what look like rows of their own."""
    later_lines = cell.split("\n")[1:]
    parts = (part for line in later_lines for part in line.split(separator))
    return any(parse_number(part.strip(' "')) for part in parts)


def _without_text_mark(cell: str) -> str:
    """Undo the two ways in which a csv file marks text as text: '=1+1 and ="007"."""
    as_formula = re.fullmatch(r'="([^"]*)"', cell)
    return (as_formula[1] if as_formula else unguard(cell)).strip()
