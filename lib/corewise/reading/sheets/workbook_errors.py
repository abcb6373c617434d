"""Keeping a workbook's error cells, such as #DIV/0!, as text.

Calamine gives them as empty cells, and a core would vanish. So each format is edited before
calamine reads it.
"""

import re
import struct
from typing import Any

# The text of each error in an xls file, by its row and column from 1.
ErrorCells = dict[tuple[int, int], str]

_XLSX_ERROR_TYPE = re.compile(rb"""(<(?:\w+:)?c\s(?:[^<>]*\s)?t=["'])e(?=["'])""")

# A cell whose text starts as an error's does. Its value is often given as "" or as 0.
_ODS_CELL = re.compile(rb"<table:table-cell(\s[^<>]*)>(?=\s*<text:p>(?:#[^#\d]|Err:))")
_ODS_VALUE = re.compile(rb'\s\w+:(?:value|string-value|value-type)="[^"]*"')

_XLS_ERRORS = {
    0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?",
    0x24: "#NUM!", 0x2A: "#N/A",
}  # fmt: skip
_XLS_CODE = rb"(?P<code>[%s])" % re.escape(bytes(_XLS_ERRORS))
_XLS_CELL = rb"(?P<cell>...\x00).."
# The two records that can hold an error, BOOLERR and FORMULA. Each has its type and length, the
# cell's row, column and format, and a byte for the kind of value. With each goes the value of
# that byte which stands for a boolean.
_XLS_RECORDS = (
    (re.compile(rb"\x05\x02\x08\x00%s%s(?P<kind>\x01)" % (_XLS_CELL, _XLS_CODE), re.S), 0),
    (re.compile(rb"\x06\x00..%s(?P<kind>\x02).%s...\xff\xff" % (_XLS_CELL, _XLS_CODE), re.S), 1),
)


def as_text_in_xlsx(xml: bytes) -> bytes:
    """Return an xlsx sheet whose error cells have the type of a formula's text."""
    if b't="e"' not in xml and b"t='e'" not in xml:
        return xml
    return _XLSX_ERROR_TYPE.sub(rb"\1str", xml)


def as_text_in_ods(xml: bytes) -> bytes:
    """Return an ods file's content in which error cells have their text as their value."""

    def as_text(cell: re.Match[bytes]) -> bytes:
        return b'<table:table-cell%s office:value-type="string">' % _ODS_VALUE.sub(b"", cell[1])

    if b"<text:p>#" not in xml and b"<text:p>Err:" not in xml:
        return xml
    return _ODS_CELL.sub(as_text, xml)


def mark_in_xls(data: bytes) -> tuple[bytes, ErrorCells]:
    """Return an xls file with each error cell changed to TRUE, and the errors that were there.

    A text would need a longer record, and every later offset in the file would have to move.
    """
    marked = bytearray(data)
    errors = {}
    for pattern, boolean_kind in _XLS_RECORDS:
        for record in pattern.finditer(data):
            row, column = struct.unpack("<HH", record["cell"])
            errors[row + 1, column + 1] = _XLS_ERRORS[record["code"][0]]
            marked[record.start("kind")] = boolean_kind
            marked[record.start("code")] = True
    return bytes(marked), errors


def restore_in_xls(row: list[Any], number: int, first_column: int, errors: ErrorCells) -> list[Any]:
    """Return a row with the error's text in each cell that `mark_in_xls` changed to TRUE."""
    return [
        errors.get((number, column), content) if content is True else content
        for column, content in enumerate(row, start=first_column)
    ]
