"""Published cores to try Corewise on."""

from dataclasses import dataclass
from pathlib import Path

from corewise.cores.table import CoreTable
from corewise.reading import read_cores

__all__ = ["EXAMPLES", "Example"]


@dataclass(frozen=True)
class Example:
    title: str
    credit: str
    path: Path

    def table(self) -> CoreTable:
        return read_cores(self.path)


_HERE = Path(__file__).parent

EXAMPLES: dict[str, Example] = {
    "slabs": Example(
        "Two slabs",
        "Betz, Papaioannou and Straub, Ermittlung der Betondruckfestigkeit in Bestandsbauten",
        _HERE / "slabs.csv",
    ),
    "small": Example("A small sample", "The example for fib Bulletin 80", _HERE / "small.csv"),
    "laboratory": Example(
        "Laboratory rows from three structures",
        "M. Weber (2019), dissertation, TU Kaiserslautern",
        _HERE / "laboratory.csv",
    ),
}
