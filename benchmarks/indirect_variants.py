"""Each ingredient of `learned-indirect`, judged on studies that it was not fitted to.

Run `python -m benchmarks.indirect_variants LOCATIONS.csv`, with the file that the refit takes.
Each variant adds one ingredient to the one before.
"""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from corewise.evidence.record import over_sites
from corewise.indirect import fitting, learned, refit
from corewise.indirect.fitting import CoredSurvey
from corewise.indirect.survey import TESTS, Survey
from corewise.strength.result import Rule, result

SIZES = (3, 5, 8)
SHOWN = ["loss", "cores_below", "error", "far_too_high"]


def without_floor(survey: Survey, fit: learned.Fit) -> Rule:
    line = learned.line(survey, fit)
    squares = learned.update(line.sums, fit).squares
    pooled = replace(line, scatter=np.sqrt(squares / line.dof))
    return Rule([result("", np.exp(pooled.mixed_quantile(survey.readings)))])


def variants(sets: Sequence[CoredSurvey]) -> dict[tuple[int, str, int], pd.DataFrame]:
    rows = {}
    for name in {s.study for s in sets}:
        others = [s for s in sets if s.study != name]
        plain = fitting.fit(others, by_strength=False)
        fits = {
            "floor": replace(plain, factor=1.0),
            "factor": plain,
            "strength": fitting.fit(others),
        }
        for i, cored in enumerate(sets):
            for n in SIZES if cored.study == name else ():
                drawn, _ = cored.draw(n, refit.DRAWS)
                rules = {variant: learned.rule(drawn, fit) for variant, fit in fits.items()}
                rules = {"plain": without_floor(drawn, plain), **rules}
                rows[n, name, i] = cored.rate(drawn, rules)
    return rows


def show(title: str, rows: dict[tuple[int, str, int], pd.DataFrame]) -> None:
    """In per cent, with intervals over the studies for the changes from the row above."""
    every = 100 * pd.concat(rows, names=["n", "site", "set"])
    for n in SIZES:
        own = every.xs(n)
        table = own.groupby("method", sort=False)[SHOWN].mean()
        for measure in ("loss", "error"):
            change = over_sites(own[measure].unstack("method")[table.index].diff(axis=1))
            table[[f"Δ{measure} low", f"Δ{measure} high"]] = change[["low", "high"]].iloc[1:]
        print(f"\n{title}, {n} cores\n{table.round(3).to_string()}", flush=True)


def main() -> None:
    sets = refit.read(Path(sys.argv[1]))
    for test in TESTS:
        show(test, variants(sets[test]))


if __name__ == "__main__":
    main()
