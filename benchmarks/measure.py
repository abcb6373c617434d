"""Timing, memory and verdicts for the benchmarks."""

import resource
import statistics
import sys
import time
from collections.abc import Callable


def seconds(job: Callable[[], object], repeats: int = 5) -> float:
    """The median wall time, after one run to warm up."""
    job()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def peak_megabytes() -> float:
    """The most memory that this process has held."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def at_most(what: str, value: float, target: float) -> bool:
    return _verdict(what, value, f"at most {target:g}", value <= target)


def at_least(what: str, value: float, target: float) -> bool:
    return _verdict(what, value, f"at least {target:g}", value >= target)


def _verdict(what: str, value: float, target: str, met: bool) -> bool:
    print(f"{what}: {value:.4g} (target {target}): {'met' if met else 'MISSED'}", flush=True)
    return met
