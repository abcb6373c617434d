"""The track record in words."""

from corewise.evidence import record, study

# Each measure's short name, and what it is.
MEASURES = {
    "far_too_high": (
        "Over 20 % too high",
        "Share of estimates more than 20 % above the reference.",
    ),
    "too_high": ("Too high", "Share of estimates above the reference."),
    "wasteful": (
        "Wasteful",
        "Share of estimates more than 30 % below the reference. No value counts as 0 MPa.",
    ),
    "error": ("Mean error", "Mean distance from the reference, as a share of it."),
    "cores_below": (
        "Cores below",
        "Share of the other cores that are weaker than the estimate. It should be 5 %.",
    ),
    "loss": (
        "Loss",
        "Pinball loss on the other cores, as a share of the mean strength: a core below the "
        "estimate costs 19 times as much per MPa as one above. Lower is better.",
    ),
}
CONDITIONS = {study.LEARNED: "on sites it has not seen", "bayes": "without a prior"}


def in_hundred(share: float) -> str:
    count = round(100 * share)
    return str(count) if count else "under 1" if share else "none"


def record_line(method: str, n: int) -> str:
    """How `method` fares in 100 real cases. `record_basis` says what it holds for."""
    table = record.track_record(record.nearest_size(n))
    if method not in table.index:
        return "no record"
    high, low = (in_hundred(table.at[method, name]) for name in ("far_too_high", "wasteful"))
    return f"over 20 % too high in {high}, over 30 % too low in {low}"


def record_heading(n: int) -> str:
    return f"Track record: 100 real cases with {record.nearest_size(n)} cores"


def record_basis(n: int) -> str:
    nearest = "" if record.nearest_size(n) == n else f" There is none for {n:,} cores."
    return (
        "The track record compares each method's value from a few cores of a real structure with "
        f"the value from all its cores.{nearest} It holds for the default options and without a "
        "prior; the learned method is judged on sites it has not seen. The default headline, which "
        f"picks its method by the scatter, is {record_line(study.HEADLINE, n)} of 100."
    )


def subject(method: str) -> str:
    """The method inside a sentence."""
    if method == study.HEADLINE:
        return "the default headline"
    return " ".join(filter(None, [study.name_of(method), CONDITIONS.get(method)]))


def label(method: str) -> str:
    """The method in a table or chart."""
    return study.name_of(method) + (", no prior" if method == "bayes" else "")
