"""Rows of cells as the bytes of each kind of file that a laboratory sends."""

import csv
import io
import json
from datetime import date

import openpyxl
import typst
import xlwt
from odf import opendocument, table, text


def delimited(rows, separator=",", encoding="utf-8", newline="\n"):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator, lineterminator=newline).writerows(rows)
    return buffer.getvalue().encode(encoding)


def _saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def xlsx(sheets, edit=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            cell.data_type = "s"
    if edit:
        edit(book)
    return _saved(book)


def xls(sheets, edit=None):
    book = xlwt.Workbook()
    dated = xlwt.easyxf(num_format_str="D-MMM")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if cell != "":
                    sheet.write(r, c, cell, *([dated] if isinstance(cell, date) else []))
    if edit:
        edit(book)
    return _saved(book)


def ods_row(cells, **attributes):
    row = table.TableRow(**attributes)
    for cell in cells:
        if isinstance(cell, date):
            element = table.TableCell(valuetype="date", datevalue=cell.isoformat())
        elif not isinstance(cell, str):
            element = table.TableCell(valuetype="float", value=cell)
        elif cell:
            element = table.TableCell(valuetype="string")
            element.addElement(text.P(text=cell))
        else:
            element = table.TableCell()
        row.addElement(element)
    return row


def ods(sheets, edit=None):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for row in rows:
            sheet.addElement(ods_row(row or [""]))
        book.spreadsheet.addElement(sheet)
    if edit:
        edit(book.spreadsheet.lastChild)
    return _saved(book)


def typeset(source):
    return typst.compile(source.encode(), ignore_system_fonts=True)


def typst_table(rows, options="", repeat=0):
    """The first `repeat` rows stand on every page."""
    width = max(map(len, rows))
    lines = [
        "".join(f"{json.dumps(str(c), ensure_ascii=False)}," for c in [*row, *[""] * width][:width])
        for row in rows
    ]
    head = f"table.header({''.join(lines[:repeat])})," if repeat else ""
    return f"#table(columns: {width}, {head} {''.join(lines[repeat:])} {options})\n"


def pdf(rows, options="", repeat=0, page="", before="", after=""):
    """`options` are those of Typst's table, and `page` those of its page."""
    table = typst_table(rows, options, repeat)
    return typeset(f"#set page({page})\n#set text(size: 9pt)\n{before}\n\n{table}\n{after}")


WORKBOOKS = (xlsx, xls, ods)
