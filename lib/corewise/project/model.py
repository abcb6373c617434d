"""Project: all that the user entered. Every result is a pure function of it."""

import os
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, Self

from pydantic import Field, field_validator, model_validator

from corewise import errors, files
from corewise.cores import conversion
from corewise.cores.core import DEFAULT_REGION, MAX_CORES, Core
from corewise.cores.doubt import Doubt
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.project import identity, project_file
from corewise.project.region import Region
from corewise.project.settings import Exclusion, Pool, RegionId, RegionSettings, ReportInputs
from corewise.saved import Saved
from corewise.strength.rule_sets import DEFAULT_RULES, rule_set


class Project(Saved):
    """Immutable: each change returns a new project.

    `source` names the file that the cores came from, `example` holds the credit if they are
    example data, and `notes` are what the reader assumed. Every core and region has an id, on
    which exclusions, settings and pools hang.
    """

    source: str = ""
    example: str | None = None
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    cores: tuple[Core, ...] = Field((), max_length=MAX_CORES)
    region_ids: tuple[RegionId, ...] = ()
    rules: str = DEFAULT_RULES
    dry_cubes: bool = False
    max_aggregate: float | None = Field(None, ge=1, le=200)
    exclusions: tuple[Exclusion, ...] = ()
    pools: tuple[Pool, ...] = ()
    current: str | None = None
    settings: tuple[RegionSettings, ...] = ()
    report: ReportInputs = ReportInputs()

    def __hash__(self) -> int:
        """A page asks for its region dozens of times, too often to hash every core."""
        return hash((len(self.cores), self.cores[:5], self.exclusions, self.current, self.settings))

    @classmethod
    def from_table(
        cls,
        table: CoreTable,
        source: str = "",
        example: str | None = None,
        *,
        rules: str = DEFAULT_RULES,
    ) -> Self:
        """A new project for the cores that `read_cores` gave. `rules` may be "europe"."""
        new = cls(cores=table.cores, notes=table.reading_notes, source=source, example=example)
        doubts = [
            doubt.changed({"cores": [new.cores[index].id for index in doubt.cores]})
            for doubt in table.open_doubts
        ]
        return new.changed({"rules": rules, "dry_cubes": table.dry_cubes, "doubts": doubts})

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

    def with_settings(self, *settings: RegionSettings) -> Self:
        by_region = {s.region: s for s in (*self.settings, *settings)}
        kept = [s for region, s in sorted(by_region.items()) if s != RegionSettings(region=region)]
        return self.changed({"settings": kept})

    def for_all_regions(self, change: Callable[[RegionSettings], Mapping[str, Any]]) -> Self:
        settings = (region.settings for region in self.regions)
        return self.with_settings(*(s.changed(change(s)) for s in settings))

    def exclude(self, core: int, reason: str) -> Self:
        """Without the core at this place in `cores`, counted from 0."""
        if not reason.strip():
            raise InputError("Give a reason for the exclusion: it goes into the report.")
        if core not in range(len(self.cores)) or self.cores[int(core)].tested is None:
            raise InputError(f"There is no core with a result at place {core}.")
        exclusion = {"core": self.cores[int(core)].id, "reason": reason}
        return self.changed({"exclusions": (*self.restore(core).exclusions, exclusion)})

    def restore(self, core: int) -> Self:
        """With the core at this place again."""
        known = self.cores[int(core)].id if core in range(len(self.cores)) else None
        return self.changed({"exclusions": [e for e in self.exclusions if e.core != known]})

    def pool(self, regions: Sequence[str]) -> Self:
        """With a further, current region made of the cores of these."""
        single = {r.name: r.settings.region for r in self.regions if not r.pooled}
        names = [errors.choice(name, single, "region") for name in dict.fromkeys(regions)]
        if len(names) < 2:
            raise InputError("Choose at least two regions to pool.")
        parts = tuple(single[name] for name in names)
        for pool in self.pools:
            if set(pool.regions) == set(parts):
                return self.changed({"current": pool.name})
        name = _pool_name(names, _regions(self))
        pool = Pool(id=next(self._free_region_ids()), name=name, regions=parts)
        return self.changed({"pools": (*self.pools, pool), "current": name})

    def without_pool(self, name: str) -> Self:
        """Its settings go with it."""
        gone = self.region(name).settings.region
        pools = [pool for pool in self.pools if pool.id != gone]
        settings = [s for s in self.settings if s.region != gone]
        return self.changed({"pools": pools, "settings": settings, "current": None})

    def with_cores(self, cores: Iterable[Core], related: bool = True) -> Self:
        """The same work on other cores. `edits.not_carried` names what could not follow.

        A core with an id is the old core of that id, and one without is recognised if that is
        safe. Cores that are not `related`, such as those of another sheet, are all new.
        """
        old, old_regions = (self.cores, self.region_ids) if related else ((), ())
        new = identity.recognised(old, list(cores))
        free = identity.free_ids([core.id for core in (*self.cores, *new)])
        edited = identity.numbered(new, free)
        in_use = {s.region for s in self.settings} | {r for p in self.pools for r in p.regions}
        ids = self._free_region_ids()
        regions = identity.followed(old_regions, old, edited, in_use, ids)
        if not self.cores:
            # Work that was done before the first core belongs to that core's region.
            name = regions[0].name if regions else DEFAULT_REGION
            regions[:1] = [RegionId(id=self.region().settings.region, name=name)]
        before = {region.id: region.name for region in self.region_ids}
        names = {region.id: region.name for region in regions}
        pools = []
        for pool in (pool for pool in self.pools if names.keys() >= set(pool.regions)):
            name, parts = pool.name, [names[part] for part in pool.regions]
            if parts != [before[part] for part in pool.regions] or name in names.values():
                others = [other.name for other in self.pools if other != pool]
                name = _pool_name(parts, [*names.values(), *others])
            pools.append(pool.changed({"name": name}))
            names[pool.id] = name
        tested = {core.id for core in edited if core.tested is not None}
        changes = {
            "cores": edited,
            "region_ids": regions or [RegionId(id=next(ids), name=DEFAULT_REGION)],
            "pools": pools,
            "exclusions": [e for e in self.exclusions if e.core in tested],
            "settings": [_varying(s, tested) for s in self.settings if s.region in names],
            "current": self.current and names.get(self.region().settings.region),
        }
        return self.changed(changes).with_settings()

    def _free_region_ids(self) -> Iterator[int]:
        return identity.free_ids([r.id for r in self.region_ids], [p.id for p in self.pools])

    @field_validator("rules", mode="before")
    @classmethod
    def _check_rules(cls, rules: object) -> object:
        rule_set(rules)
        return rules

    @model_validator(mode="after")
    def _identified_and_consistent(self) -> Self:
        cores = identity.numbered(self.cores, identity.free_ids([core.id for core in self.cores]))
        names = dict.fromkeys(core.region for core in cores) or {DEFAULT_REGION: None}
        known, free = {region.name for region in self.region_ids}, self._free_region_ids()
        further = (RegionId(id=next(free), name=name) for name in names if name not in known)
        # The model is frozen, but still being built.
        vars(self).update(cores=cores, region_ids=(*self.region_ids, *further))

        tested = {core.id: conversion.factor(core) for core in cores if core.tested is not None}
        for exclusion in self.exclusions:
            if exclusion.core not in tested:
                raise InputError(f"There is no core with a result and the id {exclusion.core}.")
        single = {region.id for region in self.region_ids if region.name in names}
        for pool in self.pools:
            if pool.name in names or not single.issuperset(pool.regions):
                raise InputError(f'The pool "{pool.name}" does not fit the regions of the cores.')
        ids = [*(region.id for region in self.region_ids), *(pool.id for pool in self.pools)]
        if len(set(ids)) < len(ids) or len(single) > len(names):
            raise InputError("Two regions share an id or a name.")
        if not {s.region for s in self.settings}.issubset(ids):
            raise InputError("Some settings belong to no region.")
        return self


