"""How far one core can move the statistics and the result."""

import numpy as np
import pandas as pd

from corewise.screening.description import trimmed_mean
from corewise.strength.headline import Headline
from corewise.strength.sample import Sample


def sensitivity(headline: Headline, position: int) -> pd.DataFrame:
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
