"""The unit of a column: as chosen, in its header, in a column beside it, or in the title."""

import re
from statistics import median

from corewise.errors import InputError
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.columns.column import Assignment, Column
from corewise.reading.phrases.units import QUANTITIES, STRESS, known_unit
from corewise.reading.tables.table import LETTERHEAD_ROWS, Table

HIGH_FOR_MPA = 100


def unit_of(
    table: Table, assignment: Assignment, column: Column, meaning: str, choices: Choices
) -> str | None:
    """Return the unit of a column, or None if nothing but its cells could say."""
    if "" in QUANTITIES[meaning].units:
        return None
    if meaning in choices.units:
        return known_unit(choices.units[meaning])
    # Of "d1 (mm)" and "d2", the second has the unit of the first.
    for headed in (column, *assignment[meaning]):
        if headed.parsed_header.unit:
            return headed.parsed_header.unit
    if unit := _unit_in_next_column(table, column, meaning):
        return unit
    if meaning != "strength" or any(cell.number and cell.number.unit for cell in column.sample):
        return None
    unit = _unit_in_title(table, column)
    if not unit and _has_unknown_unit(column):
        raise Unsettled(
            f"Corewise does not know the unit in {column.name}, and the values are high for MPa. "
            "Choose the unit of the strength.",
            "units",
            "strength",
        )
    return unit


def _has_unknown_unit(column: Column) -> bool:
    """Say whether a header has a fraction in brackets, over values that are rarely in MPa."""
    has_fraction = re.search(r"[(\[][^)\]]+/", column.header)
    return bool(has_fraction and column.numbers) and median(column.numbers) > HIGH_FOR_MPA


def _unit_in_next_column(table: Table, column: Column, meaning: str) -> str | None:
    units = QUANTITIES[meaning].units
    first_texts = {row.at(column.index + 1).text for row in table.rows[:LETTERHEAD_ROWS]}
    if not any(len(text) > 1 and known_unit(text) in units for text in first_texts):
        return None
    in_any_row = {known_unit(row.at(column.index + 1).text) for row in table.rows}
    named = sorted(unit for unit in units if unit in in_any_row)
    if len(named) > 1:
        raise InputError(
            f"The column beside {column.name} names several units ({', '.join(named)}). "
            "Write each unit into the cell of its value, or convert the values to one unit."
        )
    return named[0]


def _unit_in_title(table: Table, column: Column) -> str | None:
    """Return the title's unit of stress. Ask if there is another than MPa elsewhere around."""
    if table.title.parsed_header.unit in STRESS:
        return table.title.parsed_header.unit
    around = [*table.letterhead, *table.sheet.rows[:LETTERHEAD_ROWS], *table.sheet.rows[-10:]]
    cells = (cell for row in around if len(row.filled) <= 2 for cell in row.cells)
    units = {cell.number.unit if cell.number else cell.parsed_header.unit for cell in cells}
    named = [unit for unit in STRESS if unit in units]
    if named and "MPa" not in named:
        raise Unsettled(
            f"No unit is given for {column.name}, and the text around it speaks of {named[0]}. "
            "Choose the unit of the strength.",
            "units",
            "strength",
        )
    return None
