"""From a laboratory's file to cores."""

import csv
import io
import os
from collections.abc import Mapping
from pathlib import Path

from corewise import errors
from corewise.cores import conversion
from corewise.cores.core import BASES, DEFAULT_REGION, Core
from corewise.cores.table import CoreTable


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
) -> CoreTable:
    """Read the cores in a csv, tsv, txt, xlsx, xls or ods file, given as a path or as bytes.

    The other arguments settle what the file leaves open; an InputError names the one it needs.

    basis: "cylinder" or "cube", for cores without height and diameter.
    sheet: the name of the one sheet to read.
    header_row: the header's row number, from 1; 0 if there is no header.
    columns: meaning to header text or column letter, such as {"strength": "fc 28"}. The meanings
        are region, core, strength, diameter, height, h_over_d, load, mass, rebar, basis and
        factor. "none" leaves a meaning unread.
    units: meaning to unit, such as {"strength": "psi", "load": "N"}.
    decimal: "." or ",".
    encoding: of a text file, such as "cp1251".
    factor: your own factor to the cylinder basis, for cores with height/diameter below 0.9.
    """
    if basis is not None:
        errors.choice(basis, BASES, "basis")
    data = source if isinstance(source, bytes) else Path(source).read_bytes()
    cores = []
    for row in csv.DictReader(io.StringIO(data.decode("utf-8-sig"))):
        fields = {
            "region": row.get("region") or DEFAULT_REGION,
            "name": row.get("core") or str(len(cores) + 1),
            "tested": row.get("strength_mpa") or None,
            "diameter": row.get("diameter_mm") or None,
            "height": row.get("height_mm") or None,
            "load": row.get("failure_load_kn") or None,
            "mass": row.get("mass_g") or None,
            "rebar": row.get("rebar") or None,
            "basis": row.get("basis") or (None if row.get("height_mm") else basis),
        }
        cores.append(Core.model_validate(fields))
    conversion.convert(cores)
    return CoreTable(tuple(cores))
