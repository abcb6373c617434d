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
from corewise.project import identity, membership, project_file
from corewise.project.region import Region
from corewise.project.settings import Exclusion, Pool, RegionId, RegionSettings, ReportInputs
from corewise.saved import Saved
from corewise.strength.rule_sets import DEFAULT_RULES, rule_set


class Project(Saved):
    """A user's cores with all their choices. It is immutable: each change returns a new project.

    Make one with `from_table` or `open`. `source` names the file that the cores came from,
    `example` holds the credit if they are example data, `notes` say what the reader assumed, and
    `doubts` what it could not explain. Every core and region has an id, on which exclusions,
    settings and pools hang.

    Example:
        >>> import corewise as cw
        >>> table = cw.read_cores(b"28.4, 31.9, 24.7, 35.2, 30.1", basis="cube")
        >>> region = Project.from_table(table).region()
        >>> region.n, round(region.fck, 1), region.method, round(region.fca, 1)
        (5, 18.5, 'a20', 12.3)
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
        """Hash only a few cores, since a page asks for its region dozens of times."""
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
        """Return a new project for the cores that `read_cores` gave.

        `rules` is the rule set, "germany" or "europe". `source` names the file in the report.
        """
        new = cls(cores=table.cores, notes=table.reading_notes, source=source, example=example)
        doubts = [
            doubt.changed({"cores": [new.cores[index].id for index in doubt.cores]})
            for doubt in table.open_doubts
        ]
        return new.changed({"rules": rules, "dry_cubes": table.dry_cubes, "doubts": doubts})

    @classmethod
    def open(cls, source: str | os.PathLike[str] | bytes) -> Self:
        """Open the project in a `.corewise.json` file, given as a path or as bytes."""
        data = source if isinstance(source, bytes) else files.read(source, project_file.MAX_BYTES)
        return project_file.decode(data, cls)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the project to a file, by custom with the suffix `.corewise.json`."""
        files.write(Path(path), project_file.encode(self))

    @property
    def regions(self) -> list[Region]:
        """The regions in file order, then the pools. Without cores there is one empty region."""
        return list(_regions(self).values())

    def region(self, name: str | None = None) -> Region:
        """Return the region of that name, or the current one."""
        regions = _regions(self)
        if name is None:
            return regions.get(self.current or "") or next(iter(regions.values()))
        return regions[errors.choice(name, regions, "region")]

    def with_settings(self, *settings: RegionSettings) -> Self:
        """Replace the settings of some regions. Settings that are all defaults are not kept."""
        by_region = {each.region: each for each in (*self.settings, *settings)}
        kept = [
            each
            for region, each in sorted(by_region.items())
            if each != RegionSettings(region=region)
        ]
        return self.changed({"settings": kept})

    def for_all_regions(self, change: Callable[[RegionSettings], Mapping[str, Any]]) -> Self:
        """Change the settings of every region. `change` returns the new values for one."""
        settings = (region.settings for region in self.regions)
        return self.with_settings(*(each.changed(change(each)) for each in settings))

    def exclude(self, core: int, reason: str) -> Self:
        """Exclude `cores[core]` from every result, for a reason that goes into the report."""
        if not reason.strip():
            raise InputError("Give a reason for the exclusion: it goes into the report.")
        if core not in range(len(self.cores)) or self.cores[int(core)].tested is None:
            raise InputError(f"There is no core with a result at index {core}.")
        exclusion = {"core": self.cores[int(core)].id, "reason": reason}
        return self.changed({"exclusions": (*self.restore(core).exclusions, exclusion)})

    def restore(self, core: int) -> Self:
        """Undo the exclusion of `cores[core]`."""
        core_id = self.cores[int(core)].id if core in range(len(self.cores)) else None
        kept = [exclusion for exclusion in self.exclusions if exclusion.core != core_id]
        return self.changed({"exclusions": kept})

    def pool(self, regions: Sequence[str]) -> Self:
        """Add a region made of the cores of the named ones, and make it the current region."""
        id_of = {each.name: each.settings.region for each in self.regions if not each.pooled}
        names = [errors.choice(name, id_of, "region") for name in dict.fromkeys(regions)]
        if len(names) < 2:
            raise InputError("Choose at least two regions to pool.")
        parts = tuple(id_of[name] for name in names)
        for pool in self.pools:
            if set(pool.regions) == set(parts):
                return self.changed({"current": pool.name})
        name = _pool_name(names, _regions(self))
        pool = Pool(id=next(self._free_region_ids()), name=name, regions=parts)
        return self.changed({"pools": (*self.pools, pool), "current": name})

    def without_pool(self, name: str) -> Self:
        """Remove a pool and its settings."""
        pool_id = self.region(name).settings.region
        pools = [pool for pool in self.pools if pool.id != pool_id]
        settings = [each for each in self.settings if each.region != pool_id]
        return self.changed({"pools": pools, "settings": settings, "current": None})

    def with_cores(self, cores: Iterable[Core], related: bool = True) -> Self:
        """Replace the cores, and keep the work that still fits. `edits.not_carried` names the rest.

        A core with an id is the old core of that id, and one without is matched if that is safe.
        Cores that are not `related`, such as those of another sheet, are all new.
        """
        old_cores = self.cores if related else ()
        matched = identity.match_cores(old_cores, list(cores))
        free_ids = identity.free_ids([core.id for core in (*self.cores, *matched)])
        new_cores = identity.assign_ids(matched, free_ids)
        regions = self._regions_of(new_cores, related)
        pools = self._pools_of(regions)

        name_of = {each.id: each.name for each in regions} | {each.id: each.name for each in pools}
        tested = {core.id for core in new_cores if core.tested is not None}
        settings = [each for each in self.settings if each.region in name_of]
        changes = {
            "cores": new_cores,
            "region_ids": regions,
            "pools": pools,
            "doubts": membership.doubts_remaining(self.doubts if related else (), new_cores),
            "exclusions": [exclusion for exclusion in self.exclusions if exclusion.core in tested],
            "settings": [_without_lost_core(each, tested) for each in settings],
            "current": self.current and name_of.get(self.region().settings.region),
        }
        return self.changed(changes).with_settings()

    def _regions_of(self, new_cores: Sequence[Core], related: bool) -> list[RegionId]:
        """Return the regions of new cores, with the ids of the old regions that they continue."""
        old_cores, old_regions = (self.cores, self.region_ids) if related else ((), ())
        in_use = {each.region for each in self.settings}
        in_use |= {part for pool in self.pools for part in pool.regions}
        free_ids = self._free_region_ids()
        regions = identity.match_regions(old_regions, old_cores, new_cores, in_use, free_ids)
        if not self.cores:
            # Work that was done before the first core belongs to that core's region.
            name = regions[0].name if regions else DEFAULT_REGION
            regions[:1] = [RegionId(id=self.region().settings.region, name=name)]
        return regions or [RegionId(id=next(free_ids), name=DEFAULT_REGION)]

    def _pools_of(self, regions: Sequence[RegionId]) -> list[Pool]:
        """Return the pools whose parts all remain, under names that fit those parts."""
        old_name = {region.id: region.name for region in self.region_ids}
        new_name = {region.id: region.name for region in regions}
        taken = list(new_name.values())
        pools = []
        for pool in self.pools:
            if not new_name.keys() >= set(pool.regions):
                continue
            name, parts = pool.name, [new_name[part] for part in pool.regions]
            if parts != [old_name[part] for part in pool.regions] or name in taken:
                other_pools = [other.name for other in self.pools if other != pool]
                name = _pool_name(parts, [*taken, *other_pools])
            pools.append(pool.changed({"name": name}))
            taken.append(name)
        return pools

    def _free_region_ids(self) -> Iterator[int]:
        return identity.free_ids([r.id for r in self.region_ids], [p.id for p in self.pools])

    @field_validator("rules", mode="before")
    @classmethod
    def _check_rules(cls, rules: object) -> object:
        rule_set(rules)
        return rules

    @model_validator(mode="after")
    def _assign_ids_and_check(self) -> Self:
        self._assign_ids()
        self._check_cores()
        self._check_regions()
        return self

    def _assign_ids(self) -> None:
        """Give an id to every core and region that has none."""
        cores = identity.assign_ids(self.cores, identity.free_ids([core.id for core in self.cores]))
        known, free_ids = {region.name for region in self.region_ids}, self._free_region_ids()
        new_names = [name for name in self._region_names() if name not in known]
        new_regions = [RegionId(id=next(free_ids), name=name) for name in new_names]
        # The model is frozen, but still being built.
        vars(self).update(cores=cores, region_ids=(*self.region_ids, *new_regions))

    def _region_names(self) -> list[str]:
        return list(dict.fromkeys(core.region for core in self.cores)) or [DEFAULT_REGION]

    def _check_cores(self) -> None:
        """Check that every result can be converted, and that only such cores are excluded."""
        tested = set()
        for core in self.cores:
            if core.tested is not None:
                conversion.factor(core)
                tested.add(core.id)
        for exclusion in self.exclusions:
            if exclusion.core not in tested:
                raise InputError(f"There is no core with a result and the id {exclusion.core}.")

    def _check_regions(self) -> None:
        """Check that pools and settings refer to regions that exist."""
        names = set(self._region_names())
        with_cores = {region.id for region in self.region_ids if region.name in names}
        for pool in self.pools:
            if pool.name in names or not with_cores.issuperset(pool.regions):
                raise InputError(f'The pool "{pool.name}" does not fit the regions of the cores.')
        ids = [*(region.id for region in self.region_ids), *(pool.id for pool in self.pools)]
        if len(set(ids)) < len(ids) or len(with_cores) > len(names):
            raise InputError("Two regions share an id or a name.")
        if not {each.region for each in self.settings}.issubset(ids):
            raise InputError("Some settings belong to no region.")


