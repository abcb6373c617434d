"""A text file to a sheet: its separator, and the cells between."""

import csv
import io
import re
from itertools import islice

from corewise.errors import InputError
from corewise.printing.export import unguard
from corewise.reading.choices import Unsettled
from corewise.reading.phrases.headers import understand
from corewise.reading.phrases.numerals import number as as_number
from corewise.reading.phrases.numerals import several
from corewise.reading.phrases.units import is_unit
from corewise.reading.sheets import spaces
from corewise.reading.sheets.encoding import decode
from corewise.reading.sheets.grid import MAX_CELLS, MAX_ROWS, Grid, Line, Value, quoted, too_many

SAMPLE_LINES = 200

# Not a row of cells that happens to hold a time of day, or a ratio such as 2:1.
_LABELLED = re.compile(
    r"(?!.*\b\d+:\d+\b(?![.,]\d+\s*$))((?:(?!,\S|\d\.\d)[^:=;|\t]){1,120})[:=]"
    r"\s*([^:=;|\t\s][^:=;|\t]{0,60}?)\s*"
)
_NOT_A_TABLE = "Save the cores as csv, xlsx, xls, ods or PDF, or paste them."


def read_text(data: bytes, encoding: str | None, decimal: str | None) -> Grid[Line]:
    text, notes = decode(data, encoding)
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\f", "").rstrip("\0\x1a")
    text = text.replace("\ufeff", "").replace("\u200b", "")
    if re.search(r"[\0-\x08\x0e-\x1b]", text):
        raise InputError(f"This file is neither text nor a workbook. {_NOT_A_TABLE}")
    if re.match(r"\s*(<(!doctype|html|\?xml|table)|\{\\rtf|[{\[]\s*[\"{])", text[:1000], re.I):
        raise InputError(f"This is a web page, XML, RTF or JSON, not a table. {_NOT_A_TABLE}")
    filled = re.finditer(r"^(?:[^\S\n]|[,;])*+.+", text, re.M)
    lines = [match[0] for match in islice(filled, MAX_ROWS + 1)]
    if len(lines) > MAX_ROWS or sum(map(text.count, ",;\t|")) > 2 * MAX_CELLS:
        raise too_many()
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.I):
        separator, text = declared[1], text[declared.end() - 1 :]
    elif _has_labels(lines[:SAMPLE_LINES]):
        return Grid("", _labelled(text), separator=":", notes=notes)
    else:
        separator = _separator([line[:2000] for line in lines[:SAMPLE_LINES]], decimal)
    rows = spaces.split(text) if separator == " " else _split(text, separator)
    return Grid("", rows, separator=separator, notes=notes)


def _has_labels(lines: list[str]) -> bool:
    """Whether most lines with a figure are such as "7 day break: 3710"."""
    found = [_LABELLED.fullmatch(line) for line in lines if re.search(r"\d", line)]
    labelled = sum(
        bool(match and as_number(match[2]) and not as_number(match[1])) for match in found
    )
    return labelled > max(len(found) / 2, 1)


def _labelled(text: str) -> list[Line]:
    """Among labels that are numbered, one that is not keeps its colon, as a letterhead's key."""
    lines = [(n, line.strip()) for n, line in enumerate(text.split("\n"), start=1) if line.strip()]
    found = [_LABELLED.fullmatch(line) for _, line in lines]
    counts = [bool(re.search(r"\d", match[1])) for match in found if match]
    colon = ":" if sum(counts) > len(counts) / 2 else ""
    return [
        Line(
            n,
            [match[1].strip() + colon * (not re.search(r"\d", match[1])), match[2]]
            if match
            else [line],
        )
        for (n, line), match in zip(lines, found, strict=True)
    ]


