"""A laboratory's file to cores, in stages that each hand a plain value to the next.

sheets      text, workbook, PDF or DataFrame to rows of texts and numbers
cells       each cell understood once, by `phrases` and the word lists in `languages`
tables      where on the sheets the cores are; `surveys` finds the readings beside them
columns     what each column means, by its header and its numbers
rows        which rows are cores, and their values in MPa, mm, kN and g
assembly    a draft in which each core has its region, and in the end the cores
doubts      the draft held against the file, and the user's answers applied to it

`attempt` runs the stages, and `choices` holds what the user may settle.
"""

from corewise.reading.reader import read_cores, read_survey

__all__ = ["read_cores", "read_survey"]
