"""Every method's result for a region."""

import numpy as np
import pandas as pd

from corewise.findings import FCK
from corewise.findings.record import record_heading, record_line
from corewise.project.region import Region


def method_table(region: Region) -> pd.DataFrame:
    """Every method's value, what to know about it, and its record on real structures."""
    rows = [
        (
            found.name,
            found.fck or np.nan,
            record_line(method, region.n),
            " ".join(found.notes if found.applicable else ["Does not apply.", *found.notes]),
        )
        for method, found in region.estimates.items()
    ]
    return pd.DataFrame(rows, columns=["Method", FCK, record_heading(region.n), "Note"])


def method_options(region: Region) -> str:
    chosen = region.settings.methods
    parts = [f"confidence {chosen.confidence:g}", f"ALSR slope {chosen.slope:g} per MPa"]
    if chosen.known_cov:
        parts.append(f"for EN 1990 a known V of {chosen.known_cov:g}")
    elif chosen.min_cov:
        parts.append(f"for EN 1990 a least V of {chosen.min_cov:g}")
    return f"Options: {', '.join(parts)}."
