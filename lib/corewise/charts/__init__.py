"""Results as Altair charts."""

from corewise.charts.theme import for_notebook

__all__ = ["for_notebook"]
