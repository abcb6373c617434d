"""The stages between a laboratory's file and its cores.

text, workbook    bytes to sheets of cells
layout            where on a sheet the tables are
meanings          what each column means
rows              which rows are cores
entries           their cells as numbers in MPa, mm, kN and g
assembly          cores, each with a basis

The words and units that these stages know are data, in `words` and `units`.
"""

import os
from collections.abc import Mapping
from dataclasses import replace

from corewise import files
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.reading import survey
from corewise.reading.choices import Choices
from corewise.reading.grid import MAX_BYTES


def read_cores(
    source: str | os.PathLike[str] | bytes,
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
    """Read the cores in a csv, tsv, txt, xlsx, xls or ods file, given as a path or as bytes.

    The other arguments settle what the file leaves open; an InputError names the one it needs.

    basis: "cylinder" or "cube", for cores without height and diameter.
    sheet: the name of the one sheet to read.
    header_row: the header's row number, from 1; 0 if there is no header.
    columns: meaning to header text or column letter, such as {"strength": "fc 28"}. The meanings
        are region, core, strength, diameter, height, h_over_d, load, mass, rebar, basis and
        factor. "none" leaves a meaning unread. "B+C" gives several columns: readings of a size,
        or strengths with a region each.
    units: meaning to unit, such as {"strength": "psi", "load": "N"}.
    decimal: "." or ",".
    encoding: of a text file, such as "cp1251".
    factor: your own factor to the cylinder basis, for cores with height/diameter below 0.9.
    dry_cubes: apply 0.92 to strengths on the cube basis, for dry storage.
    """
    choices = Choices(
        basis, sheet, header_row, columns or {}, units or {}, decimal, encoding, factor
    )
    table = survey.read(survey.load_sheets(_content(source), choices), choices).cores
    return replace(table, dry_cubes=dry_cubes)


def _content(source: object) -> bytes:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"Give the file as a path or as bytes, not as {type(source).__name__}.")
    return files.read(source, MAX_BYTES)
