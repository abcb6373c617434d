"""Cores count once: a core that is listed again would make the sample look larger than it is."""

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from corewise.cores.core import Core
from corewise.cores.names import name_key, pairing_key
from corewise.printing.notation import listed
from corewise.reading.assembly.basis import tested_strength
from corewise.reading.doubts.inquiry import Inquiry, Suspicion
from corewise.reading.doubts.row_names import row_names
from corewise.reading.rows.entry import Entry

CHECK = "repeated-cores"
SHORTEST_RUN = 3
# A run counts as repeated if it would come twice by accident at most this often.
ACCIDENT = 0.01
# From this many strengths on, their own frequencies say how often two are equal.
MANY = 200
# Ratios of rounded strengths are one factor if the highest is at most this times the lowest.
SAME_FACTOR = 1.01
_OPTIONS = {"once": "Count each core once", "all": "Count all rows"}


class _Result(NamedTuple):
    """A core as it is compared: keys for its region and name, and its strength in 0.1 MPa."""

    region: str
    name: str
    strength: int


def check(inquiry: Inquiry) -> None:
    """Doubt the cores whose name and strength, or whose run of strengths, came before."""
    tested = [(entry, fc) for entry in inquiry.draft.entries if (fc := tested_strength(entry))]
    names: dict[Entry, str] = {}
    for reading in inquiry.draft.joined_tables():
        names |= row_names(reading)
    pairs = _repeats([_result(e.region, e.name or names[e], fc) for e, fc in tested])
    if not pairs:
        return
    again = [tested[index][0] for index in sorted(pairs)]
    first = [tested[index][0] for index in sorted(set(pairs.values()))]
    sentence = (
        f"The results in {listed([entry.row_label for entry in again], 4)} repeat those in "
        f"{listed([entry.row_label for entry in first], 4)}. If these are the same cores, they "
        "are counted more than once."
    )
    suspicion = Suspicion(CHECK, sentence, [entry.address() for entry in again], again + first)
    if inquiry.ask(suspicion, CHECK, _OPTIONS) == "once":
        inquiry.draft.remove(again)


def find_repeats(new: Sequence[Core], earlier: Sequence[Core]) -> dict[int, int]:
    """Return, for each of the `new` cores that seems to be among the `earlier` ones, both indices.

    It seems so by name and strength, by a run of strengths, or if all strengths are there already.
    """
    earlier_indices = [index for index, core in enumerate(earlier) if core.tested]
    new_indices = [index for index, core in enumerate(new) if core.tested]
    results = [_result(c.region, c.name, c.tested) for c in (*earlier, *new) if c.tested]
    start = len(earlier_indices)
    pairs = _in_any_order(results, start) | _repeats(results)
    return {
        new_indices[later - start]: earlier_indices[first]
        for later, first in sorted(pairs.items())
        if first < start <= later
    }


def _result(region: str, name: str, strength: float) -> _Result:
    return _Result(name_key(region), pairing_key(name), max(round(10 * strength), 1))


def _repeats(results: list[_Result]) -> dict[int, int]:
    """Return the index of each repeated result, with the index of its first mention."""
    return _by_runs(results) | _by_neighbours(results) | _by_proportion(results) | _by_name(results)


def _by_neighbours(results: list[_Result]) -> dict[int, int]:
    """Find the repeats in a list that has every strength several times in a row."""
    streaks = [len(list(streak)) for _, streak in groupby(result.strength for result in results)]
    times = math.gcd(*streaks)
    if len(streaks) < SHORTEST_RUN or times < 2:
        return {}
    return {index: index - index % times for index in range(len(results)) if index % times}


