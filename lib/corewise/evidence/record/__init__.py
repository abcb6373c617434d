"""The track record: how each method fares on real structures."""

from corewise.evidence.record.summary import (
    LEVEL,
    SIZES,
    by_set,
    by_size,
    intervals,
    means,
    nearest_size,
    over_sites,
    track_record,
)

__all__ = [
    "LEVEL",
    "SIZES",
    "by_set",
    "by_size",
    "intervals",
    "means",
    "nearest_size",
    "over_sites",
    "track_record",
]