def _pool_name(parts: Sequence[str], taken: Collection[str]) -> str:
    name = " + ".join(parts) if len(parts) <= 3 else f"{len(parts)} regions pooled"
    while name in taken:
        name += " (2)"
    return name


def _without_lost_core(
    settings: RegionSettings, core_ids: Collection[int | None]
) -> RegionSettings:
    """Forget the core that Distribution varies if it is gone, since a new one may get its id."""
    if settings.distribution.varied in core_ids:
        return settings
    return settings.changed({"distribution": settings.distribution.changed({"varied": None})})


def _make_regions(project: Project) -> dict[str, Region]:
    name_of = {region.id: region.name for region in project.region_ids}
    pool_names = {pool.id: pool.name for pool in project.pools}
    settings = {each.region: each for each in project.settings}
    reasons = {exclusion.core: exclusion.reason for exclusion in project.exclusions}
    members = membership.members_by_region(project.cores, project.region_ids, project.pools)
    regions = [
        Region(
            name=pool_names[region] if region in pool_names else name_of[region],
            settings=settings.get(region) or RegionSettings(region=region),
            cores=cores,
            reasons={
                index: reasons[core.id] for index, core in cores.items() if core.id in reasons
            },
            dry_cubes=project.dry_cubes,
            max_aggregate=project.max_aggregate,
            rules=project.rules,
            pooled=region in pool_names,
            doubts=membership.doubts_touching(cores, project.doubts),
        )
        for region, cores in members.items()
    ]
    return {region.name: region for region in regions}


# Equal projects share their regions, and so all that is calculated from them. There is room for
# a class of students, but only for a few projects of more than this many cores.
_MANY_CORES = 300
_regions_of_small_project = lru_cache(64)(_make_regions)
_regions_of_large_project = lru_cache(4)(_make_regions)


def _regions(project: Project) -> dict[str, Region]:
    """Return the project's regions by name."""
    if len(project.cores) <= _MANY_CORES:
        return _regions_of_small_project(project)
    return _regions_of_large_project(project)
