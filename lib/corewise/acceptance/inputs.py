"""What the user enters for the acceptance check."""

from typing import Literal

from corewise.saved import Saved


class AcceptanceInputs(Saved):
    code: Literal["aci318", "is456"] = "aci318"
