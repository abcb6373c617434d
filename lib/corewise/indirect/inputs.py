"""The user's choices for a region's survey."""

from typing import Literal

from pydantic import Field

from corewise.saved import Saved


class IndirectInputs(Saved):
    """`test` says which readings count; None takes those that the survey has.

    `view` is the method that is shown, and `planned` the number of cores to find places for.
    """

    test: Literal["rebound", "upv"] | None = None
    view: Literal["en13791-indirect", "en13791-indirect-lognormal", "learned-indirect"] | None = (
        None
    )
    planned: int = Field(8, ge=3, le=100)
