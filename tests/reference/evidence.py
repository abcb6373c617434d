"""Weber's resampling tables, and the track record against a separate calculation."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from corewise import evidence
from corewise.evidence.core_database import subsets
from corewise.evidence.record import by_set, study
from corewise.findings import record as findings
from corewise.strength import a20
from corewise.strength.en13791 import normal_term
from corewise.strength.methods import METHODS
from corewise.strength.result import only
from corewise.strength.sample import Sample
from tests.reference import Row, Section

PRINTED = Path(__file__).parents[1] / "evidence" / "data" / "study_expected.csv"
OURS = {
    "en1990_normal": "en1990-normal",
    "en1990_lognormal": "en1990-lognormal",
    "baw_lognormal": "baw",
    "en13791_2008_b": "en13791-2008",
    "normal_smin3": "en13791-draft2016",
    "en13791_2018_draft": "en13791",
}
UP_TO_HIGH_COV = {
    "normal_vmin_vmax": ("DIN A20, rule A", lambda sample: only(*normal_term(sample))),
    "a20_modified_b": ("DIN A20, rule B", a20.for_low_scatter),
}
COMPLETE_UP_TO = 2002
# The separate calculation of the track record did not have these sets.
FURTHER = ["S04", "S07", "S10", "S20", "S25", "S32", "S36", "S38", "S42"]


class Tabulated(Sample):
    @property
    def k_n(self):
        return {3: 3.37, 5: 2.33, 8: 2.00}[self.n]


def recomputed():
    """Weber's rows, with our values in further columns."""
    tested = evidence.database().groupby("set")["tested"]
    rows = []
    for (name, n), printed in pd.read_csv(PRINTED).groupby(["set_id", "n"]):
        cores = tested.get_group(name).to_numpy()
        sample = Tabulated(cores[subsets.every(cores.size, n)].T)
        for row in printed.to_dict("records"):
            assert len(sample.values) == row["combinations"]
            if row["method"] in OURS:
                method = METHODS[OURS[row["method"]]]
                label, fck = method.name, method.apply(sample).fck
            else:
                label, rule = UP_TO_HIGH_COV[row["method"]]
                fck = rule(sample).fck[~sample.scatters_widely]
            over = 100 * np.mean(fck > study.reference_of(cores))
            ours = {"min": fck.min(), "max": fck.max(), "mean": fck.mean(), "overshoot_pct": over}
            rows.append(
                row | {"label": label} | {f"{k} off": abs(v - row[k]) for k, v in ours.items()}
            )
    return pd.DataFrame(rows)


def weber():
    rows = []
    for label, found in recomputed().groupby("label"):
        small = found[found["combinations"] <= COMPLETE_UP_TO]
        large = found[found["combinations"] > COMPLETE_UP_TO]
        checks = [
            (
                "few subsets: minimum, maximum, mean (MPa)",
                small[["min off", "max off", "mean off"]],
                0.1,
            ),
            ("few subsets: share too high (points)", small["overshoot_pct off"], 1),
            ("many subsets: mean (MPa)", large["mean off"], 0.35),
            ("many subsets: share too high (points)", large["overshoot_pct off"], 3),
        ]
        rows += [
            Row(f"{label}, {what}", "0.00", round(float(off.to_numpy().max()), 9), tolerance)
            for what, off, tolerance in checks
        ]
    sets = pd.read_csv(PRINTED)["set_id"].nunique()
    text = (
        f"Weber (2019) rates all subsets of 3, 5 and 8 cores from {sets} sets. Each row is our "
        "largest deviation from those tables, with the tabulated factors and the strengths as "
        "tested. Beyond 2,002 subsets the printed extremes lie inside the true range, as a random "
        "choice of subsets would, so only means and shares are compared there."
    )
    return Section("Weber's resampling study", text, rows)


def shared(n):
    rows = by_set(n)
    return rows[~rows["set"].isin(FURTHER)].groupby("method")[list(study.MEASURES)].mean()


def record():
    separately = {
        (3, "headline"): ("2.66", "4.2", "26.1", "7.7", "28.9"),
        (3, "en1990-lognormal"): ("2.91", "5.9", "28.4", "9.8", "33.3"),
        (5, "headline"): ("2.43", "5.7", "16.5", "8.9", "10.8"),
        (8, "headline"): ("2.25", "4.5", "11.2", "4.1", "3.3"),
    }
    measures = ("loss", "cores_below", "error", "far_too_high", "wasteful")
    rows = [
        Row(
            f"{study.name_of(method)}, {n} cores: {findings.MEASURES[measure][0].lower()} (%)",
            value,
            100 * shared(n).at[method, measure],
            0.01 if measure == "loss" else 0.25,
        )
        for (n, method), values in separately.items()
        for measure, value in zip(measures, values, strict=True)
    ]
    text = f"Against a separate calculation, on the sets that it had: all but {', '.join(FURTHER)}."
    return Section("Track record", text, rows)


@cache
def sections():
    return [weber(), record()]
