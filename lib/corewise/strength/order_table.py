"""The weights of the order-statistics method. `order_simulation` writes the file."""

from functools import cache
from pathlib import Path

import numpy as np

from corewise.strength.sample import Floats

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
FILE = Path(__file__).with_suffix(".csv")


@cache
def weights(n: int) -> Floats:
    """λ₁ and λ₂ for `n` cores, one row per entry of CONFIDENCES."""
    table = np.loadtxt(FILE, delimiter=",", skiprows=1)
    return table[table[:, 0] == n, 2:]
