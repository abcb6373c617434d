"""The examples, each with its title, its credit and its file."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from corewise.cores.table import CoreTable
from corewise.project.model import Project
from corewise.reading import read_cores
from corewise.strength.inputs import PriorInputs


@dataclass(frozen=True)
class Example:
    """A file of cores, with the class that is documented for all its regions, if any."""

    title: str
    credit: str
    path: Path
    documented_class: str | None = None

    def table(self) -> CoreTable:
        """Read the example's cores."""
        return read_cores(self.path)

    def project(self) -> Project:
        """Return the example as a project. All visitors get the same object."""
        return self._project

    @cached_property
    def _project(self) -> Project:
        project = Project.from_table(self.table(), self.title, self.credit)
        if self.documented_class is None:
            return project
        prior = PriorInputs.of_class(self.documented_class)
        return project.for_all_regions(lambda settings: {"prior": prior})


_HERE = Path(__file__).parent

EXAMPLES: dict[str, Example] = {
    "slabs": Example(
        "Two slabs",
        "Betz, Papaioannou and Straub, Ermittlung der Betondruckfestigkeit in Bestandsbauten",
        _HERE / "slabs.csv",
        "C35/45",
    ),
    "small": Example("A small sample", "The example for fib Bulletin 80", _HERE / "small.csv"),
    "laboratory": Example(
        "Laboratory rows from three structures",
        "M. Weber (2019), dissertation, TU Kaiserslautern",
        _HERE / "laboratory.csv",
    ),
    "survey": Example(
        "A made-up survey", "Made up for teaching; no real structure", _HERE / "survey.csv"
    ),
}
