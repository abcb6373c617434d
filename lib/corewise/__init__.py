"""Characteristic in-situ concrete strength from drilled cores. Strengths are in MPa."""

from corewise.errors import InputError
from corewise.project import Project
from corewise.reading import read_cores
from corewise.release import VERSION
from corewise.screening.description import describe
from corewise.screening.outliers import screen
from corewise.strength.bayes import Prior
from corewise.strength.estimation import compare, estimate

__version__ = VERSION

__all__ = [
    "InputError",
    "Prior",
    "Project",
    "compare",
    "describe",
    "estimate",
    "read_cores",
    "screen",
]
