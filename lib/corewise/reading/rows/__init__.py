"""The fifth stage: a table's rows as entries, with everything that the file says of each core."""

from corewise.reading.rows.measurements import read_rows
from corewise.reading.rows.whole_table import read_table

__all__ = ["read_rows", "read_table"]
