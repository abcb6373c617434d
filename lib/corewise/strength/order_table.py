"""The weights of the order-statistics method, and the seeded simulation that makes them.

Derechennik and Tur tabulate two confidences. The rest of the table is our reconstruction:
it moves along the line through their two rows until standard normal samples give the wanted
confidence. `python -m corewise.strength.order_table` writes it anew.
"""

from functools import cache
from pathlib import Path

import numpy as np

from corewise.strength.sample import MIN_CORES, Z_95, Floats

MAX_CORES = 15
CONFIDENCES = np.arange(5, 100, 5) / 100
# λ₁ and λ₂ for n = 3 to 15.
PUBLISHED = {
    0.50: (
        (0.38, 0.38, 0.34, 0.28, 0.23, 0.17, 0.11, 0.05, 0.00, -0.05, -0.10, -0.14, -0.19),
        (0.68, 0.66, 0.62, 0.56, 0.50, 0.44, 0.39, 0.34, 0.29, 0.24, 0.20, 0.15, 0.12),
    ),
    0.75: (
        (1.06, 1.16, 1.15, 1.10, 1.03, 0.96, 0.88, 0.805, 0.73, 0.66, 0.59, 0.52, 0.46),
        (1.32, 1.39, 1.37, 1.32, 1.26, 1.18, 1.11, 1.04, 0.97, 0.90, 0.84, 0.78, 0.72),
    ),
}
_FILE = Path(__file__).with_suffix(".csv")


@cache
def weights(n: int) -> Floats:
    """λ₁ and λ₂ for `n` cores, one row per entry of CONFIDENCES."""
    table = np.loadtxt(_FILE, delimiter=",", skiprows=1)
    return table[table[:, 0] == n, 2:]


def simulate(n: int, samples: int = 2_000_000) -> Floats:
    median, upper = (np.array(rows)[:, n - MIN_CORES] for rows in PUBLISHED.values())
    lowest = np.sort(np.random.default_rng(n).standard_normal((samples, n)))[:, :3]
    gaps = np.diff(lowest)
    needed = (lowest[:, 0] + Z_95 - gaps @ median) / (gaps @ (upper - median))
    along = np.quantile(needed, CONFIDENCES)
    along[np.searchsorted(CONFIDENCES, list(PUBLISHED))] = 0, 1
    return median + along[:, None] * (upper - median)


def main() -> None:
    rows = [
        f"{n},{confidence:.2f},{first:.3f},{second:.3f}\n"
        for n in range(MIN_CORES, MAX_CORES + 1)
        for confidence, (first, second) in zip(CONFIDENCES, simulate(n), strict=True)
    ]
    _FILE.write_text("n,confidence,lambda_1,lambda_2\n" + "".join(rows))


if __name__ == "__main__":
    main()
