"""Writes the order-statistics weights anew: `python -m corewise.strength.order_simulation`.

Derechennik and Tur tabulate two confidences. The rest of the table is our reconstruction: it
moves along the line through their two rows until standard normal samples give the wanted
confidence.
"""

import numpy as np

from corewise.strength.order_statistics import CONFIDENCES, FILE, MAX_CORES, PUBLISHED
from corewise.strength.sample import MIN_CORES, Z_95, Floats


def simulate(n: int, samples: int = 2_000_000) -> Floats:
    """Return λ₁ and λ₂ for `n` cores at each confidence, from standard normal samples."""
    median, upper = (np.array(rows)[:, n - MIN_CORES] for rows in PUBLISHED.values())
    lowest = np.sort(np.random.default_rng(n).standard_normal((samples, n)))[:, :3]
    gaps = np.diff(lowest)
    needed = (lowest[:, 0] + Z_95 - gaps @ median) / (gaps @ (upper - median))
    along = np.quantile(needed, CONFIDENCES)
    along[np.searchsorted(CONFIDENCES, list(PUBLISHED))] = 0, 1
    return median + along[:, None] * (upper - median)


def main() -> None:
    """Write the table of weights."""
    rows = [
        f"{n},{confidence:.2f},{first:.3f},{second:.3f}\n"
        for n in range(MIN_CORES, MAX_CORES + 1)
        for confidence, (first, second) in zip(CONFIDENCES, simulate(n), strict=True)
    ]
    FILE.write_text("n,confidence,lambda_1,lambda_2\n" + "".join(rows))


if __name__ == "__main__":
    main()
