"""The methods' numerical options, and the values that each may take."""

from collections.abc import Mapping
from typing import Any

from pydantic import Field

from corewise import errors

OPTION_RANGES = {
    "confidence": (0.05, 0.999),
    "diameter": (1.0, 1000.0),
    "known_cov": (0.001, 1.0),
    "min_cov": (0.001, 1.0),
    "slope": (0.001, 10.0),
}


def check_options(options: Mapping[str, Any]) -> None:
    """Raise an InputError for the first numerical option that is set and outside its range."""
    for name, limits in OPTION_RANGES.items():
        if options.get(name) is not None:
            errors.number(options[name], f'Option "{name}"', *limits)


def option_field(name: str, default: float | None) -> Any:
    """Return the field of a saved model that holds this option within its range."""
    lowest, highest = OPTION_RANGES[name]
    return Field(default, ge=lowest, le=highest)
