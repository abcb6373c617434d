"""A text file to a sheet: the form that its lines have, and the cells in them."""

import re
from itertools import islice

from corewise.errors import InputError
from corewise.reading.phrases.spacing import plain_spaces
from corewise.reading.sheets import delimited, labelled, sentences, spaces
from corewise.reading.sheets.encoding import decode
from corewise.reading.sheets.grid import MAX_CELLS, MAX_ROWS, Grid, RawRow, too_many

# The form of a text is told from its first lines.
SAMPLE_LINES = 200

_CONTROL_CHARACTER = re.compile(r"[\0-\x08\x0e-\x1b]")
_MARKUP = re.compile(r"\s*(<(!doctype|html|\?xml|table)|\{\\rtf|[{\[]\s*[\"{])", re.I)
_FILLED_LINE = re.compile(r"^(?:[^\S\n]|[,;])*+.+", re.M)
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.I)
_REMEDY = "Save the cores as csv, xlsx, xls, ods or PDF, or paste them."


def read_text(data: bytes, encoding: str | None, decimal: str | None) -> Grid[RawRow]:
    """Return a text file as a sheet. `encoding` and `decimal` are the user's choices, if any."""
    text, notes = decode(data, encoding)
    text = _clean(text)
    _refuse_other_formats(text)
    sample = _filled_lines(text)[:SAMPLE_LINES]
    if declared := _SEPARATOR_LINE.match(text):
        # The line break stays, so that the rows keep their numbers.
        separator, text = declared[1], text[declared.end() - 1 :]
    elif rows := sentences.split_text(text) or labelled.split_text(text, sample):
        return Grid("", rows, separator=":", notes=notes)
    else:
        separator = delimited.find_separator([line[:2000] for line in sample], decimal)
    rows = spaces.split_text(text) if separator == " " else delimited.split_text(text, separator)
    return Grid("", rows, separator=separator, notes=notes)


def _clean(text: str) -> str:
    """Return the text with one kind of line end and of space, and without invisible marks."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\f", "").rstrip("\0\x1a")
    return plain_spaces(text, keep_in_numbers=True)


def _refuse_other_formats(text: str) -> None:
    if _CONTROL_CHARACTER.search(text):
        raise InputError(f"This file is neither text nor a workbook. {_REMEDY}")
    if _MARKUP.match(text[:1000]):
        raise InputError(f"This is a web page, XML, RTF or JSON, not a table. {_REMEDY}")


def _filled_lines(text: str) -> list[str]:
    """Return the lines that hold more than separators, and refuse a text with too many."""
    lines = [match[0] for match in islice(_FILLED_LINE.finditer(text), MAX_ROWS + 1)]
    if len(lines) > MAX_ROWS or sum(map(text.count, ",;\t|")) > 2 * MAX_CELLS:
        raise too_many()
    return lines
