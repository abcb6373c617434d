"""Every method's result for a region: one governs, and the others are for comparison."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from corewise import remarks
from corewise.evidence import record
from corewise.findings import indirect
from corewise.indirect.methods import ALL_METHODS
from corewise.project.region import Region
from corewise.remarks import Remark
from corewise.steps import Step
from corewise.strength.basis import basis_of
from corewise.strength.methods import CURRENT, METHODS, RESEARCH, WITHDRAWN
from corewise.strength.result import Estimate
from corewise.strength.rule_sets import RULE_SETS

GROUPS = (CURRENT, WITHDRAWN, RESEARCH)
GOVERNING_HEADING = "Governing result"
RESULT = "Result (MPa)"

# The roles that a method can have.
GOVERNS = "Governs"
COMPARISON = "For comparison"
OUT_OF_RANGE = "Outside its range"
NO_LONGER_VALID = "Withdrawn"

_MEASURES = ("far_too_high", "wasteful")
RECORD_COLUMNS = [indirect.RECORD_COLUMNS[measure] for measure in _MEASURES]
FORMATS = dict.fromkeys(RECORD_COLUMNS, ".0f")

RECORD_BASIS = remarks.basis(
    "track-record",
    "The track record of the methods is Corewise's own study on the cores of Weber (2019), and "
    "no part of any code.",
)


def governs(region: Region, estimate: Estimate) -> bool:
    """Say whether this estimate is the region's governing result."""
    return estimate.method == region.method


def by_heading(region: Region, groups: Collection[str] = GROUPS) -> dict[str, list[Estimate]]:
    """Return the governing result, then the other results of these groups, under their headings."""
    estimates = list(region.estimates.values())
    headings = {GOVERNING_HEADING: [each for each in estimates if governs(region, each)]}
    others = [each for each in estimates if not governs(region, each)]
    for group in groups:
        headings[group] = [each for each in others if ALL_METHODS[each.method].group == group]
    return {heading: members for heading, members in headings.items() if members}


def in_order(region: Region, groups: Collection[str] = GROUPS) -> list[Estimate]:
    """Return the results of `by_heading` as one list."""
    return [estimate for members in by_heading(region, groups).values() for estimate in members]


def standing(estimate: Estimate) -> str:
    """Return the role that an estimate has if it does not govern.

    A withdrawn rule is called so even where these cores are within its former range.
    """
    if ALL_METHODS[estimate.method].group == WITHDRAWN:
        return NO_LONGER_VALID
    return COMPARISON if estimate.applicable else OUT_OF_RANGE


def role(region: Region, estimate: Estimate) -> str:
    """Return the words that say what part an estimate plays in this region."""
    if not governs(region, estimate):
        return standing(estimate)
    if standing(estimate) == COMPARISON:
        return GOVERNS
    return f"{GOVERNS}, but {standing(estimate).lower()}"


def choices(region: Region) -> dict[str, str]:
    """Return the methods' names by id, for a drop-down. Those of no current code are marked."""
    marks = {CURRENT: "", WITHDRAWN: " (withdrawn)", RESEARCH: " (research)"}
    return {
        method: ALL_METHODS[method].name + marks[group]
        for group in GROUPS
        for method in region.estimates
        if ALL_METHODS[method].group == group
    }


def method_table(region: Region, groups: Collection[str] = GROUPS) -> pd.DataFrame:
    """Return each method's result, its role, and its own track record on real structures."""
    records = _track_record(region)
    rows = [
        (
            estimate.name,
            estimate.fck or np.nan,
            role(region, estimate),
            *_misses(region, estimate.method, records),
        )
        for estimate in in_order(region, groups)
    ]
    return pd.DataFrame(rows, columns=["Method", RESULT, "Role", *RECORD_COLUMNS])


def record_caption(region: Region) -> str:
    """Explain the table's track record, and give that of the rule set beside it."""
    size = record.nearest_size(region.n)
    nearest = "" if size == region.n else f" (the nearest number to {region.n:,})"
    too_high, too_low = (100 * _track_record(region).at["headline", m] for m in _MEASURES)
    caption = (
        f"Track record of each method on its own: how often {size} cores{nearest} of a real "
        "structure miss the value from all its cores, with default options and no prior. The rule "
        f"set {RULE_SETS[region.rules].name} as a whole, which switches between methods, is too "
        f"high in {too_high:.0f} % and too low in {too_low:.0f} % of the cases."
    )
    if region.has_survey:
        caption += " The methods with a survey were judged on other structures."
    return caption


def cautions_of(estimate: Estimate) -> list[str]:
    """Return the cautions on a method that does not govern.

    A method with a survey has many, and a page of its own. So only its first is returned.
    """
    cautions: list[str] = list(remarks.of_kind(estimate.notes, "caution"))
    return cautions if estimate.method in METHODS else cautions[:1]


def comparison_notes(region: Region, groups: Collection[str] = GROUPS) -> list[str]:
    """Return each caution on the compared methods once, after the names of those it concerns."""
    concerned: dict[str, list[str]] = {}
    for estimate in in_order(region, groups):
        if not governs(region, estimate):
            for caution in cautions_of(estimate):
                concerned.setdefault(caution, []).append(estimate.name)
    return [f"{', '.join(names)}: {caution}" for caution, names in concerned.items()]


def basis_remarks(estimate: Estimate) -> list[Remark]:
    """Return the standing facts about the rule behind an estimate."""
    method = ALL_METHODS[estimate.method]
    editions, own = basis_of(estimate.method, method), remarks.of_kind(estimate.notes, "basis")
    # A research method has no edition, and its own remark names its source in full.
    if method.group == RESEARCH and own:
        editions = tuple(each for each in editions if each.id != f"edition-{estimate.method}")
    return remarks.of_kind([*editions, *own], "basis")


def as_comparison(steps: Sequence[Step]) -> list[Step]:
    """Return worked steps whose result does not borrow the governing result's symbol."""
    if not steps:
        return []
    *earlier, last = steps
    return [*earlier, replace(last, symbol="f_comp", label=f"{last.label}, for comparison")]


def options_in_use(region: Region) -> str:
    """Name the options with which the methods were calculated, in a sentence."""
    options = region.options
    parts = [f"confidence {options['confidence']:g}", f"ALSR slope {options['slope']:g} per MPa"]
    if options["known_cov"]:
        parts.append(f"for EN 1990 a known coefficient of variation of {options['known_cov']:g}")
    elif options["min_cov"]:
        parts.append(f"for EN 1990 a minimum coefficient of variation of {options['min_cov']:g}")
    return f"Options: {', '.join(parts)}."


def _track_record(region: Region) -> pd.DataFrame:
    return record.track_record(record.nearest_size(region.n), rules=region.rules)


def _misses(region: Region, method: str, records: pd.DataFrame) -> list[float]:
    """Return how often a method is far too high and far too low, in per cent, if that is known."""
    if method not in METHODS:
        shares = indirect.record_shares(region, method)
        return [shares[measure] for measure in _MEASURES]
    # The track record was made without priors.
    uses_prior = region.prior is not None and METHODS[method].takes_prior
    if uses_prior or method not in records.index:
        return [np.nan] * len(_MEASURES)
    return [100 * records.at[method, measure] for measure in _MEASURES]
