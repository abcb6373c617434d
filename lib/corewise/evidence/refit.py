"""Recompute all that is derived from the core database: `python -m corewise.evidence.refit`."""

import json
from dataclasses import asdict
from pathlib import Path

import pandas as pd

from corewise.evidence.core_database import fitting
from corewise.evidence.core_database.sets import all_sets, large_sets
from corewise.evidence.planner import calibration
from corewise.evidence.record import summary, with_prior
from corewise.strength import learned


def main() -> None:
    """Fit the learned method, and rewrite every stored record."""
    fit = fitting.without(None)
    learned.FILE.write_text(json.dumps(asdict(fit), indent=2) + "\n")
    print(fit, flush=True)
    write_track_record()
    write_record_with_prior()
    write_planner_calibration()


def write_track_record() -> None:
    """Rate every method on every large set, for each number of cores."""
    rows = []
    for n in summary.SIZES:
        print(f"Track record with {n} cores", flush=True)
        rows += [summary.compute_rows(core_set, n) for core_set in large_sets(n)]
    _write(rows, summary.FILE)


def write_record_with_prior() -> None:
    """Rate both Bayesian updates with priors from the records."""
    print("Track record with a prior", flush=True)
    rows = [with_prior.compute_rows(each, n) for n in with_prior.SIZES for each in all_sets()]
    _write(rows, with_prior.FILE)


def write_planner_calibration() -> None:
    """Compare the planner's probabilities with what happens in the database."""
    print("The planner's calibration", flush=True)
    _write([calibration.compute_rows(core_set) for core_set in large_sets()], calibration.FILE)


def _write(rows: list[pd.DataFrame], path: Path) -> None:
    pd.concat(rows).round(6).to_csv(path, index=False, lineterminator="\n")


if __name__ == "__main__":
    main()