def _by_proportion(results: list[_Result]) -> dict[int, int]:
    """Find names that all come again, with their strengths times one factor, as when converted."""
    mentions = defaultdict(list)
    for index, result in enumerate(results):
        if result.name:
            mentions[result.region, result.name].append(index)
    repeated = [indices for indices in mentions.values() if len(indices) > 1]
    if len(repeated) < SHORTEST_RUN:
        return {}
    pairs: dict[int, int] = {}
    for turn in range(1, min(map(len, repeated))):
        own_pairs = {indices[turn]: indices[0] for indices in repeated}
        ratios = [results[i].strength / results[first].strength for i, first in own_pairs.items()]
        if max(ratios) <= SAME_FACTOR * min(ratios):
            pairs |= own_pairs
    return pairs


def _by_name(results: list[_Result]) -> dict[int, int]:
    """Find results whose name and strength both came before."""
    strengths = defaultdict(set)
    for region, name, strength in results:
        strengths[region, name].add(strength)
    first_in_region: dict[_Result, int] = {}
    first_anywhere: dict[tuple[str, int], int] = {}
    within, across = {}, {}
    names: Counter[str] = Counter()
    for index, result in enumerate(results):
        # A text that stands beside many different strengths names no single core.
        if not result.name or len(strengths[result.region, result.name]) > 2:
            continue
        names[result.name] += 1
        if (first := first_in_region.setdefault(result, index)) != index:
            within[index] = first
        elif (first := first_anywhere.setdefault((result.name, result.strength), index)) != index:
            across[index] = first
    # Where each region has its own K1, K2 and so on, a few of their strengths agree by accident.
    namesakes = names.total() - len(names) - len(within)
    return within | across if 2 * len(across) > namesakes else within


def _by_runs(results: list[_Result]) -> dict[int, int]:
    """Find runs of strengths that came before in the same order."""
    values = [result.strength for result in results]
    length = _telling_length(len(values), _chance_of_equal(results))
    starts: dict[tuple[int, ...], int] = {}
    pairs: dict[int, int] = {}
    for start in range(len(values) - length + 1):
        run = tuple(values[start : start + length])
        first = starts.setdefault(run, start)
        if first + length <= start and len(set(run)) > 1:
            for step in range(length):
                pairs.setdefault(start + step, pairs.get(first + step, first + step))
    return pairs


def _telling_length(count: int, chance: float) -> int:
    """Return the shortest run that `count` values would hardly repeat by accident.

    That is three for a usual file, and more for very many or for coarsely rounded strengths.
    """
    length = SHORTEST_RUN
    while math.comb(max(count - 2 * length + 2, 0), 2) * chance**length > ACCIDENT:
        length += 1
    return length


def _chance_of_equal(results: list[_Result]) -> float:
    """Estimate how often two different cores of one region have the same strength."""
    by_region = defaultdict(list)
    for result in results:
        by_region[result.region].append(result.strength)
    means = {region: statistics.fmean(values) for region, values in by_region.items()}
    squares = sum((result.strength - means[result.region]) ** 2 for result in results)
    if not squares:
        return 0.5
    sd = math.sqrt(squares / (len(results) - len(by_region)))
    step = math.gcd(10, *(result.strength for result in results))
    # For normally distributed values that are rounded to `step`.
    chance = step / (2 * math.sqrt(math.pi) * sd)
    if len(results) >= MANY:
        counts = Counter(result.strength for result in results).values()
        chance = max(chance, sum(math.comb(n, 2) for n in counts) / math.comb(len(results), 2))
    return min(chance, 0.5)


def _in_any_order(results: list[_Result], start: int) -> dict[int, int]:
    """Pair the results from `start` on with earlier ones, if every one of them finds its own."""
    count = len(results) - start
    chance_of_all = min(start * _chance_of_equal(results), 1) ** count
    is_whole_copy = count == start > SHORTEST_RUN
    if count < SHORTEST_RUN or (chance_of_all > ACCIDENT and not is_whole_copy):
        return {}
    unpaired = defaultdict(list)
    for index in reversed(range(start)):
        unpaired[results[index].strength].append(index)
    pairs = {}
    for index in range(start, len(results)):
        if not unpaired[results[index].strength]:
            return {}
        pairs[index] = unpaired[results[index].strength].pop()
    return pairs
