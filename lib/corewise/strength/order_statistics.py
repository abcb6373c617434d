"""Derechennik and Tur: extrapolating from the three weakest cores, and ALSR on top of that."""

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from corewise import remarks
from corewise.steps import Step
from corewise.strength.iso16269 import CONFIDENCE
from corewise.strength.result import Rule, result
from corewise.strength.sample import Floats, Sample

# Per MPa: lg q = a − b·f_ck for the authors' reference column.
ALSR_SLOPE = 0.288
OURS = "Corewise's reconstruction"
_RECONSTRUCTED = remarks.basis(
    "reconstructed-weights",
    "The weights of the order statistics at confidences other than 0.50 and 0.75 are Corewise's "
    "reconstruction. ALSR uses them.",
)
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
FILE = Path(__file__).with_name("order_table.csv")  # written by `order_simulation`


@cache
def weights(n: int) -> Floats:
    """Return λ₁ and λ₂ for `n` cores, one row per entry of CONFIDENCES."""
    table = np.loadtxt(FILE, delimiter=",", skiprows=1)
    return table[table[:, 0] == n, 2:]


def order_statistics(sample: Sample, confidence: float = CONFIDENCE) -> Rule:
    """Extrapolate from the three weakest cores.

    `confidence` is the probability that the estimate does not exceed the true quantile.
    """
    if sample.n > MAX_CORES:
        return _too_many(sample)
    if not CONFIDENCES[0] <= confidence <= CONFIDENCES[-1]:
        reason = "Its weights cover confidences from 0.05 to 0.95. Choose one of those."
        return Rule([], [remarks.caution("confidence-beyond-table", reason)])
    first, second = (np.interp(confidence, CONFIDENCES, column) for column in weights(sample.n).T)
    source = "" if confidence in PUBLISHED else OURS
    steps = [
        Step("gamma", "", confidence, "", "Confidence"),
        *_three_weakest(sample),
        Step("lambda_1", "", first, "", "Weight of the first gap", source),
        Step("lambda_2", "", second, "", "Weight of the second gap", source),
        result(
            "x_1 - lambda_1*(x_2 - x_1) - lambda_2*(x_3 - x_2)", _estimate(sample, first, second)
        ),
    ]
    notes = [_RECONSTRUCTED] if source else []
    return _unless_tied(sample, Rule(steps, notes=notes))


def alsr(sample: Sample, slope: float = ALSR_SLOPE) -> Rule:
    """Find the strength whose failure probability is the average over all confidences' estimates.

    The average is taken relative to the lowest estimate, which keeps the powers of ten in range.
    """
    if sample.n > MAX_CORES:
        return _too_many(sample)
    table = weights(sample.n)
    lowest = _estimate(sample, *table[-1])
    shares = np.trapezoid(np.eye(len(table))) / (len(table) - 1)
    gaps = np.diff(sample.ordered[..., :3])
    ratio = np.exp(gaps @ (slope * np.log(10) * (table - table[-1]).T)) @ shares
    fck = lowest - np.log10(ratio) / slope
    average = "Average of 10^(−b·(f − f_95)) over the estimates f at 19 confidences, 0.05 to 0.95"
    steps = [
        *_three_weakest(sample),
        Step("lambda_1", "", table[-1, 0], "", "Weight of the first gap at confidence 0.95", OURS),
        Step("lambda_2", "", table[-1, 1], "", "Weight of the second gap at confidence 0.95", OURS),
        Step(
            "f_95", "x_1 - lambda_1*(x_2 - x_1) - lambda_2*(x_3 - x_2)", lowest, "MPa",
            "Estimate at confidence 0.95",
        ),
        Step("b", "", slope, "1/MPa", "Fall of the failure probability's logarithm with strength"),
        Step("r", "", ratio, "", average),
        result("f_95 - lg(r)/b", fck),
    ]  # fmt: skip
    if not sample.single or _tied(sample) or fck <= 0:
        return _unless_tied(sample, Rule(steps, notes=[_RECONSTRUCTED]))
    note = f"It corresponds to a confidence of {confidence_of(sample, fck):.2f}."
    return Rule(steps, notes=[remarks.reading("implied-confidence", note), _RECONSTRUCTED])


def estimates(sample: Sample) -> Floats:
    """Return one sample's estimate at each of CONFIDENCES: the distribution of its f_ck."""
    return _estimate(sample, *weights(sample.n).T)


def confidence_of(sample: Sample, strength: float) -> float:
    """Return the confidence at which the method gives `strength`, within 0.05 to 0.95."""
    return float(np.interp(-strength, -estimates(sample), CONFIDENCES))


def _estimate(sample: Sample, first: Any, second: Any) -> Any:
    x_1, x_2, x_3 = (sample.ordered[..., i] for i in range(3))
    return x_1 - first * (x_2 - x_1) - second * (x_3 - x_2)


def _three_weakest(sample: Sample) -> list[Step]:
    labels = ("Weakest core", "Second weakest core", "Third weakest core")
    return [
        Step(f"x_{i + 1}", "", sample.ordered[..., i], "MPa", label)
        for i, label in enumerate(labels)
    ]


def _tied(sample: Sample) -> bool:
    return sample.single and sample.ordered[0] == sample.ordered[2]


def _unless_tied(sample: Sample, rule: Rule) -> Rule:
    reason = "The three weakest cores are equal, so there is no gap to extrapolate from."
    return rule.but(
        remarks.caution("weakest-equal", reason), when=_tied(sample) and not sample.all_equal
    )


def _too_many(sample: Sample) -> Rule:
    reason = f"Its weights cover up to {MAX_CORES} cores, and there are {sample.n}."
    return Rule([], [remarks.caution("too-many-cores", reason)])
