"""Cores together with a survey by rebound hammer or ultrasound."""

from corewise.indirect.estimation import estimate

__all__ = ["estimate"]
