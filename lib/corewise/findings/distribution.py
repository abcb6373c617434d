"""Which model suits a region's cores, their statistics, and how far one core can move them."""

import numpy as np
import pandas as pd

from corewise.printing import notation
from corewise.project.region import Region
from corewise.screening.description import describe, trimmed_mean
from corewise.screening.distribution import DistributionCheck, shapiro_power
from corewise.strength.governing import GoverningResult
from corewise.strength.sample import Sample

MODEL_FORMATS = {"Shapiro-Wilk W": ".3f", "Shapiro-Wilk p": ".3f", "Lilliefors p": ".2f"}
# A test is usually called powerful from here on.
_GOOD_POWER = 0.8


def advice(check: DistributionCheck) -> str:
    """Say which model counts. Where the governing method has settled that, it comes first."""
    side = "above" if check.sample.scatters_widely else "not above"
    scatter = f"v = {check.sample.cov:.3f} is {side} 0.20"
    if check.estimate is None or check.in_use in (None, check.advised):
        model = check.advised.name.lower()
        return f"The {model} model suits these cores: their coefficient of variation {scatter}."
    assert check.in_use is not None
    return (
        f"The {check.in_use.name.lower()} model counts here, because the governing method, "
        f"{check.estimate.name}, uses it whatever the scatter ({scatter})."
    )


def what_the_test_tells(check: DistributionCheck) -> str:
    """Say what the Shapiro-Wilk test rejects, and how little it can tell from so few cores."""
    rejected = [model.name.lower() for model in check.models if model.is_rejected]
    if len(rejected) == 1:
        which = f"the {rejected[0]} model"
    else:
        which = "both models" if rejected else "neither model"
    power = shapiro_power(check.sample.n, float(check.sample.cov))
    sentences = (
        f"The Shapiro-Wilk test rejects {which} at the 5 % level. With "
        f"{notation.cores(check.sample.n)} and this scatter, it notices in {100 * power:.0f} of "
        "100 cases that a log-normal concrete is not normal."
    )
    if power < _GOOD_POWER:
        sentences += " So a model that passes is not proven."
    return sentences


def model_table(check: DistributionCheck) -> pd.DataFrame:
    """Return both models with their 5 % quantiles and the tests of their fit."""
    rows = [
        (model.name, model.quantile if model.quantile > 0 else None, *model.shapiro)
        for model in check.models
    ]
    columns = ["Model", "5 % quantile, for comparison (MPa)", "Shapiro-Wilk W", "Shapiro-Wilk p"]
    table = pd.DataFrame(rows, columns=columns)
    table["Lilliefors p"] = [model.lilliefors_p for model in check.models]
    return table


def description_table(region: Region) -> pd.DataFrame:
    """Return the statistics in two pairs of columns, to save height."""
    rows = list(describe(region.strengths).rows().items())
    half = len(rows) // 2
    pairs = [(*left, *right) for left, right in zip(rows[:half], rows[half:], strict=True)]
    return pd.DataFrame(
        pairs, columns=["Statistic", "Value", "Robust statistic or shape", "Its value"]
    )


def sensitivity(governing: GoverningResult, index: int) -> pd.DataFrame:
    """Return how each statistic would change (MPa) if the core at `index` had another strength.

    The table has a row for each such strength, and a column for each statistic.
    """
    sample = governing.sample
    actual = sample.values[index]
    reach = max(4 * sample.sd, 0.3 * sample.mean)
    lowest = min(max(sample.mean - reach, 1), sample.lowest)
    strengths = np.union1d(np.linspace(lowest, sample.mean + reach, 100), [actual])

    samples = np.tile(sample.values, (len(strengths), 1))
    samples[:, index] = strengths
    varied = Sample(samples)
    statistics = {
        "Mean": varied.mean,
        "Median": np.median(samples, axis=-1),
        "Trimmed mean": trimmed_mean(varied),
        "Characteristic strength": governing.rate(varied),
        "Standard deviation": varied.sd,
    }
    curves = pd.DataFrame(statistics, index=strengths)
    return curves - curves.loc[actual]
