"""A region's statistics, and how far one core can move them."""

import numpy as np
import pandas as pd

from corewise.project.region import Region
from corewise.screening.description import describe, trimmed_mean
from corewise.strength.governing import GoverningResult
from corewise.strength.sample import Sample

MODEL_FORMATS = {"Shapiro-Wilk W": ".3f", "Shapiro-Wilk p": ".3f", "Lilliefors p": ".2f"}
ABOUT_MODELS = (
    "A p below 0.05 rejects the model. These quantiles are not f_ck,is: they ignore that the "
    "cores are only a sample."
)


def description_table(region: Region) -> pd.DataFrame:
    """The statistics in two pairs of columns, to save height."""
    rows = list(describe(region.strengths).rows().items())
    half = len(rows) // 2
    pairs = [(*left, *right) for left, right in zip(rows[:half], rows[half:], strict=True)]
    return pd.DataFrame(
        pairs, columns=["Statistic", "Value", "Robust statistic or shape", "Its value"]
    )


def sensitivity(headline: GoverningResult, position: int) -> pd.DataFrame:
    """How much each statistic (MPa) would change, were the core at `position` as in the index."""
    sample = headline.sample
    reach = max(4 * sample.sd, 0.3 * sample.mean)
    ends = min(max(sample.mean - reach, 1), sample.lowest), sample.mean + reach
    values = np.union1d(np.linspace(*ends, 100), [sample.values[position]])
    samples = np.tile(sample.values, (len(values), 1))
    samples[:, position] = values
    varied = Sample(samples)
    columns = {
        "Mean": varied.mean,
        "Median": np.median(samples, axis=-1),
        "Trimmed mean": trimmed_mean(varied),
        "Characteristic strength": headline.rate(varied),
        "Standard deviation": varied.sd,
    }
    curves = pd.DataFrame(columns, index=values)
    return curves - curves.loc[sample.values[position]]
