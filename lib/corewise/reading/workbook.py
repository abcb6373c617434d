"""A workbook to sheets.

Calamine lays a sheet out as a full rectangle and ends the process when that, or a size in a
damaged file, does not fit into memory. So it runs in a process of its own: `workbook_process`.
"""

import json
import subprocess
import sys
from pathlib import Path

from corewise.errors import InputError
from corewise.reading.grid import MAX_CELLS, MAX_ROWS, MAX_UNPACKED, Row, Sheet, too_many

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
TIMEOUT_SECONDS = 30

_DAMAGED = (
    "This workbook cannot be read: it is damaged, it is no spreadsheet, or it has cells far "
    "outside its table. Copy the cores into a new workbook, or save them as csv."
)
_REFUSALS = {
    "password": "This workbook has a password. Save a copy without one.",
    "unpacked": f"Unpacked, this workbook is larger than {MAX_UNPACKED // 10**6} MB. Copy the "
    "cores into a new workbook.",
    "large": str(too_many()),
}


def read_workbook(data: bytes, only: str | None) -> list[Sheet]:
    """All sheets. With `only`, the others come without their rows."""
    request = {"unpacked": MAX_UNPACKED, "rows": MAX_ROWS, "cells": MAX_CELLS, "only": only}
    script = Path(__file__).with_name("workbook_process.py")
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(script), json.dumps(request)],
            input=data,
            capture_output=True,
            timeout=TIMEOUT_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError:
        raise InputError(_DAMAGED) from None
    answer = json.loads(done.stdout)
    if isinstance(answer, str):
        raise InputError(_REFUSALS[answer])
    return [
        Sheet(
            sheet["name"],
            [Row(*row) for row in sheet["rows"]],
            tuple(sheet["columns"]),
            hidden=sheet["hidden"],
            too_large=sheet["too_large"],
        )
        for sheet in answer
    ]
