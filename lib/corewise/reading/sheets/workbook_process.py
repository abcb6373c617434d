"""What opens a workbook, in the process that `guard` starts.

It imports nothing of Corewise, so that it starts in a few hundredths of a second.
"""

import io
import re
import zipfile
from typing import Any

from python_calamine import (
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

# A wider gap of empty rows or columns is closed up to this, before calamine fills it with cells.
GAP = 100

_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*(?<!/)>')
_FAR = re.compile(rb' r="(?:[A-Z]{3}\d|[A-Z]{2}\d{4}|[A-Z]\d{6})')
_REFERENCE = re.compile(rb'(<(?:\w+:)?(?:c|row) [^>]*?\br=")([A-Z]{0,3})(\d+)"')
_ODS_EMPTY_ROWS = re.compile(
    rb'(number-rows-repeated=")\d{4,}("[^>]*(?:/>|>(?:<table:table-cell(?:(?!value)[^>])*/>)*'
    rb"</table:table-row>))"
)
_ODS_EMPTY_CELLS = re.compile(
    rb'(<table:table-cell(?:(?!value)[^>])*number-columns-repeated=")\d{3,}("(?:(?!value)[^>])*/>)'
)


class Refused(Exception):
    """Its text is a key that the calling process words for the user."""


def column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**i for i, letter in enumerate(reversed(letters)))


def column_letters(number: int) -> bytes:
    rest, last = divmod(number - 1, 26)
    return (column_letters(rest) if rest else b"") + bytes([65 + last])


def closed_up(used: set[int]) -> dict[int, int]:
    """New numbers for what lies beyond a wide gap."""
    moved, last, shift = {}, 0, 0
    for number in sorted(used):
        shift += max(number - last - GAP, 0)
        last = number
        if shift:
            moved[number] = number - shift
    return moved


def compact_sheet(xml: bytes, limits: dict[str, Any]) -> bytes | None:
    """An xlsx sheet with far-off cells moved near the rest. None if it is too large."""
    if xml.count(b"</c>") > limits["cells"] or xml.count(b"</c></row>") > limits["rows"]:
        return None
    if not _FAR.search(xml):
        return xml
    rows, letters = set(), set()
    for match in _CELL.finditer(xml):
        letters.add(match[1])
        rows.add(match[2])
        if len(rows) > limits["rows"]:
            return None
    new_rows = closed_up({int(row) for row in rows})
    new_columns = closed_up({column_number(name) for name in letters})
    if not new_rows and not new_columns:
        return xml
    names = {column_letters(old): column_letters(new) for old, new in new_columns.items()}

    def move(match: re.Match[bytes]) -> bytes:
        row = new_rows.get(int(match[3]), int(match[3]))
        return b'%s%s%d"' % (match[1], names.get(match[2], match[2]), row)

    return _REFERENCE.sub(move, xml)


def compact_ods(xml: bytes, limits: dict[str, Any]) -> bytes:
    if xml.count(b"</table:table-row>") > 2 * limits["rows"]:
        raise Refused("large")
    shorter = rb"\g<1>%d\g<2>" % GAP
    return _ODS_EMPTY_CELLS.sub(shorter, _ODS_EMPTY_ROWS.sub(shorter, xml))


def repack(data: bytes, limits: dict[str, Any]) -> bytes:
    """The archive within the limits. A sheet that is too large is left with one marker cell."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(packed, "w") as target:
        if sum(member.file_size for member in source.infolist()) > limits["unpacked"]:
            raise Refused("unpacked")
        for member in source.infolist():
            # With a size, a member that understates its own cannot unpack beyond it.
            content = source.open(member).read(member.file_size + 1)
            if member.filename == "content.xml":
                content = compact_ods(content, limits)
            elif "worksheets/" in member.filename and member.filename.endswith(".xml"):
                content = compact_sheet(content, limits) or _TOO_LARGE_SHEET
            target.writestr(member.filename, content)
    return packed.getvalue()


_MARKER = "corewise: this sheet is too large"
_TOO_LARGE_SHEET = (
    '<worksheet><sheetData><row r="1"><c r="A1" t="inlineStr">'
    f"<is><t>{_MARKER}</t></is></c></row></sheetData></worksheet>"
).encode()


def cell(value: object) -> str | float:
    """Dates become text, which no later stage takes for a number."""
    if isinstance(value, str):
        return value.replace("\u200b", "").replace("\ufeff", "").strip()
    return float(value) if type(value) in (int, float) else str(value)  # type: ignore[arg-type]


def read_sheet(book: CalamineWorkbook, name: str, limits: dict[str, Any]) -> dict[str, Any]:
    """Uses up `limits`, which all sheets share."""
    sheet = book.get_sheet_by_name(name)
    if sheet.start is None:
        return {}
    found, count = [], 0
    # Calamine gives the empty rows above the first cell, but not the empty columns left of it.
    for number, row in enumerate(sheet.iter_rows(), start=1):
        if filled := len(row) - row.count(""):
            found.append((number, row))
            count += filled
        if len(found) > limits["rows"] or count > limits["cells"] or row[:1] == [_MARKER]:
            return {"too_large": True}
    limits["rows"] -= len(found)
    limits["cells"] -= count
    used = [i for i in range(sheet.width) if any(row[i] != "" for _, row in found)]
    rows = [(number, [cell(row[i]) for i in used]) for number, row in found]
    return {
        "rows": [(number, row) for number, row in rows if row.count("") < len(row)],
        "columns": [sheet.start[1] + i + 1 for i in used],
    }


def read(data: bytes, limits: dict[str, Any]) -> list[dict[str, Any]]:
    if data.startswith(b"PK"):
        data = repack(data, limits)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        hidden = about.visible != SheetVisibleEnum.Visible
        wanted = about.name == limits["only"] if limits["only"] else not hidden
        empty = {
            "name": about.name,
            "hidden": hidden,
            "too_large": False,
            "rows": [],
            "columns": [],
        }
        sheets.append(empty | (read_sheet(book, about.name, limits) if wanted else {}))
    return sheets


def answer(data: bytes, limits: dict[str, Any]) -> object:
    try:
        return read(data, limits)
    except Refused as refusal:
        return str(refusal)
    except PasswordError:
        return "password"
