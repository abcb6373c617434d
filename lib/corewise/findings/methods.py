"""Every method's result for a region."""

import numpy as np
import pandas as pd

from corewise.evidence import record
from corewise.evidence.record import study
from corewise.findings import FCK, indirect
from corewise.project.region import Region
from corewise.strength.methods import CURRENT, METHODS
from corewise.strength.result import Estimate
from corewise.strength.rule_sets import RULE_SETS

_MEASURES = ("far_too_high", "wasteful")
RECORD_COLUMNS = [indirect.RECORD_COLUMNS[measure] for measure in _MEASURES]
FORMATS = dict.fromkeys(RECORD_COLUMNS, ".0f")


def groups(region: Region) -> dict[str, list[Estimate]]:
    """The results under their headings, the rule set's own methods first."""
    own = RULE_SETS[region.rules].methods
    found = {
        f"Rule set {RULE_SETS[region.rules].name}": [region.estimates[method] for method in own]
    }
    for method in sorted(region.estimates, key=METHODS.__contains__):
        if method not in own:
            group = METHODS[method].group if method in METHODS else "With the survey"
            group = "Other current codes" if group == CURRENT else group
            found.setdefault(group, []).append(region.estimates[method])
    return found


def in_order(region: Region) -> list[Estimate]:
    return [estimate for group in groups(region).values() for estimate in group]


def governing_row(region: Region) -> list[int]:
    governs = region.governing and region.governing.estimate.method
    return [row for row, found in enumerate(in_order(region)) if found.method == governs]


def method_table(region: Region) -> pd.DataFrame:
    """Every method's value, its record on real structures, and what to know about it."""
    records = record.means(record.nearest_size(region.n), study.default_of(region.options))
    by_default = region.governing and region.governing.chosen is None

    def row(found: Estimate) -> tuple[object, ...]:
        governs = region.governing and region.governing.estimate.method == found.method
        key = study.HEADLINE if governs and by_default else found.method
        shares = [np.nan, np.nan]
        if key in records.index and not (key == "bayes" and region.prior):
            shares = [100 * records.at[key, measure] for measure in _MEASURES]
        notes = found.notes
        if found.method not in METHODS:
            shares = [indirect.record_shares(region, found.method)[m] for m in _MEASURES]
            notes = indirect.in_brief(found)
        notes = notes if found.applicable else ["Does not apply.", *notes]
        return found.name, found.fck or np.nan, *shares, " ".join(notes)

    columns = ["Method", FCK, *RECORD_COLUMNS, "Note"]
    return pd.DataFrame(map(row, in_order(region)), columns=columns)


def record_basis(region: Region) -> str:
    size = record.nearest_size(region.n)
    nearest = "" if size == region.n else f" (the nearest to your {region.n:,})"
    whole = ""
    if region.governing and region.governing.chosen is None:
        whole = " The governing row has the record of the rule set's choice as a whole."
    if region.has_survey:
        whole += " The methods with a survey were judged on other structures: see Indirect tests."
    return (
        f"Too high and too low: how often {size} cores{nearest} of a real structure miss the value "
        f"from all its cores, with default options and no prior.{whole}"
    )


def method_options(region: Region) -> str:
    chosen = region.settings.methods
    parts = [f"confidence {chosen.confidence:g}", f"ALSR slope {chosen.slope:g} per MPa"]
    if chosen.known_cov:
        parts.append(f"for EN 1990 a known V of {chosen.known_cov:g}")
    elif chosen.min_cov:
        parts.append(f"for EN 1990 a least V of {chosen.min_cov:g}")
    return f"Options: {', '.join(parts)}."
