"""Which rows of a further file a project has already, and to which region the others go."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from corewise.cores.core import DEFAULT_REGION, Core
from corewise.cores.names import pairing_key
from corewise.project.model import Project
from corewise.reading.doubts.repeats import find_repeats

# From the index of a row in the file to the index of the same core or location in the project.
Pairs = dict[int, int]
Values = tuple[float, ...]


@dataclass(frozen=True)
class Pairing:
    """The `rows` of a file, which are cores or locations, set against those of a project.

    Two things may need the user's answer. `count_all` says that the `renamed` rows are new after
    all. `region` is one of the `possible_regions`, for the rows that name none.
    """

    project: Project
    rows: Sequence[Core]
    count_all: bool = False
    region: str | None = None

    @cached_property
    def partners(self) -> Pairs:
        """The rows that the project has already."""
        return self._by_name if self.count_all else self._by_name | self.renamed

    @cached_property
    def renamed(self) -> Pairs:
        """The rows whose values the project has already, but under another name or region."""
        old = self.project.cores
        # A core that only finds a location of its name may still be in the project as a core.
        settled = {
            row: partner
            for row, partner in self._by_name.items()
            if not (old[partner].only_surveyed and self.rows[row].tested)
        }
        taken = set(settled.values())
        pairs = {}
        for row, partner in _repeated_values(self.rows, old):
            if row not in settled and row not in pairs and partner not in taken:
                pairs[row] = partner
                taken.add(partner)
        return pairs

    @cached_property
    def possible_regions(self) -> list[str]:
        """The regions with cores that the file's locations without a region are named after.

        The list is empty where nothing is open, because each of those locations has one match.
        """
        if all(len(regions) == 1 for regions in self._regions_by_location):
            return []
        return list(dict.fromkeys(name for names in self._regions_by_location for name in names))

    @cached_property
    def home(self) -> str:
        """The region of rows that name none: the chosen one, their cores', or the current one."""
        if self.region:
            return self.region
        current = self.project.region()
        if self.possible_regions and current.name not in self.possible_regions:
            return self.possible_regions[0]
        return DEFAULT_REGION if current.pooled else current.name

    def region_of(self, row: Core) -> str:
        """Return the name of the region that a row of the file goes to."""
        return self.home if row.region == DEFAULT_REGION else row.region

    def namesakes(self, row: Core) -> list[int]:
        """Return the indices of the project's cores with the row's name, in the row's region."""
        return self._indices.get(self._key(row), {}).get(pairing_key(self.region_of(row)), [])

    @cached_property
    def _by_name(self) -> Pairs:
        # If two regions each have a K1, a name says nothing outside the survey's own region.
        names_are_unique = all(len(regions) <= 1 for regions in self._regions_by_location)
        old = self.project.cores
        pairs: Pairs = {}
        taken: set[int] = set()
        for index, row in enumerate(self.rows):
            candidates = [i for i in self.namesakes(row) if i not in taken]
            if not candidates and row.region == DEFAULT_REGION and names_are_unique:
                candidates = [i for i in self._namesakes_anywhere(row) if i not in taken]
            repeated = [i for i in candidates if is_repeat(old[i], row)]
            completed = [i for i in candidates if old[i].only_surveyed or row.only_surveyed]
            if repeated or len(completed) == 1:
                pairs[index] = (repeated or completed)[0]
                taken.add(pairs[index])
        return pairs

    @cached_property
    def _regions_by_location(self) -> list[list[str]]:
        """For each of the file's locations without a region, the regions that have its name."""
        old = self.project.cores
        return [
            list(dict.fromkeys(old[index].region for index in self._namesakes_anywhere(row)))
            for row in self.rows
            if row.only_surveyed and row.region == DEFAULT_REGION
        ]

    def _namesakes_anywhere(self, row: Core) -> list[int]:
        by_region = self._indices.get(self._key(row), {})
        return [index for indices in by_region.values() for index in indices]

    @cached_property
    def _indices(self) -> dict[str, dict[str, list[int]]]:
        """The indices of the project's cores, by name and then by region."""
        indices: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        for index, core in enumerate(self.project.cores):
            indices[self._key(core)][pairing_key(core.region)].append(index)
        return indices

    def _key(self, core: Core) -> str:
        """Return the name by which a core is paired: its own, or that of its test location."""
        return pairing_key(core.location if self._by_location and core.location else core.name)

    @cached_property
    def _by_location(self) -> bool:
        """Whether the cores' test locations match more surveyed locations than their names do."""
        everything = (*self.project.cores, *self.rows)
        surveyed = {pairing_key(core.name) for core in everything if core.only_surveyed}
        drilled = [core for core in everything if not core.only_surveyed]

        def matches(names: Iterable[str | None]) -> int:
            return sum(pairing_key(name) in surveyed for name in names if name)

        return matches(core.location for core in drilled) > matches(core.name for core in drilled)


def is_repeat(old: Core, new: Core) -> bool:
    """Tell whether both are cores, and have the same result."""
    return not (old.only_surveyed or new.only_surveyed) and _strength(old) == _strength(new)


def _repeated_values(rows: Sequence[Core], old: Sequence[Core]) -> Iterator[tuple[int, int]]:
    """Yield the indices of a row and of the core or location whose values it repeats."""
    yield from find_repeats(rows, old).items()
    yield from _equal_groups(rows, old, _strength, least=1)
    # Only a whole survey proves anything, since rebound numbers take few values.
    for row, partner in _equal_groups(rows, old, _readings, least=3):
        if rows[row].only_surveyed:
            yield row, partner


def _equal_groups(
    rows: Sequence[Core], old: Sequence[Core], values_of: Callable[[Core], Values], least: int
) -> Iterator[tuple[int, int]]:
    """Pair off the regions, or the whole of both, that have the same values in any order."""
    old_groups = _groups(old, values_of)
    for values, indices in _groups(rows, values_of).items():
        if len(indices) >= least and values in old_groups:
            yield from zip(indices, old_groups[values], strict=True)


def _groups(
    cores: Sequence[Core], values_of: Callable[[Core], Values]
) -> dict[tuple[Values, ...], list[int]]:
    """Map the sorted values of each region, and of all regions together, to their indices."""
    values = {index: values_of(core) for index, core in enumerate(cores) if any(values_of(core))}
    # Among equal readings the cores come first, so that locations pair with locations.
    in_order = sorted(values, key=lambda index: (values[index], cores[index].only_surveyed))
    by_region = defaultdict(list)
    for index in in_order:
        by_region[cores[index].region].append(index)
    groups = [in_order, *by_region.values()]
    return {tuple(values[index] for index in group): group for group in groups}


def _strength(core: Core) -> Values:
    """Return the tested strength to the 0.1 MPa that a laboratory prints, or 0 without one."""
    return (round(core.tested or 0, 1),)


def _readings(core: Core) -> Values:
    return core.rebound or 0, core.upv or 0
