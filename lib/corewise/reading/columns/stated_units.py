"""The unit of a column: as chosen, in its header, in a column beside it, or in the title."""

from corewise.errors import InputError
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.columns.column import Assignment, Column
from corewise.reading.phrases.units import QUANTITIES, STRESS, known_unit
from corewise.reading.tables.table import LETTERHEAD_ROWS, Table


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
    in_cells = any(cell.number and cell.number.unit for cell in column.sample)
    return stated or (_around(table, column) if meaning == "strength" and not in_cells else None)


def _beside(table: Table, column: Column, meaning: str) -> str | None:
    texts = {row.at(column.index + 1).text for row in table.rows[:LETTERHEAD_ROWS]}
    units = QUANTITIES[meaning].units
    if not any(len(text) > 1 and known_unit(text) in units for text in texts):
        return None
    everywhere = {known_unit(row.at(column.index + 1).text) for row in table.rows}
    first, *others = sorted(unit for unit in units if unit in everywhere)
    if others:
        raise InputError(
            f"The column beside {column.name} names several units ({first}, {', '.join(others)}). "
            "Write each unit into the cell of its value, or convert the values to one unit."
        )
    return first


def _around(table: Table, column: Column) -> str | None:
    """A title's unit is the column's. One elsewhere on the sheet may belong to something else."""
    if table.title.said.unit in STRESS:
        return table.title.said.unit
    rows = table.sheet.rows[:LETTERHEAD_ROWS] + table.sheet.rows[-10:]
    lines = (row for row in rows if len(row.filled) <= 2)
    units = {c.number.unit if c.number else c.said.unit for row in lines for c in row.cells}
    named = [unit for unit in STRESS if unit in units]
    if named and "MPa" not in named:
        raise Unsettled(
            f"No unit is given for {column.name}, and the text around it speaks of {named[0]}. "
            "Choose the unit of the strength.",
            "units",
            "strength",
        )
    return None
