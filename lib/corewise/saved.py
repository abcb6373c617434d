"""The base of everything that a project file holds."""

from pydantic import BaseModel, ConfigDict


class Saved(BaseModel):
    """Immutable and hashable, so results can be cached on it. Use tuples, never lists or dicts.

    Field names and their meaning are the project file's format: changing one needs a new format
    version and a migration.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
