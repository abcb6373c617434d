"""Cores in the template's columns: to download, to edit, and to read back."""

from collections.abc import Sequence

import pandas as pd

from corewise.cores.core import MAX_CORES, Core
from corewise.cores.table import CoreTable
from corewise.reading import assembly
from corewise.reading.cells import Row, cell_of
from corewise.reading.choices import Choices
from corewise.reading.columns.column import Column, unassigned
from corewise.reading.rows import read_rows
from corewise.reading.rows.selection import CoreRow
from corewise.reading.sheets.frame import value_of
from corewise.reading.sheets.grid import Grid, too_many
from corewise.reading.tables.table import Table

# Each column's header, and its meaning.
COLUMNS = {
    "region": "region",
    "core": "core",
    "strength_mpa": "strength",
    "diameter_mm": "diameter",
    "height_mm": "height",
    "failure_load_kn": "load",
    "mass_g": "mass",
    "rebar": "rebar",
    "h_over_d": "h_over_d",
    "basis": "basis",
    "factor": "factor",
    "rebound": "rebound",
    "upv_km_s": "upv",
    "remark": "remark",
}
OPTIONAL = ("h_over_d", "basis", "factor", "rebound", "upv_km_s", "remark")
TEXT = ("region", "core", "rebar", "basis", "remark")
NO_RESULT = "not tested"

_YES_NO = {True: "yes", False: "no", None: None}


def blank() -> pd.DataFrame:
    """Return the template, with one core to show how it is filled in."""
    return to_frame(
        [Core(region="Slab", name="K1", tested=41.3, diameter=100, height=200, rebar=False)]
    )


def to_editable(cores: Sequence[Core]) -> pd.DataFrame:
    """Return the cores with every column of the template, and with numbers as numbers."""
    rows = [
        (core.region, core.name, core.tested, core.diameter, core.height, core.load, core.mass,
         _YES_NO[core.rebar], core.h_over_d, core.basis, core.factor, core.rebound, core.upv,
         core.remark)
        for core in cores
    ]  # fmt: skip
    frame = pd.DataFrame(rows, columns=list(COLUMNS))
    return frame.astype({name: "string" if name in TEXT else float for name in COLUMNS})


def to_frame(cores: Sequence[Core]) -> pd.DataFrame:
    """Return the table for a file that reads back as the same cores."""
    frame = to_editable(cores)
    # Under an empty strength, the load of a core without a result would stand in for it.
    untested = [core.tested is None and bool(core.load or not core.only_surveyed) for core in cores]
    if any(untested):
        frame["strength_mpa"] = frame["strength_mpa"].astype(object).mask(untested, NO_RESULT)
    if any(core.location for core in cores):
        frame["location"] = pd.Series([core.location for core in cores], dtype="string")
    return frame.drop(columns=[name for name in OPTIONAL if frame[name].isna().all()])


def from_editable(frame: pd.DataFrame, choices: Choices, before: Sequence[Core] = ()) -> CoreTable:
    """Return the cores of an edited table: one for each row that holds anything.

    An empty region is that of the row above. `before` are the cores that the table started from.
    """
    table = _as_table(frame)
    assignment = unassigned()
    for index, (header, meaning) in enumerate(COLUMNS.items()):
        label, parsed = table.sheet.column_label(index), table.headers[index].parsed_header
        assignment[meaning] = [Column(index, label, header, parsed)]
    entries = read_rows(table, assignment, _core_rows(table.rows), choices).entries
    # A test that did not count must not come back by way of its load.
    failed = {(c.region, c.name, c.load) for c in before if c.tested is None and c.load}
    for entry in entries:
        has_failed = (entry.region, entry.name, entry.numbers.get("load")) in failed
        entry.failed = has_failed and "strength" not in entry.numbers
    cores, notes = assembly.assemble(entries, choices, note_unused=False)
    return CoreTable(cores, tuple(notes))


def _as_table(frame: pd.DataFrame) -> Table:
    rows = []
    for number, items in enumerate(frame[list(COLUMNS)].astype(object).to_numpy(), start=1):
        row = Row(number, [cell_of(value_of(item)) for item in items])
        if row.filled:
            rows.append(row)
    if len(rows) > MAX_CORES:
        raise too_many("The table")
    return Table(Grid("", rows), 0, list(map(cell_of, COLUMNS)), rows)


def _core_rows(rows: list[Row]) -> list[CoreRow]:
    core_rows, region = [], ""
    for row in rows:
        region_cell, name_cell = row.cells[:2]
        region = region_cell.text or region
        core_rows.append(CoreRow(row, region, name_cell))
    return core_rows
