"""The calculation report and the workbook, from the same results that the pages show."""
