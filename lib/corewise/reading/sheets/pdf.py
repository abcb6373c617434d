from corewise.errors import InputError
from corewise.reading.sheets.grid import Grid, Line

SIGNATURE = b"%PDF-"


def read_pdf(data: bytes) -> Grid[Line]:
    raise InputError("This is a PDF. Ask for the table as a workbook or csv, or paste it.")
