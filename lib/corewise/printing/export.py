"""Tables as CSV and xlsx, with names that no spreadsheet takes for a formula."""

import io
import re
from collections.abc import Mapping

import pandas as pd

_RISKY = re.compile(r"'*[=+\-@\t\r]")


def guard(text: str) -> str:
    """CSV has no cell types, so a leading apostrophe marks what a spreadsheet would calculate."""
    return f"'{text}" if _RISKY.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _RISKY.match(text) else text


def to_csv(frame: pd.DataFrame) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel misreads umlauts."""

    def cell(value: object) -> object:
        return guard(value) if isinstance(value, str) else value

    return frame.map(cell).rename(columns=cell).to_csv(index=False).encode("utf-8-sig")


def to_xlsx(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """One sheet per table. Text is stored as text and numbers at full precision."""
    buffer = io.BytesIO()
    options = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}
    with pd.ExcelWriter(buffer, engine="xlsxwriter", engine_kwargs={"options": options}) as writer:
        bold = writer.book.add_format({"bold": True})
        for name, frame in sheets.items():
            sheet = writer.book.add_worksheet(name)
            # Without this, XlsxWriter still makes an array formula of "{=...}".
            sheet.add_write_handler(str, lambda ws, *cell: ws.write_string(*cell))
            sheet.write_row(0, 0, [str(column) for column in frame.columns], bold)
            for row, values in enumerate(frame.astype(object).itertuples(index=False), start=1):
                sheet.write_row(row, 0, [None if pd.isna(v) else v for v in values])
            sheet.freeze_panes(1, 0)
            for place, (title, cells) in enumerate(frame.items()):
                # A number is shown to ten digits or so, however many it has.
                longest = max((len(v) if isinstance(v, str) else 10 for v in cells), default=0)
                sheet.set_column(place, place, min(max(longest, len(str(title))) + 2, 70))
    return buffer.getvalue()
