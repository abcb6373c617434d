"""What reading a laboratory file gives."""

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
    """`frame` has a row per core with a result; `notes` say what was assumed or skipped."""

    cores: tuple[Core, ...]
    reading_notes: tuple[str, ...] = ()
    dry_cubes: bool = False
    open_doubts: tuple[Doubt, ...] = ()

    @cached_property
    def frame(self) -> pd.DataFrame:
        frame = conversion.convert(self.cores, self.dry_cubes)
        frame["rebound"] = [self.cores[i].rebound or math.nan for i in frame.index]
        frame["upv_km_s"] = [self.cores[i].upv or math.nan for i in frame.index]
        return frame.reset_index(drop=True).dropna(axis="columns", how="all")

    @cached_property
    def notes(self) -> list[str]:
        converted = checks.conversion_notes(self.cores, self.dry_cubes)
        warnings = checks.warnings(self.cores, dry_cubes=self.dry_cubes)
        return [*self.reading_notes, *converted, *warnings]

    def _repr_html_(self) -> str:
        head = display.summary(notation.cores(len(self.frame)), notes=self.notes)
        return head + self.frame.to_html(max_rows=12, float_format="{:.5g}".format, na_rep="")
