"""The units in which the acceptance check takes and shows strengths."""

from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError

UNITS = {"MPa": 1.0, "psi": 0.45359237 * 9.80665 / 25.4**2}  # in MPa


def from_mpa(strength: float, unit: str) -> float:
    """Convert to `unit` and round to six digits, which hides the noise of converting twice."""
    return float(f"{strength / UNITS[unit]:.6g}")


def to_mpa(typed: float, unit: str) -> float:
    """Convert from `unit`. Raise InputError for a value that is no concrete strength in it."""
    strength = typed * UNITS[unit]
    if not MIN_STRENGTH <= strength <= MAX_STRENGTH:
        other = next(name for name in UNITS if name != unit)
        raise InputError(
            f"{typed:g} {unit} is not a concrete strength. If it is in {other}, choose that unit "
            "first."
        )
    return strength
