"""The user's choices for a region's survey."""

from typing import Literal

from corewise.saved import Saved


class IndirectInputs(Saved):
    """`test` says which readings count; None takes those that the survey has."""

    test: Literal["rebound", "upv"] | None = None
