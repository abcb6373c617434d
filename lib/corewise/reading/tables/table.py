"""A table: its headers, its rows, and what stands above it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from corewise.reading.cells import EMPTY, Cell, Row, Sheet, cell_of
from corewise.reading.phrases.headers import RESULTS

# How sure it is that a table holds cores: no header names a result; one may, but little else
# looks like a table; or one clearly does. Only the surest tables of a file are read.
UNNAMED, POSSIBLE, NAMED = range(3)
# How far a letterhead may reach, and so how many rows are looked at to tell a layout.
LETTERHEAD_ROWS = 60


@dataclass(frozen=True)
class Table:
    """The rows of a sheet that stand under one header.

    header_row: the number of the header's first row, or 0 if there is no header.
    letterhead: the rows that lead up to it.
    """

    sheet: Sheet
    header_row: int
    headers: list[Cell]
    rows: list[Row]
    certainty: int = UNNAMED
    letterhead: Sequence[Row] = ()

    @property
    def row_above(self) -> Row | None:
        """The last row of its letterhead."""
        return self.letterhead[-1] if self.letterhead else None

    @cached_property
    def letterhead_values(self) -> dict[str | None, Cell]:
        """What the letterhead gives after a key, as in "Bauteil: Wand", by the key's meaning."""
        values = {}
        for row in self.letterhead:
            line = ":".join(row.cells[i].text for i in row.filled[:8])
            parts = [part.strip() for part in line.split(":") if part.strip()]
            for key, value in pairwise(map(cell_of, parts)):
                has_colon = re.search(f"{re.escape(key.text)} ?:(:| )", line)
                if (len(parts) == 2 or has_colon) and key.parsed_header.rank < 2:
                    values[key.parsed_header.meaning] = value
        return values

    @property
    def title(self) -> Cell:
        """The text that stands alone above the header, or after a key such as "Bauteil:"."""
        above = self.row_above
        cells = [above.cells[i] for i in above.filled] if above else []
        if len(cells) == 2 and cells[0].parsed_header.meaning == "region":
            return cells[1]
        return cells[0] if len(cells) == 1 else EMPTY

    @property
    def meanings(self) -> set[str | None]:
        """The meanings of its headers."""
        return {header.parsed_header.meaning for header in self.headers}


def result_columns(headers: list[Cell], results: tuple[str, ...] = RESULTS) -> list[int]:
    """Return the indices of the headers that have one of the meanings in `results`."""
    return [i for i, header in enumerate(headers) if header.parsed_header.meaning in results]
