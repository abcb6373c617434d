"""Doing equal work once, for a class that opens one example on one server.

Equal projects share their Region objects, through a bounded cache. What is worked out for a region
is kept with it, so it goes when the region goes, and only an equal project can ever reach it.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Lock
from typing import Any, TypeVar

from corewise.saved import Saved
from corewise.ui import state

Result = TypeVar("Result")


@dataclass
class _LastCall:
    arguments: tuple[Any, ...] | None = None
    result: Any = None
    lock: Lock = field(default_factory=Lock)


def once(function: Callable[..., Result], *arguments: Any, name: str = "") -> Result:
    """Call a pure library function, or reuse its last result if the arguments are the same.

    `name` tells apart several uses of one function on one page.
    """
    last_call = state.project().region().kept.setdefault((function, name), _LastCall())
    # Visitors who ask at the same moment wait for the first one's result.
    with last_call.lock:
        if last_call.arguments is None or not _are_same(arguments, last_call.arguments):
            last_call.result = function(*arguments)
            last_call.arguments = arguments
        return last_call.result


def _are_same(one: object, other: object) -> bool:
    """Compare plain values by value, and all else, such as frames and regions, by identity."""
    if one is other:
        return True
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_are_same, one, other))
    is_plain_value = isinstance(one, str | int | float | Saved)
    return is_plain_value and type(one) is type(other) and one == other
