"""A laboratory's file to cores, in stages that each hand a plain value to the next.

sheets      text, workbook, PDF or DataFrame to rows of texts and numbers
cells       each cell understood once, by `phrases` and the word lists in `languages`
tables      where on the sheets the cores are
columns     what each column means, by its header and its numbers
rows        which rows are cores, and their values in MPa, mm, kN and g
assembly    cores, each with a region, a name and a basis
"""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeAlias

import pandas as pd

from corewise import files
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.reading import attempt
from corewise.reading.choices import Choices
from corewise.reading.sheets.grid import MAX_BYTES

Source: TypeAlias = str | os.PathLike[str] | bytes | pd.DataFrame


def read_cores(
    source: Source,
    basis: str | None = None,
    *,
    sheet: str | None = None,
    header_row: int | None = None,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    factor: float | None = None,
    dry_cubes: bool = False,
) -> CoreTable:
    """Read the cores in a DataFrame, or in a pdf, xlsx, xls, ods or text file (a path or bytes).

    The other arguments settle what the file leaves open; an InputError names the one it needs.

    basis: "cylinder" or "cube", for cores without height and diameter.
    sheet: the name of the one sheet to read.
    header_row: the header's row number, from 1; 0 if there is no header.
    columns: meaning to header text or column letter, such as {"strength": "fc 28"}. The meanings
        are region, core, strength, diameter, height, h_over_d, load, mass, rebar, basis, factor,
        age, rebound, upv, path and time. "none" leaves a meaning unread. "B+C" gives several
        columns: readings of a size, single blows, or strengths with a region each.
    units: meaning to unit, such as {"strength": "psi", "load": "N"}.
    decimal: "." or ",".
    encoding: of a text file, such as "cp1251".
    factor: your own factor to the cylinder basis, for cores with height/diameter below 0.9.
    dry_cubes: apply 0.92 to strengths on the cube basis, for dry storage.
    """
    choices = Choices(
        basis, sheet, header_row, columns or {}, units or {}, decimal, encoding, factor
    )
    return replace(_read(source, choices), dry_cubes=dry_cubes)


def read_survey(source: Source) -> CoreTable:
    """Read rebound numbers and pulse velocities: a surveyed location per row, and no strengths."""
    return _read(source, Choices(survey=True))


def _read(source: object, choices: Choices) -> CoreTable:
    if isinstance(source, str | os.PathLike):
        source = files.read(source, MAX_BYTES)
    elif isinstance(source, bytearray | memoryview):
        source = bytes(source)
    if not isinstance(source, bytes | pd.DataFrame):
        raise InputError(
            f"Give the file as a path or as bytes, or a DataFrame, not {type(source).__name__}."
        )
    result = attempt.attempt(source, choices)
    if result.reading is None:
        raise result.error or AssertionError
    return result.reading.cores
