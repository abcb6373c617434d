"""A workbook to sheets.

Calamine lays a sheet out as a full rectangle and ends the process when that, or a size in a
damaged file, does not fit into memory. So it runs in a process of its own: `workbook_process`.
"""

from corewise.reading.sheets import guard
from corewise.reading.sheets.grid import MAX_CELLS, MAX_ROWS, MAX_UNPACKED, Grid, RawRow, too_many

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

_DAMAGED = (
    "This workbook cannot be read: it is damaged, it is no spreadsheet, or it has cells far "
    "outside its table. Copy the cores into a new workbook, or save them as csv."
)
# An xls sheet cannot be closed up. With a stray cell in its far corner it takes 540 MB.
MEMORY_XLS = 1_200_000_000
_REFUSALS = {
    "damaged": _DAMAGED,
    "slow": _DAMAGED,
    "password": "This workbook has a password. Save a copy without one.",
    "unpacked": f"Unpacked, this workbook is larger than {MAX_UNPACKED // 10**6} MB. Copy the "
    "cores into a new workbook.",
    "large": str(too_many()),
}


def read_workbook(data: bytes, only: str | None) -> list[Grid[RawRow]]:
    """Return all sheets of a workbook. With `only`, the others come without their rows."""
    request = {"unpacked": MAX_UNPACKED, "rows": MAX_ROWS, "cells": MAX_CELLS, "only": only}
    memory = guard.MEMORY if data.startswith(b"PK") else MEMORY_XLS
    answer = guard.run("workbook_process.read_sheets", data, request, _REFUSALS, memory)
    return [
        Grid(
            sheet["name"],
            [RawRow(*row) for row in sheet["rows"]],
            tuple(sheet["columns"]),
            hidden=sheet["hidden"],
            too_large=sheet["too_large"],
        )
        for sheet in answer
    ]
