"""A user's strengths and readings, checked and put through one method."""

from collections.abc import Iterable
from decimal import Decimal

import numpy as np
import pandas as pd

from corewise import errors
from corewise.errors import InputError
from corewise.indirect.methods import CODE, METHODS, estimate_locations
from corewise.indirect.survey import REBOUND, UPV, IndirectTest
from corewise.strength.options import check_options
from corewise.strength.result import Estimate
from corewise.strength.sample import ANY_STRENGTH, Floats, is_column

Column = Iterable[float | None]


def estimate(
    strengths: Column,
    *,
    rebound: Column | None = None,
    upv: Column | None = None,
    method: str = CODE,
    diameter: float | None = None,
) -> Estimate:
    """Estimate the characteristic in-situ strength of a region from its cores and a survey.

    Each argument has one entry per location. None or NaN marks a location without a core, or
    without that reading. Of two tests, the one with more cores counts, or else the velocity.

    Args:
        strengths: The cores' strengths in MPa, on the cylinder basis.
        rebound: The rebound numbers.
        upv: The pulse velocities in km/s.
        method: "en13791-indirect", "en13791-indirect-lognormal" or "learned-indirect".
        diameter: The smallest core's diameter in mm.

    Returns:
        An estimate with `fck` in MPa (None if there is none), `applicable`, `notes` and `steps`.

    Example:
        >>> cores = [31.2, 24.8, 38.0, None, None]
        >>> found = estimate(cores, upv=[4.1, 3.8, 4.4, 3.9, 4.2], method="learned-indirect")
        >>> round(found.fck, 1)
        21.5
    """
    errors.choice(method, METHODS, "method")
    if rebound is None and upv is None:
        raise InputError("There are no readings. Give rebound=[...] or upv=[...], one a location.")
    check_options({"diameter": diameter})

    cores = _column(strengths, "strength", ANY_STRENGTH, "MPa")
    locations = pd.DataFrame({"strength": cores, REBOUND.id: np.nan, UPV.id: np.nan})
    given_tests = []
    for test, readings in ((REBOUND, rebound), (UPV, upv)):
        if readings is not None:
            locations[test.id] = _readings(readings, test, cores.size)
            given_tests.append(test.id)
    only_test = given_tests[0] if len(given_tests) == 1 else None
    return estimate_locations(locations, only_test, method, diameter)


def _readings(values: Column, test: IndirectTest, locations: int) -> Floats:
    try:
        readings = _column(values, test.name, test.plausible, test.unit)
    except InputError as error:
        hint = " Divide a velocity in m/s by 1000." if test == UPV else ""
        raise InputError(f"{error}{hint}") from None
    if readings.size != locations:
        raise InputError(
            f"There are {locations} strengths, but {readings.size} entries for the {test.name}. "
            "Give one of each per location, with None where there is no core or no reading."
        )
    return readings


def _column(values: Column, what: str, limits: tuple[float, float], unit: str) -> Floats:
    if not is_column(values):
        raise InputError(f"Give the {what} as a list, array or column with one entry per location.")

    def number(position: int, value: object) -> float:
        value = float(value) if isinstance(value, Decimal) else value
        if value is np.ma.masked or pd.isna(value) is True:
            return np.nan
        return errors.number(value, f"The {what} at location {position}", *limits, unit)

    return np.array([number(*entry) for entry in enumerate(values, 1)], dtype=float)
