from corewise.reading.columns.value_checks import LOAD_TOLERANCE as LOAD_TOLERANCE  # ALIAS
