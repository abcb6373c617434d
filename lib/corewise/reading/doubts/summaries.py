"""Whether a number sums up other numbers, as their mean or another usual statistic does."""

import statistics
from collections.abc import Sequence

import numpy as np

from corewise.reading.rows.summary_rows import MEAN_TOLERANCE

LEAST_VALUES = 3
MOST_SUMMARY_ROWS = 4


def usual_statistics(values: Sequence[float]) -> list[float]:
    """Return the mean, and then what else laboratories print below these values.

    The list is empty for fewer than three values, and for values that are all equal.
    """
    if len(values) < LEAST_VALUES or min(values) == max(values):
        return []
    mean, sd = statistics.fmean(values), float(np.std(values, ddof=1))
    others = [statistics.median(values), min(values), max(values), len(values)]
    return [mean, sd, 100 * sd / mean, *others]


def is_among(value: float, candidates: Sequence[float]) -> bool:
    """Say whether a value equals one of the candidates, if that is printed to one decimal."""
    return any(abs(value - candidate) <= MEAN_TOLERANCE for candidate in candidates)


def count_summaries_at_end(values: Sequence[float]) -> int:
    """Return how many of the last values are statistics of the others, with the mean among them.

    A lower value straight after the mean counts too: it may be a characteristic value.
    """
    for count in range(MOST_SUMMARY_ROWS, 0, -1):
        head, tail = values[:-count], values[-count:]
        if len(head) < LEAST_VALUES or not is_among(statistics.fmean(head), tail):
            continue
        candidates = usual_statistics(head)
        if all(is_among(value, candidates) for value in tail):
            return count
        if candidates and count == 2 and is_among(tail[0], candidates[:1]) and tail[1] < tail[0]:
            return count
    return 0
