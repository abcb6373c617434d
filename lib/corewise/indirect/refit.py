"""Fit and judge the indirect methods: `python -m corewise.indirect.refit LOCATIONS.csv`.

The file has a row per core, and the columns set, study, strength_mpa, rebound and upv_km_s.
"""

import argparse
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path

import pandas as pd

from corewise.errors import InputError
from corewise.evidence.core_database import LARGE
from corewise.evidence.record import over_sites, study
from corewise.indirect import fitting, learned, record
from corewise.indirect.fitting import CoredSurvey
from corewise.indirect.methods import LEARNED, METHODS
from corewise.indirect.survey import TESTS, survey_of

COLUMNS = {"strength_mpa": "strength", "rebound": "rebound", "upv_km_s": "upv"}
DRAWS = 4000
# The fit to every study but one, by test and study.
Fits = Mapping[tuple[str, str], learned.Fit]


def read(path: Path) -> dict[str, list[CoredSurvey]]:
    """Return, for each test, the sets that have enough cores with its readings."""
    rows = pd.read_csv(path, usecols=["set", "study", *COLUMNS]).rename(columns=COLUMNS)
    groups = rows.dropna(subset="strength").groupby(["study", "set"])
    by_test = {}
    for test in TESTS:
        sets = [CoredSurvey(name, survey_of(cores, test)) for (name, _), cores in groups]
        by_test[test] = [cored for cored in sets if cored.survey.n >= LARGE]
        if len({cored.study for cored in by_test[test]}) < 3:
            raise InputError(f'"{test}" needs sets of {LARGE} or more cores from three studies.')
    return by_test


def unseen_fits(by_test: Mapping[str, Sequence[CoredSurvey]]) -> Fits:
    """Fit the method once without each study, so that it can be judged on that study."""
    return {
        (test, left_out): fitting.fit([cored for cored in sets if cored.study != left_out])
        for test, sets in by_test.items()
        for left_out in {cored.study for cored in sets}
    }


def judge_set(cored: CoredSurvey, n: int, fits: Fits, draws: int = DRAWS) -> pd.DataFrame:
    """Return every method's measures on surveys with `n` cores, drawn from one set."""
    drawn, _ = cored.draw(n, draws)
    cores_alone = (record.CORES_ALONE, study.LEARNED)
    rules = {method: study.rule_of(method, drawn.cores, {}) for method in cores_alone}
    rules[LEARNED] = learned.rule(drawn, fits[drawn.test.id, cored.study])
    for method_id, method in METHODS.items():
        if method.by_code and n >= method.least_pairs():
            rules[method_id] = method.rule(drawn)
    return cored.rate(drawn, rules)


def judge(sets: Sequence[CoredSurvey], n: int, fits: Fits, draws: int = DRAWS) -> pd.DataFrame:
    """Return the measures' means over the sets.

    Two more columns give an interval, over the studies, for the loss less that of the rule set.
    """
    by_set = {(cored.study, i): judge_set(cored, n, fits, draws) for i, cored in enumerate(sets)}
    rows = pd.concat(by_set, names=["site", "set"])
    loss = rows["loss"].unstack("method")
    excess = over_sites(loss.sub(loss[record.CORES_ALONE], axis=0))
    means = rows.groupby("method").mean()
    means[["excess_loss_low", "excess_loss_high"]] = excess[["low", "high"]]
    return means.assign(sets=len(sets), studies=len({cored.study for cored in sets}))


def main() -> None:
    """Fit and judge the methods, and write the parameters and the track record."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("locations", type=Path)
    try:
        sets = read(parser.parse_args().locations)
    except (OSError, ValueError) as error:
        parser.error(f"The file cannot be used. {error}")
    shipped = {test: asdict(fitting.fit(own)) for test, own in sets.items()}
    print(*shipped.items(), "Fitting without each study, and judging on it", sep="\n", flush=True)
    fits = unseen_fits(sets)
    rows = {(test, n): judge(own, n, fits) for test, own in sets.items() for n in record.SIZES}
    learned.FILE.write_text(json.dumps(shipped, indent=2) + "\n")
    pd.concat(rows, names=["test", "n"]).round(5).to_csv(record.FILE, lineterminator="\n")


if __name__ == "__main__":
    main()
