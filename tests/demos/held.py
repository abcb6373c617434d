"""Reading the values that a demonstration's chart holds."""

import numpy as np
import pandas as pd


def parts(spec):
    yield spec
    for layer in spec.get("layer", ()):
        yield from parts(layer)


def tables(chart):
    """The chart's named tables."""
    data = [part.get("data", {}) for part in parts(chart.to_dict(validate=False))]
    return {table["name"]: pd.DataFrame(table["values"]) for table in data if "name" in table}


def from_tenths(text):
    return np.array(text.split(), dtype=int) / 10
