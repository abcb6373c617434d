"""The two functions that read a file: one for cores, and one for a survey."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeAlias

import pandas as pd

from corewise import files
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.reading.attempt import attempt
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
    answers: Mapping[str, str] | None = None,
) -> CoreTable:
    """Read the cores in a laboratory's file, and a survey if the same file holds one.

    Only `source` is always needed. Where the file leaves something open, an InputError or a doubt
    names the argument that settles it.

    source: a pdf, xlsx, xls, ods or text file, as a path or as bytes; or a DataFrame.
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
    answers: the answers to doubts, as each doubt names them, such as {"row 9": "skip"}.

    Returns a table. Its `frame` has a row per core, with `strength` in MPa on the cylinder basis.
    Its `notes` say what was assumed or skipped, and its `doubts` what could not be explained.

    >>> table = read_cores(b"28.4, 31.9, 24.7", basis="cube")
    >>> table.frame["strength"].round(1).tolist()
    [23.3, 26.2, 20.3]
    >>> table.doubts
    []
    """
    choices = Choices(
        basis=basis,
        sheet=sheet,
        header_row=header_row,
        columns=columns or {},
        units=units or {},
        decimal=decimal,
        encoding=encoding,
        factor=factor,
        answers=answers or {},
    )
    return replace(_read(source, choices), dry_cubes=dry_cubes)


def read_survey(
    source: Source,
    *,
    sheet: str | None = None,
    header_row: int | None = None,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    answers: Mapping[str, str] | None = None,
) -> CoreTable:
    """Read rebound numbers and pulse velocities: a surveyed location per row, and no strengths.

    The arguments are those of `read_cores`.
    """
    choices = Choices(
        sheet=sheet,
        header_row=header_row,
        columns=columns or {},
        units=units or {},
        decimal=decimal,
        encoding=encoding,
        answers=answers or {},
        survey=True,
    )
    return _read(source, choices)


def _read(source: object, choices: Choices) -> CoreTable:
    if isinstance(source, str | os.PathLike):
        source = files.read(source, MAX_BYTES)
    elif isinstance(source, bytearray | memoryview):
        source = bytes(source)
    if not isinstance(source, bytes | pd.DataFrame):
        raise InputError(
            f"Give the file as a path or as bytes, or a DataFrame, not {type(source).__name__}."
        )
    result = attempt(source, choices)
    if result.reading is None:
        raise result.error or AssertionError
    return result.reading.cores
