"""A file as rows of cells, and how large it may be."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from corewise.cores.core import MAX_CORES
from corewise.errors import InputError

MAX_BYTES = 10_000_000
MAX_UNPACKED = 100_000_000
# Beyond these a file is refused before its cells are looked at. They leave room for headers,
# remarks and summary rows around the largest number of cores.
MAX_ROWS = MAX_CORES * 3 // 2
MAX_CELLS = MAX_CORES * 50

Value = str | float
AnyRow = TypeVar("AnyRow")


class RawRow(NamedTuple):
    """A row as the file has it. `number` is the one a spreadsheet shows; an empty cell is ""."""

    number: int
    values: list[Value]


class Box(NamedTuple):
    """A rectangle on a PDF's page, in fractions of the page from its upper left corner.

    Pages count from 1.
    """

    page: int
    left: float
    top: float
    right: float
    bottom: float


class PrintedCell(NamedTuple):
    """Where a cell is printed in a PDF, and why the page may show something else there.

    `obscured` is "" if the page shows the digits that were read. Otherwise they are "covered" (as
    by an annotation or a filled box), "overlapping" with other type, or "invisible" (the text
    that OCR lays over a scan).
    """

    box: Box
    obscured: str = ""


@dataclass(frozen=True)
class Grid(Generic[AnyRow]):
    """The rows of one sheet that hold anything.

    name: empty for a text file, a PDF or a DataFrame.
    columns: the spreadsheet's number of each column, where empty columns were left out.
    separator: what parts the cells of a text file.
    turned: rows and columns have been swapped, because the cores ran across.
    breaks: the rows of a PDF at which a table starts, or the text beside one.
    printed: the cells of a PDF, by their `position`.
    """

    name: str
    rows: list[AnyRow]
    columns: tuple[int, ...] = ()
    separator: str = ""
    hidden: bool = False
    too_large: bool = False
    turned: bool = False
    notes: tuple[str, ...] = ()
    breaks: frozenset[int] = frozenset()
    printed: Mapping[tuple[int, int], PrintedCell] = field(default_factory=dict)

    @property
    def is_pdf(self) -> bool:
        """Whether this sheet is the text of a PDF."""
        return bool(self.breaks)

    def column_number(self, index: int) -> int:
        """Return the spreadsheet's number, from 1, of the column with this index."""
        return self.columns[index] if self.columns else index + 1

    def position(self, row_number: int, index: int) -> tuple[int, int]:
        """Return a cell's row and column as the file numbers them, even if the sheet is turned."""
        if self.turned:
            return self.column_number(index), row_number
        return row_number, self.column_number(index)

    def box(self, row_number: int, index: int) -> Box | None:
        """Return where a cell is printed, or None if it is empty or not in a PDF."""
        cell = self._printed_cell(row_number, index)
        return cell.box if cell else None

    def obscured(self, row_number: int, index: int) -> str:
        """Return why a PDF's page may not show this cell as it was read: see `PrintedCell`."""
        cell = self._printed_cell(row_number, index)
        return cell.obscured if cell else ""

    def _printed_cell(self, row_number: int, index: int) -> PrintedCell | None:
        return self.printed.get(self.position(row_number, index)) if self.printed else None

    def column_label(self, index: int) -> str:
        """Return a label such as "column C", or "row 3" if the sheet is turned."""
        number = self.column_number(index)
        return f"row {number}" if self.turned else f"column {letters(number)}"

    def row_label(self, number: int) -> str:
        """Return a label such as "row 3", or "column C" if the sheet is turned."""
        return f"column {letters(number)}" if self.turned else f"row {number}"

    def describe(self, row_number: int, header: str = "") -> str:
        """Name a row or a cell for the start of a sentence: 'Row 7, column "Druckfestigkeit"'."""
        parts = [f'sheet "{self.name}"'] if self.name else []
        parts.append(self.row_label(row_number))
        if header:
            parts.append(f'row "{header}"' if self.turned else f'column "{header}"')
        text = ", ".join(parts)
        return text[0].upper() + text[1:]


def letters(number: int) -> str:
    """Return a spreadsheet's letters for a column: A for 1, and AA for 27."""
    rest, last = divmod(number - 1, 26)
    return (letters(rest) if rest else "") + chr(ord("A") + last)


def as_text(value: Value) -> str:
    """Return a cell's value as text, a number with up to twelve digits."""
    return value if isinstance(value, str) else f"{value:.12g}"


def quoted(value: Value, most: int = 40) -> str:
    """Return a cell's value on one line in quotation marks, cut off after `most` characters."""
    text = " ".join(as_text(value).split())
    return f'"{text}"' if len(text) <= most else f'"{text[:most]}…"'


def too_many(what: str = "The file") -> InputError:
    """Return the error for a file with too many cores, rows or cells."""
    return InputError(
        f"{what} holds more than Corewise reads: at most {MAX_CORES:,} cores, in {MAX_ROWS:,} rows "
        f"and {MAX_CELLS:,} cells. Split it into smaller files."
    )
