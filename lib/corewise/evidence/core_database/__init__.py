"""The core database: its sets of cores, subsets of them, and the fit of the learned method."""

from corewise.evidence.core_database.sets import (
    CREDIT,
    DATA,
    LARGE,
    QUANTILE,
    CoreSet,
    all_sets,
    database,
    large_sets,
)

__all__ = ["CREDIT", "DATA", "LARGE", "QUANTILE", "CoreSet", "all_sets", "database", "large_sets"]
