"""What reading a laboratory's file gives."""

import math
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from corewise.cores import checks, conversion
from corewise.cores.core import Core
from corewise.cores.doubt import Doubt
from corewise.printing import display, notation


@dataclass(frozen=True)
class CoreTable:
    """The cores of a file, with the reader's notes and doubts."""

    cores: tuple[Core, ...]
    reading_notes: tuple[str, ...] = ()
    dry_cubes: bool = False
    open_doubts: tuple[Doubt, ...] = ()

    @cached_property
    def frame(self) -> pd.DataFrame:
        """A row per core with a result. `strength` is in MPa, on the cylinder basis."""
        frame = conversion.convert(self.cores, self.dry_cubes)
        cores = [self.cores[index] for index in frame.index]
        frame["rebound"] = [core.rebound or math.nan for core in cores]
        frame["upv_km_s"] = [core.upv or math.nan for core in cores]
        frame["remark"] = [core.remark for core in cores]
        return frame.reset_index(drop=True).dropna(axis="columns", how="all")

    @cached_property
    def notes(self) -> list[str]:
        """What was assumed, skipped or converted, and the cautions on single cores."""
        converted = checks.conversion_notes(self.cores, self.dry_cubes)
        warnings = checks.warnings(self.cores, dry_cubes=self.dry_cubes)
        return [*self.reading_notes, *converted, *warnings]

    @property
    def doubts(self) -> list[str]:
        """What the reader could not explain, each with the arguments that settle it."""
        return [doubt.with_arguments for doubt in self.open_doubts]

    def _repr_html_(self) -> str:
        head = display.summary(notation.cores(len(self.frame)), notes=[*self.doubts, *self.notes])
        return head + self.frame.to_html(max_rows=12, float_format="{:.5g}".format, na_rep="")
