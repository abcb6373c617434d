"""The fourth stage: what each column of a table means."""

from corewise.reading.columns.assignment import assign_columns

assign = assign_columns  # ALIAS

__all__ = ["assign_columns"]
