"""The base of everything that a project file holds."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError

from corewise import errors
from corewise.errors import InputError


class Saved(BaseModel):
    """A part of the project file.

    It is immutable and hashable, so that results can be cached on it: use tuples, never lists.
    Field names and their meaning are the project file's format: changing one needs a new format
    version and a migration.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def __init__(self, /, **fields: Any) -> None:
        """Check the fields, and raise an InputError that names the first wrong one."""
        for name in fields:
            errors.choice(name, type(self).model_fields, "field")
        try:
            super().__init__(**fields)
        except ValidationError as error:
            field = ".".join(map(str, error.errors()[0]["loc"]))
            raise InputError(f"{field}: {explain(error)}" if field else explain(error)) from None

    # Without this mark, pydantic would call `__init__` for nested models too, and an error in a
    # project file would lose its place.
    __init__.__pydantic_base_init__ = True  # type: ignore[attr-defined]

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """Return a checked copy with other values in these fields."""
        try:
            return self.model_validate({**dict(self), **changes})
        except ValidationError as error:
            raise InputError(explain(error)) from None


def explain(error: ValidationError) -> str:
    """Return the first thing that is wrong, as a sentence."""
    first = error.errors()[0]
    context, value = first.get("ctx", {}), first["input"]
    if "error" in context:
        return str(context["error"])
    limits = {"ge": "at least", "gt": "more than", "le": "at most", "lt": "less than"}
    for key, words in limits.items():
        if key in context and isinstance(value, int | float):
            size = "small" if key[0] == "g" else "large"
            return f"{value:g} is too {size}: enter {words} {context[key]:g}."
    if value is None:
        return "A value is needed here."
    return f"{first['msg']}."
