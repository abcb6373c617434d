"""The one error that Corewise raises for input it cannot use, and the checks that raise it."""

import functools
import inspect
import math
from collections.abc import Callable, Collection
from numbers import Real
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class InputError(ValueError):
    """Input that Corewise cannot use. The text names the cause and the remedy."""


def choice(value: object, options: Collection[str], what: str) -> str:
    """Return `value` if it is one of `options`, and otherwise raise an InputError."""
    if not isinstance(value, str) or value not in options:
        raise InputError(f'Unknown {what} "{value}". Choose one of: {", ".join(options)}.')
    return value


def number(value: object, what: str, low: float, high: float, unit: str = "") -> float:
    """Return `value` as a float if it lies from `low` to `high`, or raise an InputError."""
    bounds = f"from {low:g} to {high:g} {unit}".strip()
    if isinstance(value, bool) or not isinstance(value, Real) or math.isnan(value):
        raise InputError(f'{what} is "{value}", which is not a number. Enter a number {bounds}.')
    if not low <= float(value) <= high:
        raise InputError(f"{what} is {float(value):g}. Enter a value {bounds}.")
    return float(value)


def refuse_unknown_options(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Make a misspelt keyword raise an InputError that lists the function's options.

    An option whose value is None counts as not given, whatever its name.
    """
    parameters = inspect.signature(function).parameters
    options = [name for name, known in parameters.items() if known.default is not known.empty]

    @functools.wraps(function)
    def checked(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        for name in [name for name in keywords if name not in parameters]:
            if keywords.pop(name) is not None:
                choice(name, options, "option")
        return function(*arguments, **keywords)

    return checked
