"""The fourth stage: what each column of a table means."""

from corewise.reading.columns.assignment import assign_columns

__all__ = ["assign_columns"]
