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
class _Latest:
    arguments: tuple[Any, ...] | None = None
    result: Any = None
    lock: Lock = field(default_factory=Lock)


def once(function: Callable[..., Result], *arguments: Any, name: str = "") -> Result:
    """The result of a pure library function. `name` tells apart its uses on one page."""
    latest = state.project().region().kept.setdefault((function, name), _Latest())
    # Those who ask at the same moment wait for the first.
    with latest.lock:
        if latest.arguments is None or not _same(arguments, latest.arguments):
            latest.result = function(*arguments)
            latest.arguments = arguments
        return latest.result


def _same(one: object, other: object) -> bool:
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_same, one, other))
    by_value = type(one) is type(other) and isinstance(one, str | int | float | Saved)
    return one is other or (by_value and one == other)
