"""How results are written: formulas, tables, csv and xlsx, and display in a notebook."""