def _pool_name(parts: Sequence[str], taken: Collection[str]) -> str:
    name = " + ".join(parts) if len(parts) <= 3 else f"{len(parts)} regions pooled"
    while name in taken:
        name += " (2)"
    return name


def _varying(settings: RegionSettings, cores: Collection[int | None]) -> RegionSettings:
    """A core that is gone must not pass its place in the chart to one that gets its id."""
    if settings.distribution.varied in cores:
        return settings
    return settings.changed({"distribution": settings.distribution.changed({"varied": None})})


def _regions(project: Project) -> dict[str, Region]:
    return (_of_small if len(project.cores) <= _SMALL else _of_large)(project)


def _make_regions(project: Project) -> dict[str, Region]:
    ids = {region.name: region.id for region in project.region_ids}
    members: dict[int, dict[int, Core]] = {} if project.cores else {ids[DEFAULT_REGION]: {}}
    for place, core in enumerate(project.cores):
        members.setdefault(ids[core.region], {})[place] = core
    pooled = {
        pool.id: dict(sorted(item for r in set(pool.regions) for item in members[r].items()))
        for pool in project.pools
    }
    names = {r.id: r.name for r in project.region_ids} | {p.id: p.name for p in project.pools}
    settings = {s.region: s for s in project.settings}
    reasons = {e.core: e.reason for e in project.exclusions}
    return {
        names[region]: Region(
            names[region],
            settings.get(region) or RegionSettings(region=region),
            cores,
            {place: reasons[core.id] for place, core in cores.items() if core.id in reasons},
            project.dry_cubes,
            project.max_aggregate,
            project.rules,
            pooled=region in pooled,
        )
        for region, cores in (members | pooled).items()
    }


# Equal projects share their regions, and so all that is calculated from them. There is room for
# a class, but only for a few projects of more than this many cores.
_SMALL = 300
_of_small, _of_large = lru_cache(64)(_make_regions), lru_cache(4)(_make_regions)
