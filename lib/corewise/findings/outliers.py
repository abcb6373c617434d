"""What the outlier tests find in a region, and what excluding would do."""

from collections.abc import Mapping

import pandas as pd

from corewise.printing import notation
from corewise.project.region import Region
from corewise.screening.criteria import CRITERIA
from corewise.screening.outliers import Screening, screen

ABOUT_FALSE_ALARMS = (
    "False alarms: how often the test flags a core in simulated clean samples like this one. "
    "Excluding a sound weak core errs on the unsafe side. BS 6089 was withdrawn in 2020."
)


def screenings(region: Region) -> dict[str, Screening]:
    """All outlier tests: the chosen one at the user's level, the others at their usual one."""
    chosen = region.settings.outliers
    return {
        test: screen(
            region.strengths, test, chosen.alpha if test == chosen.test else None, log=chosen.log
        )
        for test in CRITERIA
    }


def outlier_effect(region: Region, found: Screening) -> str:
    """What excluding the flagged cores would do, and how often the test is wrong."""
    if found.false_alarms is None:
        return ""
    rate = (
        f"It flags a core in {100 * found.false_alarms:.0f} of 100 clean samples of this size "
        "and scatter."
    )
    if not found.outliers:
        return rate
    without = region.fck_without(found.positions)
    with_all, without_them = (
        "none" if value is None else f"{value:.1f} MPa" for value in (region.fck, without)
    )
    flagged = "core" if len(found.outliers) == 1 else "cores"
    return f"f_ck,is is {with_all} with the flagged {flagged} and {without_them} without. {rate}"


def outlier_table(region: Region, found: Mapping[str, Screening]) -> pd.DataFrame:
    labels = region.labels

    def row(test: Screening) -> tuple[object, ...]:
        finding = f"{notation.cores(len(test.outliers))} flagged" if test.outliers else "No outlier"
        finding += f"; {test.suspicious[0]:.1f} MPa is suspicious" if test.suspicious else ""
        return (
            test.name,
            test.alpha,
            finding if test.applicable else test.notes[0],
            notation.listed([labels[i] for i in test.positions]),
            region.fck_without(test.positions) if test.outliers else None,
            None if test.false_alarms is None else round(100 * test.false_alarms),
        )

    columns = ["Test", "α", "Finding", "Flagged cores", "f_ck,is without them (MPa)"]
    table = pd.DataFrame(map(row, found.values()), columns=[*columns, "False alarms (%)"])
    return table.astype({columns[-1]: float, "False alarms (%)": float})
