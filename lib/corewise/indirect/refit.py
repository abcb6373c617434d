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
    """By test, the sets that have enough cores with its readings."""
    rows = pd.read_csv(path, usecols=["set", "study", *COLUMNS]).rename(columns=COLUMNS)
    groups, found = rows.dropna(subset="strength").groupby(["study", "set"]), {}
    for test in TESTS:
        sets = [CoredSurvey(name, survey_of(cores, test)) for (name, _), cores in groups]
        found[test] = [s for s in sets if s.survey.n >= LARGE]
        if len({s.study for s in found[test]}) < 3:
            raise InputError(f'"{test}" needs sets of {LARGE} or more cores from three studies.')
    return found


def unseen_fits(sets: Mapping[str, Sequence[CoredSurvey]]) -> Fits:
    return {
        (test, name): fitting.fit([s for s in own if s.study != name])
        for test, own in sets.items()
        for name in {s.study for s in own}
    }


def of_set(cored: CoredSurvey, n: int, fits: Fits, draws: int = DRAWS) -> pd.DataFrame:
    drawn, _ = cored.draw(n, draws)
    rules = {m: study.rule_of(m, drawn.cores, {}) for m in (study.HEADLINE, study.LEARNED)}
    rules[LEARNED] = learned.rule(drawn, fits[drawn.test.id, cored.study])
    codes = {m: e for m, e in METHODS.items() if e.by_code and n >= e.least_pairs()}
    rules |= {method: entry.rule(drawn) for method, entry in codes.items()}
    return cored.rate(drawn, rules)


def judged(sets: Sequence[CoredSurvey], n: int, fits: Fits, draws: int = DRAWS) -> pd.DataFrame:
    """The means over the sets, and an interval over studies for the loss less the default's."""
    by_set = {(s.study, i): of_set(s, n, fits, draws) for i, s in enumerate(sets)}
    rows = pd.concat(by_set, names=["site", "set"])
    loss = rows["loss"].unstack("method")
    excess = over_sites(loss.sub(loss[study.HEADLINE], axis=0))
    means = rows.groupby("method").mean()
    means[["excess_loss_low", "excess_loss_high"]] = excess[["low", "high"]]
    return means.assign(sets=len(sets), studies=len({s.study for s in sets}))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("locations", type=Path)
    try:
        sets = read(parser.parse_args().locations)
    except (OSError, ValueError) as error:
        parser.error(f"The file cannot be used. {error}")
    shipped = {test: asdict(fitting.fit(own)) for test, own in sets.items()}
    print(*shipped.items(), "Fitting without each study, and judging on it", sep="\n", flush=True)
    fits = unseen_fits(sets)
    rows = {(test, n): judged(own, n, fits) for test, own in sets.items() for n in record.SIZES}
    learned.FILE.write_text(json.dumps(shipped, indent=2) + "\n")
    pd.concat(rows, names=["test", "n"]).round(5).to_csv(record.FILE, lineterminator="\n")


if __name__ == "__main__":
    main()
