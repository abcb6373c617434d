"""A region is one concrete: nothing in the file sorts its cores into groups that differ."""

import math
import statistics
from collections.abc import Iterator

from corewise.printing.notation import listed
from corewise.reading.assembly import basis
from corewise.reading.assembly.regions import subregion
from corewise.reading.doubts import grouping, guesses
from corewise.reading.doubts.grouping import Grouping
from corewise.reading.doubts.inquiry import Inquiry, Suspicion, subject_on
from corewise.reading.rows.entry import Entry, TableReading

CHECK = "mixed-region"
MOST_GROUPS = 6
# Groups differ if an analysis of variance on the logarithms says so at this level, and the highest
# mean is this many times the lowest.
LEVEL, APART = 0.01, 1.15
# With more regions than this, the level falls in proportion, so that size alone brings no doubt.
FEW_REGIONS = 5
MOST_COLUMNS = 40


def check(inquiry: Inquiry) -> None:
    """Doubt unread columns, gaps between rows and names that divide a region's strengths."""
    if inquiry.is_open(guesses.CHECK):
        return
    for reading in inquiry.draft.joined_tables():
        strengths = _comparable_strengths(reading.entries)
        # Two columns may make the same groups, as an age and a date do. One doubt is enough.
        seen: set[frozenset[Entry]] = set()
        for candidate in _groupings(reading) if strengths else ():
            mixed = _mixed_regions(candidate, strengths)
            groups = {frozenset(group) for region in mixed.values() for group in region.values()}
            if not groups <= seen:
                seen |= groups
                _ask(inquiry, reading, candidate, mixed, strengths)


def _comparable_strengths(entries: list[Entry]) -> dict[Entry, float]:
    """Return the strengths, on the cylinder basis if the shapes of all cores are known."""
    tested = {entry: fc for entry in entries if (fc := basis.tested_strength(entry))}
    factors = {entry: basis.factor_by_shape(entry) for entry in tested if not entry.basis}
    if len(factors) < len(tested) or not all(factors.values()):
        return tested
    return {entry: fc * (factors[entry] or 1) for entry, fc in tested.items()}


def _groupings(reading: TableReading) -> Iterator[Grouping]:
    assignment = reading.assignment
    # A remark on single cores does not hold for the cores below them.
    remarks = [c for c in assignment["remark"] if 2 * len(c.sample) > len(c.cells)]
    for column in [*reading.unread[:MOST_COLUMNS], *remarks, *assignment["core"]]:
        if len(set(column.sample)) <= max(len(column.cells) / 2, MOST_GROUPS):
            yield grouping.by_column(reading, column)
    if len(assignment["strength"]) < 2:
        yield grouping.by_blocks(reading)
        yield from grouping.by_names(reading)


def _mixed_regions(
    candidate: Grouping, strengths: dict[Entry, float]
) -> dict[str, dict[str, list[Entry]]]:
    """Return the regions whose groups differ, each with its groups."""
    regions = grouping.by_region(list(strengths))
    level = LEVEL * min(1, FEW_REGIONS / len(regions))
    mixed = {}
    for region, entries in regions.items():
        groups = candidate.groups(entries)
        if not 2 <= len(groups) <= min(MOST_GROUPS, len(entries) - 2):
            continue
        # One core alone is no series. Whether it is an outlier is for the screening to say.
        if candidate.column is None and sum(len(group) > 1 for group in groups.values()) < 2:
            continue
        if _differ([[strengths[entry] for entry in group] for group in groups.values()], level):
            mixed[region] = groups
    return mixed


def _differ(samples: list[list[float]], level: float) -> bool:
    means = list(map(statistics.fmean, samples))
    # Without scatter in any group, the column only restates the strength.
    if max(means) <= APART * min(means) or all(len(set(sample)) == 1 for sample in samples):
        return False
    # Few files come this far, and the import takes longer than reading them.
    from scipy.stats import f_oneway

    logarithms = [list(map(math.log, sample)) for sample in samples]
    return bool(f_oneway(*logarithms).pvalue < level)


def _ask(
    inquiry: Inquiry,
    reading: TableReading,
    candidate: Grouping,
    mixed: dict[str, dict[str, list[Entry]]],
    strengths: dict[Entry, float],
) -> None:
    column = candidate.column
    region, groups = next(iter(mixed.items()))
    means = [
        f'{statistics.fmean(strengths[entry] for entry in group):.1f} MPa for "{name}"'
        for name, group in groups.items()
    ]
    divider = column.name if column else f"the {candidate.source}"
    cores = f'the cores of "{region}"' if region else "the cores"
    sentence = (
        f"By {divider}, {cores} fall into groups of different strength. The means are "
        f"{listed(means)}. They may be different concretes, or of different ages."
    )
    entries = [entry for own in mixed.values() for group in own.values() for entry in group]
    suspicion = Suspicion(CHECK, sentence, candidate.cells(entries), entries)
    subject = subject_on(reading.table.sheet, column.label if column else candidate.source)
    options = {"split": f"Split by {divider}", "together": "Keep them together"}
    if inquiry.ask(suspicion, subject, options) == "split":
        _split(reading, candidate)


def _split(reading: TableReading, candidate: Grouping) -> None:
    """Split every region that has a few groups, since the user says that these matter."""
    for region, entries in grouping.by_region(reading.entries).items():
        count = len(candidate.groups([entry for entry in entries if entry.is_tested]))
        if 2 <= count <= MOST_GROUPS:
            for name, group in candidate.groups(entries).items():
                for entry in group:
                    entry.region = subregion(region, name)
