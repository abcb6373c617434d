"""The form of the Acceptance page, which shows the specified strength in the chosen unit."""

from collections.abc import Mapping
from typing import Any

from corewise.findings.acceptance import from_unit, in_unit
from corewise.ui.forms import Form

_STRENGTHS = ("cylinder_strength", "cube_grade")


class AcceptanceForm(Form):
    def __init__(self) -> None:
        super().__init__("acceptance")

    def get(self, field: str) -> Any:
        value = super().get(field)
        return in_unit(value, self.inputs.unit) if field in _STRENGTHS else value

    def set(self, changes: Mapping[str, Any]) -> None:
        unit = self.inputs.unit
        super().set({f: from_unit(v, unit) if f in _STRENGTHS else v for f, v in changes.items()})
