"""Concrete strength classes, today's and Germany's earlier ones."""

import math
import re
from dataclasses import dataclass
from typing import Any, Literal

from corewise.errors import InputError

EUROCODE = {
    f"C{cylinder}/{cube}": float(cylinder)
    for cylinder, cube in zip(
        (8, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100),
        (10, 15, 20, 25, 30, 37, 45, 50, 55, 60, 67, 75, 85, 95, 105, 115),
        strict=True,
    )
}
MEAN_MARGIN = 8  # f_cm − f_ck in the Eurocode, MPa
_NOMINAL = (5, 10, 15, 25, 35, 45, 55)
FROM_1972 = {f"B{f}": float(f) for f in _NOMINAL} | {f"Bn{10 * f}": float(f) for f in _NOMINAL}
MPA_PER_KP_CM2 = 0.0981
FROM_1916 = {f"B{f}": f * MPA_PER_KP_CM2 for f in (120, 160, 225, 300, 450, 600)}


@dataclass(frozen=True)
class StrengthClass:
    """A concrete class, and the strength in MPa that its name stands for.

    That is f_ck in the Eurocode, the nominal cube strength from 1972, and the mean cube strength
    from 1916.
    """

    name: str
    era: Literal["eurocode", "1972", "1916"]
    strength: float


def parse(text: str) -> StrengthClass:
    """Return the class of this name, in any case and spacing. "Wb130" is W_b28 = 130 kp/cm²."""
    key = re.sub(r"[\s_]", "", str(text)).capitalize()
    if key in EUROCODE:
        return StrengthClass(key, "eurocode", EUROCODE[key])
    if key in FROM_1972:
        return StrengthClass(key, "1972", FROM_1972[key])
    if key in FROM_1916:
        return StrengthClass(key, "1916", FROM_1916[key])
    mean = re.fullmatch(r"Wb(?:28=?)?([0-9]{2,3})", key)
    if mean and 50 <= int(mean[1]) <= 600:
        return StrengthClass(f"Wb{mean[1]}", "1916", int(mean[1]) * MPA_PER_KP_CM2)
    raise InputError(
        f'Unknown concrete class "{text}". Use a Eurocode class (C8/10 to C100/115, such as '
        f"C35/45), a class of 1972 to 2001 ({', '.join(FROM_1972)}), one of 1916 to 1972 "
        f"({', '.join(FROM_1916)}), or a mean cube strength of 50 to 600 kp/cm² such as Wb130."
    )


def reaches(fck: Any, required: float) -> Any:
    """Return whether a strength, or each of an array, reaches `required` once printed to 0.1."""
    tenths = math.ceil(10 * required - 1e-9)
    # NumPy's rounding would differ from the printed digits at a tie such as 29.95.
    tie = (2 * tenths - 1) / 20
    tie_rounds_up = round(tie, 1) >= tenths / 10
    return fck >= tie if tie_rounds_up else fck > tie


def reached(fck: float) -> str | None:
    """Return the name of the highest Eurocode class that `fck` reaches, if there is one."""
    names = [name for name, least in EUROCODE.items() if reaches(fck, least)]
    return names[-1] if names else None
