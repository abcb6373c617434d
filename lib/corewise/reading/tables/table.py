"""A table: its headers, its rows, and what stands above it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from corewise.reading.cells import EMPTY, Cell, Row, Sheet, cell_of
from corewise.reading.phrases.headers import RESULTS

# How sure it is that a table holds cores. Only the surest tables of a file are read.
UNNAMED, DOUBTFUL, NAMED = range(3)
LETTERHEAD_ROWS = 60


@dataclass(frozen=True)
class Table:
    """`header_row` is 0 without a header. `letterhead` are the rows that lead up to it."""

    sheet: Sheet
    header_row: int
    headers: list[Cell]
    rows: list[Row]
    certainty: int = UNNAMED
    letterhead: Sequence[Row] = ()

    @property
    def above(self) -> Row | None:
        return self.letterhead[-1] if self.letterhead else None

    @cached_property
    def stated(self) -> dict[str | None, Cell]:
        """What the letterhead gives, as in "Bauteil: Wand", by the meaning of the key."""
        found = {}
        for row in self.letterhead:
            line = ":".join(row.cells[i].text for i in row.filled[:8])
            parts = [part.strip() for part in line.split(":") if part.strip()]
            for key, value in pairwise(map(cell_of, parts)):
                is_key = len(parts) == 2 or re.search(f"{re.escape(key.text)} ?:(:| )", line)
                if is_key and key.said.rank < 2:
                    found[key.said.meaning] = value
        return found

    @property
    def title(self) -> Cell:
        """A text that stands alone above the header, or one such as "Bauteil:", "Wand"."""
        cells = [self.above.cells[i] for i in self.above.filled] if self.above else []
        if len(cells) == 2 and cells[0].said.meaning == "region":
            return cells[1]
        return cells[0] if len(cells) == 1 else EMPTY

    @property
    def meanings(self) -> set[str | None]:
        return {header.said.meaning for header in self.headers}


def result_columns(headers: list[Cell], results: tuple[str, ...] = RESULTS) -> list[int]:
    return [i for i, header in enumerate(headers) if header.said.meaning in results]
