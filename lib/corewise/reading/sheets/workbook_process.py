"""Reading a workbook's cells, in the child process that `guard` starts.

`limits` has the most "rows", "cells" and "unpacked" bytes, and "only": the one sheet to read.
"""

import io
import zipfile
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from corewise.reading.sheets import workbook_errors, workbook_gaps
from corewise.reading.sheets.guard import Refused

Limits = dict[str, Any]

_TOO_LARGE = "corewise: this sheet is too large"
_TOO_LARGE_SHEET = (
    '<worksheet><sheetData><row r="1"><c r="A1" t="inlineStr">'
    f"<is><t>{_TOO_LARGE}</t></is></c></row></sheetData></worksheet>"
).encode()


def read_sheets(data: bytes, limits: Limits) -> list[dict[str, Any]]:
    """Return every worksheet, and the rows of those that are wanted."""
    errors: workbook_errors.ErrorCells = {}
    if data.startswith(b"PK"):
        data = _repack(data, limits)
    else:
        data, errors = workbook_errors.mark_in_xls(data)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        raise Refused("password") from None
    sheets = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        hidden = about.visible != SheetVisibleEnum.Visible
        sheet = {"name": about.name, "hidden": hidden, "too_large": False}
        sheet |= {"rows": [], "columns": []}
        wanted = about.name == limits["only"] if limits["only"] else not hidden
        if wanted:
            sheet |= _read_cells(book, about.name, errors, limits)
        sheets.append(sheet)
    return sheets


def _repack(data: bytes, limits: Limits) -> bytes:
    """Return an xlsx or ods archive with its wide gaps closed and its error cells as text."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(packed, "w") as target:
        if sum(member.file_size for member in source.infolist()) > limits["unpacked"]:
            raise Refused("unpacked")
        for member in source.infolist():
            # With a size, a member that understates its own cannot unpack beyond it.
            content = source.open(member).read(member.file_size + 1)
            if member.filename == "content.xml":
                content = _prepare_ods(content, limits)
            elif "worksheets/" in member.filename and member.filename.endswith(".xml"):
                content = _prepare_xlsx_sheet(content, limits)
            target.writestr(member.filename, content)
    return packed.getvalue()


def _prepare_ods(xml: bytes, limits: Limits) -> bytes:
    if xml.count(b"</table:table-row>") > 2 * limits["rows"]:
        raise Refused("large")
    return workbook_errors.as_text_in_ods(workbook_gaps.close_in_ods(xml))


def _prepare_xlsx_sheet(xml: bytes, limits: Limits) -> bytes:
    """A sheet that is too large is left with one cell that says so, as another may be chosen."""
    if xml.count(b"</c>") > limits["cells"] or xml.count(b"</c></row>") > limits["rows"]:
        return _TOO_LARGE_SHEET
    closed = workbook_gaps.close_in_xlsx(xml, limits["rows"])
    return workbook_errors.as_text_in_xlsx(closed) if closed else _TOO_LARGE_SHEET


def _read_cells(
    book: CalamineWorkbook, name: str, errors: workbook_errors.ErrorCells, limits: Limits
) -> dict[str, Any]:
    """Return a sheet's filled rows and columns. They use up `limits`, which all sheets share."""
    sheet = book.get_sheet_by_name(name)
    if sheet.start is None:
        return {}
    # Calamine gives the empty rows above the first cell, but not the empty columns left of it.
    first_column = sheet.start[1] + 1
    filled_rows, cell_count = [], 0
    for number, row in enumerate(sheet.iter_rows(), start=1):
        if filled := len(row) - row.count(""):
            filled_rows.append((number, row))
            cell_count += filled
        too_large = len(filled_rows) > limits["rows"] or cell_count > limits["cells"]
        if too_large or row[:1] == [_TOO_LARGE]:
            return {"too_large": True}
    limits["rows"] -= len(filled_rows)
    limits["cells"] -= cell_count

    used = [i for i in range(sheet.width) if any(row[i] != "" for _, row in filled_rows)]
    rows = []
    for number, row in filled_rows:
        if errors:
            row = workbook_errors.restore_in_xls(row, number, first_column, errors)
        values = [_as_value(row[i]) for i in used]
        if values.count("") < len(values):
            rows.append((number, values))
    return {"rows": rows, "columns": [first_column + i for i in used]}


def _as_value(content: Any) -> str | float:
    """Return a number or a text. Dates become text, which no later stage takes for a number."""
    if isinstance(content, str):
        return content.replace("\u200b", "").replace("\ufeff", "").strip()
    return float(content) if type(content) in (int, float) else str(content)
