"""Where a cell stands in the user's file."""

from typing import NamedTuple

from corewise.reading.cells import Sheet
from corewise.reading.sheets.grid import letters


class CellAddress(NamedTuple):
    """A cell's sheet, row and column as a spreadsheet shows them, counted from 1."""

    sheet: str
    row: int
    column: int

    @property
    def label(self) -> str:
        """Such as "B9"."""
        return f"{letters(self.column)}{self.row}"


def address_of(sheet: Sheet, row_number: int, index: int) -> CellAddress:
    """Return the address of the cell at `index` in a row, also where the sheet was turned."""
    return CellAddress(sheet.name, *sheet.position(row_number, index))
