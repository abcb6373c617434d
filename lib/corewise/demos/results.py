"""The characteristic strengths that the demonstrations show, from the library's own methods."""

from typing import Any

import numpy as np

from corewise.strength.governing import governing_rule
from corewise.strength.methods import METHODS
from corewise.strength.rule_sets import RULE_SETS
from corewise.strength.sample import Floats, Sample


def fck_by(method: str, cores: Floats, **options: Any) -> Floats:
    """Return the result for each row of `cores`, in MPa and with 0 for no strength.

    `method` is the id of a method, or that of a rule set for the method which it chooses.
    """
    if method in RULE_SETS:
        rule = governing_rule(Sample(cores), rules=method)
    else:
        rule = METHODS[method].apply(Sample(cores), **options)
    return np.maximum(rule.fck, 0)


def name_of(method: str) -> str:
    """Return the name of a method or of a rule set, by its id."""
    if method in RULE_SETS:
        return f"Rule set {RULE_SETS[method].name}"
    return METHODS[method].name
