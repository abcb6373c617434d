"""Cores in the template's columns: to download, to edit, and to read back."""

from collections.abc import Sequence

import pandas as pd

from corewise.cores import conversion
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

# Header, and the column's meaning.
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
}
OPTIONAL = ("h_over_d", "basis", "factor", "rebound", "upv_km_s")
TEXT = ("region", "core", "rebar", "basis")
NO_RESULT = "not tested"

_YES_NO = {True: "yes", False: "no", None: None}


def blank() -> pd.DataFrame:
    """The template, with one core to show how it is filled in."""
    return to_frame(
        [Core(region="Slab", name="K1", tested=41.3, diameter=100, height=200, rebar=False)]
    )


def to_editable(cores: Sequence[Core]) -> pd.DataFrame:
    """Every column, with numbers as numbers."""
    rows = [
        (c.region, c.name, c.tested, c.diameter, c.height, c.load, c.mass, _YES_NO[c.rebar],
         c.h_over_d, c.basis, c.factor, c.rebound, c.upv)
        for c in cores
    ]  # fmt: skip
    frame = pd.DataFrame(rows, columns=list(COLUMNS))
    return frame.astype({name: "string" if name in TEXT else float for name in COLUMNS})


def to_frame(cores: Sequence[Core]) -> pd.DataFrame:
    """For a file that reads back as the same cores."""
    frame = to_editable(cores)
    void = [core.tested is None and bool(core.load or not core.only_surveyed) for core in cores]
    if any(void):
        frame["strength_mpa"] = frame["strength_mpa"].astype(object).mask(void, NO_RESULT)
    return frame.drop(columns=[name for name in OPTIONAL if frame[name].isna().all()])


def from_editable(frame: pd.DataFrame, choices: Choices, before: Sequence[Core] = ()) -> CoreTable:
    """The cores of an edited table. Each row that holds anything is one, whatever its name.

    An empty region is that of the row above. `before` are the cores that the table started from.
    """
    cells = frame[list(COLUMNS)].astype(object).itertuples(index=False)
    rows = [
        Row(number, [cell_of(value_of(v)) for v in row])
        for number, row in enumerate(cells, start=1)
    ]
    rows = [row for row in rows if row.filled]
    if len(rows) > MAX_CORES:
        raise too_many("The table")
    chosen, region = [], ""
    for row in rows:
        region = row.cells[0].text or region
        chosen.append(CoreRow(row, region, row.cells[1]))
    table = Table(Grid("", rows), 0, list(map(cell_of, COLUMNS)), rows)
    found = unassigned() | {
        meaning: [Column(i, table.sheet.column_label(i), name, table.headers[i].said)]
        for i, (name, meaning) in enumerate(COLUMNS.items())
    }
    read = read_rows(table, found, chosen, choices).entries
    # A test that did not count must not come back by way of its load.
    void = {(c.region, c.name, c.load) for c in before if c.tested is None and c.load}
    for entry in read:
        unchanged = (entry.region, entry.name, entry.numbers.get("load")) in void
        entry.failed = unchanged and "strength" not in entry.numbers
    cores, notes = assembly.assemble(read, choices, note_unused=False)
    return CoreTable(cores, tuple(notes))


def side_by_side(cores: Sequence[Core], dry_cubes: bool = False) -> pd.DataFrame:
    """Tested and converted strengths of every core, under headers that read back rightly."""
    converted = conversion.convert(cores, dry_cubes).reindex(range(len(cores)))
    given = to_editable(cores)
    frame = pd.DataFrame(
        {
            "Region": given["region"],
            "Core": given["core"],
            "Tested strength (MPa)": given["strength_mpa"],
            "Factor": converted["factor"],
            "Cylinder basis (MPa)": converted["strength"],
            "Diameter (mm)": given["diameter_mm"],
            "Height (mm)": given["height_mm"],
            "h/d": converted["h_over_d"],
            "Density (kg/m³)": converted["density_kg_m3"],
            "Rebar": given["rebar"],
            "Rebound": given["rebound"],
            "Velocity (m/s)": (1000 * given["upv_km_s"]).round(9),
        }
    )
    optional = frame.columns[5:]
    return frame.drop(columns=[name for name in optional if frame[name].isna().all()])
