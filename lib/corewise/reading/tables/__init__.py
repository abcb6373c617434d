"""The third stage: the tables that hold cores, among all that stands on the sheets."""

from corewise.reading.tables.choosing import find_tables

__all__ = ["find_tables"]