def _separator(lines: list[str], decimal: str | None) -> str:
    """The one that gives the best header, and among those the most lines with a number."""

    def merit(separator: str) -> tuple[int, int]:
        if separator == " ":
            rows = [spaces.fields(line) for line in lines]
        else:
            rows = [_fields(line, separator) for line in lines]
        rows = [row for row in rows if len(row) > 1]
        with_number = sum(any(as_number(c) or len(several(c)) > 8 for c in row) for row in rows)
        # A title splits at spaces too, but the lines below it do not.
        meanings = max(map(_meanings, rows), default=0) if with_number else 0
        return (meanings if meanings > 1 and separator != " " else 0), with_number

    candidates = ["\t", ";", "|", ",", " "]
    if _commas_are_decimal(lines, decimal):
        candidates.remove(",")
    merits = {separator: merit(separator) for separator in candidates}
    most = max(count for _, count in merits.values())
    # Spaces also stand inside names, so they are the last resort.
    fit = [s for s in candidates if merits[s][1] > most / 2 or merits[s][0]]
    best = max((s for s in fit if s != " "), key=lambda s: merits[s], default=None)
    whole = sum(bool(as_number(line.strip())) for line in lines)
    return best or (" " if fit and merits[" "][1] > whole else "\t")


def _meanings(row: list[str]) -> int:
    said = [understand(cell) for cell in row if not is_unit(cell)]
    return len({"other" if h.is_foreign else h.meaning for h in said} - {None})


def _commas_are_decimal(lines: list[str], decimal: str | None) -> bool:
    """Whether "41,3" is one number. It cannot be if any line has "K1,41" or "41,3,5"."""
    with_comma = [line for line in lines if re.search(r'\d"? *,|, *"?[-+<]?\d', line)]
    tokens = [[t for t in re.split(r",?\s+|[;|]", line) if "," in t] for line in with_comma]
    single = [bool(found) and all(map(as_number, found)) for found in tokens]
    if sum(single) <= len(single) / 2:
        return False
    if decimal:
        return decimal == ","
    if any(re.fullmatch(r"\d+,\d\d?\.\d+", token) for found in tokens for token in found):
        return False
    first = lines.index(with_comma[single.index(True)])
    above = next((line for line in reversed(lines[:first]) if "," in line), "")
    if any(mark in with_comma[single.index(True)] for mark in "\t;|"):
        return True
    header = [cell for cell in _fields(above, ",") if cell and not is_unit(cell)]
    tight = ", " not in above and not re.search(r"(?i)f_?c,", above)
    if len(header) > 1 and (_meanings(header) > 1 and (tight or " " not in with_comma[-1])):
        return False
    # "1,41" to "9,38", or "Core 7,41" and "Core 9,38", may be a name and a whole number.
    starts = [line.partition(",")[0].strip().rpartition(" ") for line in with_comma]
    counting = [whole for *_, whole in starts] == [str(i + 1) for i in range(len(starts))]
    one_word = len({word for word, *_ in starts}) == 1 and starts[0][0].isalpha()
    if (len(starts) > 1 and (counting or one_word)) or (len(header) > 1 and tight):
        raise Unsettled(
            f"{quoted(with_comma[0])} may be one number with a decimal comma, or two columns. "
            "Choose the decimal mark.",
            "decimal",
        )
    return True


def _fields(line: str, separator: str) -> list[str]:
    fields = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    return [cell.strip() for cell in fields]


def _split(text: str, separator: str) -> list[Line]:
    if separator in '"\n':
        raise InputError('The line "sep=" names no usable separator. Delete it.')
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows: list[Line] = []
    number = 0
    try:
        for number, fields in enumerate(reader, start=1):
            if len(fields) > MAX_ROWS:
                raise too_many()
            row: list[Value] = [_unwrapped(f) if f[:1] in ("'", "=") else f.strip() for f in fields]
            if any(row):
                rows.append(Line(number, row))
            if reader.line_num > number and any(_swallowed(f, separator) for f in fields):
                raise csv.Error
            if len(rows) > MAX_ROWS:
                raise too_many()
    except csv.Error:
        raise InputError(
            f"Near row {max(number, 1)} one cell runs on over what follows it. Look for a "
            "quotation mark that does not close, and remove it."
        ) from None
    return rows


def _swallowed(field: str, separator: str) -> bool:
    """Whether a cell with line breaks holds what look like rows of their own."""
    later = field.split("\n")[1:]
    parts = (line.split(separator) for line in later)
    return any(as_number(cell.strip(' "')) for line in parts for cell in line)


def _unwrapped(field: str) -> str:
    """Undo the two ways in which a CSV file marks text as text: '=1+1 and ="007"."""
    as_formula = re.fullmatch(r'="([^"]*)"', field)
    return (as_formula[1] if as_formula else unguard(field)).strip()
