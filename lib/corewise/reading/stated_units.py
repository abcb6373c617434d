"""The unit of a column: as chosen, in its header, in a column beside it, or in the title."""

from corewise.errors import InputError
from corewise.reading import cells, headers
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.column import Assignment, Column
from corewise.reading.grid import Row, as_text
from corewise.reading.layout import LETTERHEAD_ROWS, Table
from corewise.reading.units import QUANTITIES, STRESS, known_unit, split_unit


def unit_of(
    table: Table, found: Assignment, column: Column, meaning: str, choices: Choices
) -> str | None:
    """None if nothing but the cells themselves could say."""
    if "" in QUANTITIES[meaning].units:
        return None
    if meaning in choices.units:
        return known_unit(choices.units[meaning])
    stated = column.said.unit or next((c.said.unit for c in found[meaning] if c.said.unit), None)
    stated = stated or _beside(table, column, meaning)
    in_cells = any(number and number.unit for number in map(cells.number, column.sample))
    return stated or (_around(table, column) if meaning == "strength" and not in_cells else None)


def _beside(table: Table, column: Column, meaning: str) -> str | None:
    texts = {as_text(row.at(column.index + 1)) for row in table.rows[:LETTERHEAD_ROWS]}
    units = QUANTITIES[meaning].units
    if not any(len(text) > 1 and known_unit(text) in units for text in texts):
        return None
    everywhere = {known_unit(as_text(row.at(column.index + 1))) for row in table.rows}
    first, *others = sorted(unit for unit in units if unit in everywhere)
    if others:
        raise InputError(
            f"The column beside {column.name} names several units ({first}, {', '.join(others)}). "
            "Write each unit into the cell of its value, or convert the values to one unit."
        )
    return first


def _around(table: Table, column: Column) -> str | None:
    """A title's unit is the column's. One elsewhere on the sheet may belong to something else."""
    if unit := _stress_unit(table.title):
        return unit
    rows: list[Row] = table.sheet.rows[:LETTERHEAD_ROWS] + table.sheet.rows[-10:]
    lines = (row for row in rows if len(row.cells) - row.cells.count("") <= 2)
    named = {_stress_unit(cell) for row in lines for cell in row.cells if isinstance(cell, str)}
    if "MPa" not in named and (other := next(filter(None, named), None)):
        raise Unsettled(
            f"No unit is given for {column.name}, and the text around it speaks of {other}. "
            "Choose the unit of the strength.",
            "units",
            "strength",
        )
    return None


def _stress_unit(text: str) -> str | None:
    unit = split_unit(text[: headers.LONGEST])[1]
    return unit if unit in STRESS else None
