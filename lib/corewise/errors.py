"""The one error that Corewise raises for input it cannot use, and the checks that raise it."""

import math
from collections.abc import Collection
from numbers import Real


class InputError(ValueError):
    """Input that Corewise cannot use. The text names the cause and the remedy."""


def choice(value: object, options: Collection[str], what: str) -> str:
    """`value`, if it is one of `options`."""
    if not isinstance(value, str) or value not in options:
        raise InputError(f'Unknown {what} "{value}". Choose one of: {", ".join(options)}.')
    return value


def number(value: object, what: str, low: float, high: float, unit: str = "") -> float:
    """`value` as a float, if it is a number from `low` to `high`."""
    bounds = f"from {low:g} to {high:g} {unit}".strip()
    if isinstance(value, bool) or not isinstance(value, Real) or math.isnan(value):
        raise InputError(f'{what} is "{value}", which is not a number. Enter a number {bounds}.')
    if not low <= float(value) <= high:
        raise InputError(f"{what} is {float(value):g}. Enter a value {bounds}.")
    return float(value)
