"""The stages between a laboratory's file and its cores.

text, workbook    bytes to sheets of cells
layout            where on a sheet the tables are
meanings          what each column means
rows              which rows are cores
entries           their cells as numbers in MPa, mm, kN and g
assembly          cores, each with a basis

The words and units that these stages know are data, in `words` and `units`.
"""
