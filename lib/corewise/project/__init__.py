"""Project: all that the user entered. Every result is a pure function of it."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, Self

from pydantic import Field, model_validator

from corewise import errors, files
from corewise.cores import conversion
from corewise.cores.core import DEFAULT_REGION, MAX_CORES, Core
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.project import project_file
from corewise.project.region import Region
from corewise.project.settings import Exclusion, Pool, RegionSettings, ReportInputs
from corewise.saved import Saved


class Project(Saved):
    """Immutable: each change returns a new project.

    `source` names the file that the cores came from, `example` holds the credit if they are
    example data, and `notes` are what the reader assumed.
    """

    source: str = ""
    example: str | None = None
    notes: tuple[str, ...] = ()
    cores: tuple[Core, ...] = Field((), max_length=MAX_CORES)
    dry_cubes: bool = False
    max_aggregate: float | None = Field(None, ge=1, le=200)
    exclusions: tuple[Exclusion, ...] = ()
    pools: tuple[Pool, ...] = ()
    current: str | None = None
    settings: tuple[RegionSettings, ...] = ()
    report: ReportInputs = ReportInputs()

    @classmethod
    def from_table(cls, table: CoreTable, source: str = "", example: str | None = None) -> Self:
        """A new project for the cores that `read_cores` gave."""
        return cls(cores=table.cores, notes=table.reading_notes, source=source, example=example)

    @classmethod
    def open(cls, source: str | os.PathLike[str] | bytes) -> Self:
        """The project in a `.corewise.json` file, given as a path or as bytes."""
        data = source if isinstance(source, bytes) else files.read(source, project_file.MAX_BYTES)
        return project_file.decode(data, cls)

    def save(self, path: str | os.PathLike[str]) -> None:
        files.write(Path(path), project_file.encode(self))

    @property
    def regions(self) -> list[Region]:
        """In file order, then the pooled ones. A project without cores has one empty region."""
        return list(_regions(self).values())

    def region(self, name: str | None = None) -> Region:
        """The region of that name, or the current one."""
        regions = _regions(self)
        if name is None:
            return regions.get(self.current or "") or next(iter(regions.values()))
        return regions[errors.choice(name, regions, "region")]

    def with_settings(self, settings: RegionSettings) -> Self:
        others = [s for s in self.settings if s.region != settings.region]
        kept = others if settings == RegionSettings(region=settings.region) else [*others, settings]
        return self.changed({"settings": sorted(kept, key=lambda s: s.region)})

    def exclude(self, core: int, reason: str) -> Self:
        """Without the core at this place in `cores`, counted from 0."""
        if not reason.strip():
            raise InputError("Give a reason for the exclusion: it goes into the report.")
        exclusion = {"core": core, "reason": reason}
        return self.changed({"exclusions": (*self.restore(core).exclusions, exclusion)})

    def restore(self, core: int) -> Self:
        """With that core again."""
        return self.changed({"exclusions": [e for e in self.exclusions if e.core != core]})

    def pool(self, regions: Sequence[str]) -> Self:
        """With a further, current region made of the cores of these."""
        if len(set(regions)) < 2:
            raise InputError("Choose at least two regions to pool.")
        for pool in self.pools:
            if set(pool.regions) == set(regions):
                return self.changed({"current": pool.name})
        name = " + ".join(regions) if len(regions) <= 3 else f"{len(regions)} regions pooled"
        while name in _regions(self):
            name += " (2)"
        pool = Pool(name=name, regions=tuple(regions))
        return self.changed({"pools": (*self.pools, pool), "current": name})

    def with_cores(self, cores: Iterable[Core]) -> Self:
        """The same work on edited cores. Exclusions follow their core, settings their region."""
        new = tuple(cores)
        places = _places(self.cores, new)
        exclusions = [
            Exclusion(core=places[e.core], reason=e.reason)
            for e in self.exclusions
            if e.core in places and new[places[e.core]].tested is not None
        ]
        before, after = ({core.region for core in group} for group in (self.cores, new))
        renamed = {
            self.cores[old].region: new[place].region
            for old, place in places.items()
            if self.cores[old].region not in after and new[place].region not in before
        }
        settings = {s.region: s for s in self.settings if s.region not in renamed} | {
            renamed[s.region]: s.changed({"region": renamed[s.region]})
            for s in self.settings
            if s.region in renamed
        }
        pools = [
            Pool(name=pool.name, regions=members)
            for pool in self.pools
            if set(members := tuple(renamed.get(r, r) for r in pool.regions)) <= after
            and pool.name not in after
        ]
        current = renamed.get(self.current or "", self.current)
        edited: dict[str, Any] = {"cores": new, "exclusions": exclusions, "pools": pools}
        return self.changed(edited | {"settings": list(settings.values()), "current": current})

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for core in self.cores:
            if core.tested is not None:
                conversion.factor(core)
        for exclusion in self.exclusions:
            if exclusion.core >= len(self.cores) or self.cores[exclusion.core].tested is None:
                raise InputError(f"There is no core with a result at place {exclusion.core}.")
        names = {core.region for core in self.cores}
        for pool in self.pools:
            if pool.name in names or not names.issuperset(pool.regions):
                raise InputError(f'The pool "{pool.name}" does not fit the regions of the cores.')
        return self


@lru_cache(maxsize=4)
def _regions(project: Project) -> dict[str, Region]:
    members: dict[str, dict[int, Core]] = defaultdict(dict)
    for place, core in enumerate(project.cores):
        members[core.region][place] = core
    pooled = {
        pool.name: dict(sorted(item for r in set(pool.regions) for item in members[r].items()))
        for pool in project.pools
    }
    settings = {s.region: s for s in project.settings}
    reasons = {e.core: e.reason for e in project.exclusions}
    return {
        name: Region(
            settings.get(name) or RegionSettings(region=name),
            cores,
            {place: reasons[place] for place in cores if place in reasons},
            project.dry_cubes,
            project.max_aggregate,
            pooled=name in pooled,
        )
        for name, cores in (members | pooled or {DEFAULT_REGION: {}}).items()
    }


def _places(old: Sequence[Core], new: Sequence[Core]) -> dict[int, int]:
    """Where each old core stands among the new ones, matched by ever less of what it was."""
    found: dict[int, int] = {}
    for fields in ("region name tested", "region name", "name tested", "region tested"):
        free = _keyed(new, set(found.values()), fields.split())
        wanted = _keyed(old, set(found), fields.split())
        found |= {place: free[key] for key, place in wanted.items() if key in free}
    return found


def _keyed(cores: Sequence[Core], taken: set[int], fields: Sequence[str]) -> dict[Any, int]:
    """The places not yet taken, by these fields and by how often their values came before."""
    seen: Counter[Any] = Counter()
    places = {}
    for place, core in enumerate(cores):
        if place not in taken:
            key = tuple(getattr(core, field) for field in fields)
            seen[key] += 1
            places[key, seen[key]] = place
    return places
