"""A file as rows of cells, and how large it may be."""

from dataclasses import dataclass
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
R = TypeVar("R")


class Line(NamedTuple):
    """A row as the file has it. `number` is the one a spreadsheet shows; an empty cell is ""."""

    number: int
    values: list[Value]


@dataclass(frozen=True)
class Grid(Generic[R]):
    """A sheet's rows that hold anything. A text file is one sheet, with a `separator` and no name.

    `columns` are the spreadsheet's column numbers, where empty columns were left out.
    `turned` says that rows and columns have been swapped, because the cores ran across.
    A PDF is one sheet too, with `breaks`: the rows at which a table starts, or text beside one.
    """

    name: str
    rows: list[R]
    columns: tuple[int, ...] = ()
    separator: str = ""
    hidden: bool = False
    too_large: bool = False
    turned: bool = False
    notes: tuple[str, ...] = ()
    breaks: frozenset[int] = frozenset()

    def column_number(self, index: int) -> int:
        return self.columns[index] if self.columns else index + 1

    def column_label(self, index: int) -> str:
        number = self.column_number(index)
        return f"row {number}" if self.turned else f"column {letters(number)}"

    def row_label(self, number: int) -> str:
        return f"column {letters(number)}" if self.turned else f"row {number}"

    def place(self, number: int, header: str = "") -> str:
        """Such as 'Row 7, column "Druckfestigkeit"', to start a sentence with."""
        parts = [f'sheet "{self.name}"'] if self.name else []
        parts.append(self.row_label(number))
        if header:
            parts.append(f'{"row" if self.turned else "column"} "{header}"')
        text = ", ".join(parts)
        return text[0].upper() + text[1:]


def letters(number: int) -> str:
    """1 is A and 27 is AA."""
    rest, last = divmod(number - 1, 26)
    return (letters(rest) if rest else "") + chr(ord("A") + last)


def as_text(cell: Value) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def quoted(cell: Value, most: int = 40) -> str:
    text = " ".join(as_text(cell).split())
    return f'"{text}"' if len(text) <= most else f'"{text[:most]}…"'


def too_many(what: str = "The file") -> InputError:
    return InputError(
        f"{what} holds more than Corewise reads: at most {MAX_CORES:,} cores, in {MAX_ROWS:,} rows "
        f"and {MAX_CELLS:,} cells. Split it into smaller files."
    )
