"""A user's strengths and readings, checked and put through one method."""

from collections.abc import Iterable, Mapping
from decimal import Decimal

import numpy as np
import pandas as pd

from corewise import errors
from corewise.errors import InputError
from corewise.indirect.inputs import IndirectInputs
from corewise.indirect.methods import CODE, METHODS, of_locations
from corewise.indirect.survey import REBOUND, UPV, IndirectTest
from corewise.strength.estimation import OPTION_RANGES
from corewise.strength.result import Estimate
from corewise.strength.sample import Floats

Column = Iterable[float | None]


def estimate(
    strengths: Column,
    *,
    rebound: Column | None = None,
    upv: Column | None = None,
    method: str = CODE,
    diameter: float | None = None,
) -> Estimate:
    """The characteristic strength of a surveyed region, from one entry per location.

    `strengths` are in MPa on the cylinder basis and `upv` in km/s. None or NaN marks a location
    without a core, or without that reading. Of two tests, the one with more cores counts, or else
    the velocity. `diameter` is that of the smallest core, in mm.
    """
    errors.choice(method, METHODS, "method")
    if rebound is None and upv is None:
        raise InputError("There are no readings. Give rebound=[...] or upv=[...], one a location.")
    if diameter is not None:
        errors.number(diameter, 'Option "diameter"', *OPTION_RANGES["diameter"])
    cores = _column(strengths, "strength", (1e-3, 1e6), "MPa")
    readings = {
        test.id: np.full(cores.size, np.nan)
        if given is None
        else _readings(given, test, cores.size)
        for test, given in ((REBOUND, rebound), (UPV, upv))
    }
    locations = pd.DataFrame({"strength": cores, **readings})
    test = "rebound" if upv is None else "upv" if rebound is None else None
    return of_locations(locations, IndirectInputs.model_validate({"test": test}), method, diameter)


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
    scalar = not isinstance(values, Iterable) or getattr(values, "ndim", 1) != 1
    if scalar or isinstance(values, str | bytes | Mapping):
        raise InputError(f"Give the {what} as a list, array or column with one entry per location.")

    def number(position: int, value: object) -> float:
        value = float(value) if isinstance(value, Decimal) else value
        if value is np.ma.masked or pd.isna(value) is True:
            return np.nan
        return errors.number(value, f"The {what} at location {position}", *limits, unit)

    return np.array([number(*entry) for entry in enumerate(values, 1)], dtype=float)
