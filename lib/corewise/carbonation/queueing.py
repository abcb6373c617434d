"""Running the large calculations one at a time, so that many users do not multiply their memory."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache, wraps
from typing import TypeVar

Inputs = TypeVar("Inputs")
Result = TypeVar("Result")
# One thread, not a lock: the C library keeps freed memory for each thread that has used it.
_WORKER = ThreadPoolExecutor(max_workers=1, thread_name_prefix="carbonation")


def one_at_a_time(calculate: Callable[[Inputs], Result]) -> Callable[[Inputs], Result]:
    """Queue the calls of a function, and cache its results, which must hold no sampled points.

    An update works on 50 MB, and a class of students would start 30 at once.
    """
    # This cache serves those who waited in the queue for the same result.
    calculate_once = lru_cache(maxsize=8)(calculate)

    # This one spares a known result the wait.
    @lru_cache(maxsize=128)
    @wraps(calculate)
    def queued(inputs: Inputs) -> Result:
        return _WORKER.submit(calculate_once, inputs).result()

    return queued
