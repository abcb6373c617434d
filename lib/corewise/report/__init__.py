"""The calculation reports and the workbook, from the same blocks that the pages show."""
