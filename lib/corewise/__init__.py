"""Characteristic in-situ concrete strength from drilled cores. Strengths are in MPa."""

from corewise.errors import InputError
from corewise.strength.bayes import Prior
from corewise.strength.estimation import compare, estimate

__all__ = ["InputError", "Prior", "compare", "estimate"]
