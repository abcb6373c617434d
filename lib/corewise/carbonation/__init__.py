"""Carbonation of uncracked concrete, after von Greve-Dierfeld (2015). Units are mm and years."""

from corewise.carbonation.characteristic import characteristic_depth
from corewise.carbonation.classes import class_of_mix, classify, rate_from_depths
from corewise.carbonation.concrete import Concrete
from corewise.carbonation.member import Member
from corewise.carbonation.national import national_rules
from corewise.carbonation.readings import Readings
from corewise.carbonation.updating import Scatter

__all__ = [
    "Concrete",
    "Member",
    "Readings",
    "Scatter",
    "characteristic_depth",
    "class_of_mix",
    "classify",
    "national_rules",
    "rate_from_depths",
]
