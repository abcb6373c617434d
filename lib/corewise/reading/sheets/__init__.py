"""The first stage: a file of any kind, or a DataFrame, to sheets of texts and numbers."""

from corewise.reading.sheets.loading import load

__all__ = ["load"]
