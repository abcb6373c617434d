"""Timing, memory and verdicts for the benchmarks."""

import resource
import statistics
import sys
import time
from collections.abc import Callable


def seconds(job: Callable[[], object], repeats: int = 5) -> float:
    """Return the median wall time, after one run to warm up."""
    job()
    return statistics.median(_time_once(job) for _ in range(repeats))


def in_turns(
    small: Callable[[], object], large: Callable[[], object], turns: int = 5
) -> tuple[float, float]:
    """Return the median wall times of both jobs.

    They take turns, so that a drift of the machine slows both alike.
    """
    small()
    small_times, large_times = [], []
    for _ in range(turns):
        small_times += [_time_once(small) for _ in range(3)]
        large_times.append(_time_once(large))
    return statistics.median(small_times), statistics.median(large_times)


def _time_once(job: Callable[[], object]) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def peak_megabytes() -> float:
    """Return the most memory that this process has held."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def at_most(what: str, value: float, target: float) -> bool:
    """Print a figure with its upper limit, and return whether it keeps to that."""
    return _verdict(what, value, f"at most {target:g}", value <= target)


def at_least(what: str, value: float, target: float) -> bool:
    """Print a figure with its lower limit, and return whether it keeps to that."""
    return _verdict(what, value, f"at least {target:g}", value >= target)


def _verdict(what: str, value: float, target: str, met: bool) -> bool:
    print(f"{what}: {value:.4g} (target {target}): {'met' if met else 'MISSED'}", flush=True)
    return met
