"""Tables as CSV and xlsx, with names that no spreadsheet takes for a formula."""

import io
import re
from collections.abc import Mapping

import pandas as pd

WIDEST_COLUMN = 70

_LIKE_FORMULA = re.compile(r"'*[=+\-@\t\r]")
# Where the decimal mark is a comma, a spreadsheet splits at semicolons, and would calculate the
# rest of "a;=1+1". Python's csv writer quotes only for its own separator.
_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]')


def guard(text: str) -> str:
    """Put an apostrophe before a text that a spreadsheet would calculate. CSV has no cell types."""
    return f"'{text}" if _LIKE_FORMULA.match(text) else text


def unguard(text: str) -> str:
    """Remove the apostrophe that `guard` adds."""
    return text[1:] if text.startswith("'") and _LIKE_FORMULA.match(text) else text


def to_csv(frame: pd.DataFrame) -> bytes:
    """Return a table as CSV in UTF-8, with the byte-order mark that Excel needs for umlauts."""
    rows = [frame.columns, *frame.astype(object).itertuples(index=False)]
    # A row of one empty cell must not look like an empty line.
    lines = (",".join(map(_csv_cell, row)) or '""' for row in rows)
    return "".join(f"{line}\n" for line in lines).encode("utf-8-sig")


def _csv_cell(value: object) -> str:
    if not isinstance(value, str):
        return "" if pd.isna(value) is True else str(value)
    text = guard(value)
    if _NEEDS_QUOTES.search(text):
        return '"' + text.replace('"', '""') + '"'
    return text


def to_xlsx(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """Return a workbook with a sheet per table. Text stays text, and numbers keep all digits."""
    buffer = io.BytesIO()
    options = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}
    with pd.ExcelWriter(buffer, engine="xlsxwriter", engine_kwargs={"options": options}) as writer:
        bold = writer.book.add_format({"bold": True})
        for name, frame in sheets.items():
            sheet = writer.book.add_worksheet(name)
            # Without this, XlsxWriter still makes an array formula of "{=...}".
            sheet.add_write_handler(str, lambda sheet, *cell: sheet.write_string(*cell))
            sheet.write_row(0, 0, [str(column) for column in frame.columns], bold)
            for row, values in enumerate(frame.astype(object).itertuples(index=False), start=1):
                sheet.write_row(row, 0, [None if pd.isna(value) else value for value in values])
            sheet.freeze_panes(1, 0)
            for index, (header, values) in enumerate(frame.items()):
                sheet.set_column(index, index, _column_width(str(header), values))
    return buffer.getvalue()


def _column_width(header: str, values: pd.Series) -> int:
    """Return a width in characters. A number shows some ten digits, however many it has."""
    lengths = [len(value) if isinstance(value, str) else 10 for value in values]
    return min(max([len(header), *lengths]) + 2, WIDEST_COLUMN)
