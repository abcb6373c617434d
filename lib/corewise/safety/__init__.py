"""From the characteristic strength to assessment values and reliability."""

from corewise.safety.assessment import assess
from corewise.safety.column import Column
from corewise.safety.factors import apfm, dvm
from corewise.safety.inputs import AssessmentInputs
from corewise.safety.specimens import reinforcement
from corewise.safety.target import target_beta

__all__ = ["AssessmentInputs", "Column", "apfm", "assess", "dvm", "reinforcement", "target_beta"]
