"""Recompute all that is derived from the core database: `python -m corewise.evidence.refit`."""

import json
from dataclasses import asdict
from pathlib import Path

import pandas as pd

from corewise.evidence import record
from corewise.evidence.core_database import fitting, large_sets
from corewise.evidence.planner import calibration
from corewise.strength import learned


def main() -> None:
    fit = fitting.without(None)
    learned.FILE.write_text(json.dumps(asdict(fit), indent=2) + "\n")
    print(fit, flush=True)

    rows = []
    for n in record.SIZES:
        print(f"Track record with {n} cores", flush=True)
        rows += [record.computed(core_set, n) for core_set in large_sets(n)]
    _write(rows, record.FILE)

    print("The planner's promises", flush=True)
    _write([calibration.computed(core_set) for core_set in large_sets()], calibration.FILE)


def _write(rows: list[pd.DataFrame], path: Path) -> None:
    pd.concat(rows).round(6).to_csv(path, index=False, lineterminator="\n")


if __name__ == "__main__":
    main()
