"""Characteristic in-situ concrete strength from drilled cores. Strengths are in MPa."""

from corewise.errors import InputError

__all__ = ["InputError"]
