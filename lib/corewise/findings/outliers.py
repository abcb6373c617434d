"""What the outlier tests find in a region, and what excluding would do."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from corewise import remarks
from corewise.printing import notation
from corewise.project.cautions import FLAGGED
from corewise.project.region import Region
from corewise.remarks import Remark
from corewise.screening.criteria import CRITERIA
from corewise.screening.outliers import WEAK_SPOT, Screening, screen

WITHOUT_FLAGGED = "Result without them, for comparison (MPa)"
_FALSE_ALARMS = "False alarms (%)"


def screenings(region: Region) -> dict[str, Screening]:
    """Run all outlier tests: the chosen one at the user's level, the others at their usual one."""
    inputs = region.settings.outliers
    levels = {inputs.test: inputs.alpha}
    return {
        test: screen(region.strengths, test, levels.get(test), log=inputs.log) for test in CRITERIA
    }


def verdict(region: Region, results: Mapping[str, Screening]) -> str:
    """Say what the chosen test finds, and what Weber's median test finds if that differs."""
    chosen, median = results[region.settings.outliers.test], results["median"]
    if median.applicable and sorted(median.positions) != sorted(chosen.positions):
        return f"{chosen.verdict} {median.verdict}"
    return chosen.verdict


def consequences(region: Region, results: Mapping[str, Screening]) -> str:
    """Say what excluding the flagged cores would do, and how often the test flags a sound core."""
    inputs = region.settings.outliers
    shown = _test_in_question(region, results)
    sentences = []
    if shown.outliers:
        sentences.append(_effect_of_excluding(region, shown))
    if shown.false_alarms is not None:
        sentences.append(
            f"{shown.name} flags a core in {100 * shown.false_alarms:.0f} of 100 clean samples of "
            "this size and scatter."
        )
    if inputs.log:
        sentences.append("The tests run on the logarithms.")
    if region.reasons:
        sentences.append("Excluded cores take no part.")
    return " ".join(sentences)


def cautions(region: Region, results: Mapping[str, Screening]) -> list[Remark]:
    """Return the chosen test's cautions, and that on weak spots wherever a weak core may go.

    Where a core is flagged the answer names f_ck,is, so the cautions on that follow.
    """
    chosen = results[region.settings.outliers.test]
    notes = list(chosen.notes) if chosen.applicable else []
    if WEAK_SPOT in results["median"].notes or region.has_excluded_weak_core:
        notes.append(WEAK_SPOT)
    if _test_in_question(region, results).outliers:
        notes += [caution for caution in region.strength_cautions if caution.id != FLAGGED]
    return remarks.of_kind(notes, "caution")


def outlier_table(region: Region, results: Mapping[str, Screening]) -> pd.DataFrame:
    """Return a row per test: what it flags, the result without that, and its false alarms."""
    labels = region.labels
    rows = []
    for screening in results.values():
        without = region.fck_without(screening.positions) if screening.outliers else None
        rate = screening.false_alarms
        rows.append(
            {
                "Test": screening.name,
                "α": screening.alpha,
                "Finding": _finding(screening),
                "Flagged cores": notation.listed([labels[i] for i in screening.positions]),
                WITHOUT_FLAGGED: np.nan if without is None else without,
                _FALSE_ALARMS: np.nan if rate is None else float(round(100 * rate)),
            }
        )
    return pd.DataFrame(rows)


def _test_in_question(region: Region, results: Mapping[str, Screening]) -> Screening:
    """Return the chosen test, or the median test if only that one flags a core."""
    chosen, median = results[region.settings.outliers.test], results["median"]
    return median if median.outliers and not chosen.outliers else chosen


def _finding(screening: Screening) -> str:
    if not screening.applicable:
        return screening.notes[0]
    finding = "No outlier"
    if screening.outliers:
        finding = f"{notation.cores(len(screening.outliers))} flagged"
    if screening.suspicious:
        finding += f"; {screening.suspicious[0]:.1f} MPa is suspicious"
    return finding


def _effect_of_excluding(region: Region, screening: Screening) -> str:
    cores, them = ("core", "it") if len(screening.outliers) == 1 else ("cores", "them")
    if region.fck is None:
        with_all = f"With the flagged {cores} there is no f_ck,is."
    else:
        with_all = f"With the flagged {cores}, f_ck,is = {region.fck:.1f} MPa."
    without = region.fck_without(screening.positions)
    if without is None:
        return f"{with_all} Without {them} there would be no result."
    return f"{with_all} For comparison, the result without {them} would be {without:.1f} MPa."
