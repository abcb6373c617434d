"""Telling a file's format by its content, and handing it to the reader of that format."""

import pandas as pd

from corewise.errors import InputError
from corewise.reading.choices import Choices
from corewise.reading.sheets import frame, pdf, text, workbook
from corewise.reading.sheets.grid import MAX_BYTES, Grid, RawRow


def load(source: bytes | pd.DataFrame, choices: Choices) -> list[Grid[RawRow]]:
    """Return the sheets of a file. A text file, a PDF and a DataFrame are one sheet each."""
    if isinstance(source, pd.DataFrame):
        return [frame.read_frame(source)]
    if len(source) > MAX_BYTES:
        raise InputError(
            f"The file is larger than {MAX_BYTES // 10**6} MB. Copy the cores into a smaller one."
        )
    if source.startswith(workbook.SIGNATURES):
        return workbook.read_workbook(source, choices.sheet)
    if pdf.SIGNATURE in source[:1024]:
        return [pdf.read_pdf(source)]
    return [text.read_text(source, choices.encoding, choices.decimal)]
