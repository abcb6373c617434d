"""Estimators of the characteristic in-situ strength: a module per source, and one table."""
