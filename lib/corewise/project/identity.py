"""Which core and which region is still the same one after an edit or another reading.

Where that is not certain they count as new: a setting that is dropped and named does less harm
than one that lands on the wrong core.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import count

from corewise.cores.core import DEFAULT_REGION, Core
from corewise.project.settings import RegionId


def assign_ids(cores: Sequence[Core], free: Iterator[int]) -> tuple[Core, ...]:
    """Give the next free id to each core that has none, or has that of an earlier core."""
    taken: set[int | None] = set()
    with_ids = []
    for core in cores:
        if core.id is None or core.id in taken:
            with_ids.append(core.model_copy(update={"id": next(free)}))
        else:
            with_ids.append(core)
        taken.add(core.id)
    return tuple(with_ids)


def free_ids(*used: Collection[int | None]) -> Iterator[int]:
    """Count upwards from above the highest id that is in use."""
    return count(1 + max((i for ids in used for i in ids if i is not None), default=-1))


def match_cores(old: Sequence[Core], new: Sequence[Core]) -> list[Core]:
    """Return the new cores, where each without an id has that of the old core it clearly is."""
    ids = [core.id for core in new]
    if set(ids) == {None} and _same_results(old, new):
        ids = [core.id for core in old]
    ids = _match_equal_cores(old, new, ids, same_region=True)
    ids = _match_equal_cores(old, new, ids, same_region=False)
    return [
        core if core.id == core_id else core.model_copy(update={"id": core_id})
        for core, core_id in zip(new, ids, strict=True)
    ]


def _same_results(old: Sequence[Core], new: Sequence[Core]) -> bool:
    """Tell whether the rows have the same strengths, or are the same cores in another unit."""
    if [core.tested is None for core in old] != [core.tested is None for core in new]:
        return False
    ratios = [b.tested / a.tested for a, b in zip(old, new, strict=True) if a.tested and b.tested]
    if not ratios:
        return False
    same_names = [core.name for core in old] == [core.name for core in new]
    expected = ratios[0] if same_names else 1
    return all(math.isclose(ratio, expected) for ratio in ratios)


def _match_equal_cores(
    old: Sequence[Core], new: Sequence[Core], ids: Sequence[int | None], same_region: bool
) -> list[int | None]:
    """Fill the gaps in `ids` from old cores with the same name and strength.

    Equal cores within a region are matched in their order. Across regions, only a single one is.
    """

    def key(core: Core) -> tuple[str, str, float | None]:
        return core.region if same_region else "", core.name, core.tested

    taken = set(ids)
    old_ids = defaultdict(list)
    for core in old:
        if core.id not in taken:
            old_ids[key(core)].append(core.id)
    unmatched = defaultdict(list)
    for index, core in enumerate(new):
        if ids[index] is None:
            unmatched[key(core)].append(index)

    matched = list(ids)
    for shared, indices in unmatched.items():
        if len(old_ids[shared]) == len(indices) and (same_region or len(indices) == 1):
            for index, core_id in zip(indices, old_ids[shared], strict=True):
                matched[index] = core_id
    return matched


def match_regions(
    regions: Sequence[RegionId],
    old: Sequence[Core],
    new: Sequence[Core],
    in_use: Collection[int],
    free: Iterator[int],
) -> list[RegionId]:
    """Return the regions of the new cores, each with the id of the old region that it continues.

    `regions` are those of the `old` cores. `in_use` are the ids on which settings or pools hang.
    """
    by_name = {region.name: region for region in regions}
    old_region = {core.id: by_name[core.region] for core in old}
    came_from: dict[str, set[RegionId]] = {core.region: set() for core in new}
    went_to: dict[RegionId, set[str]] = defaultdict(set)
    for core in new:
        if core.id in old_region:
            came_from[core.region].add(old_region[core.id])
            went_to[old_region[core.id]].add(core.region)

    def match(name: str) -> RegionId:
        sources, namesake = came_from[name], by_name.get(name)
        for source in sources:
            if went_to[source] == {name} and _are_unused_parts(sources - {source}, source, in_use):
                return source.changed({"name": name})
        origin = _common_origin(sources)
        if namesake and namesake in sources:
            return namesake.changed({"split_from": None if origin == namesake.id else origin})
        if namesake and not sources and namesake not in went_to and name != DEFAULT_REGION:
            # The same part of the structure, with its strengths read from another column.
            return namesake
        if len(sources) == 1:
            origin = next(iter(sources)).id
        return RegionId(id=next(free), name=name, split_from=origin)

    return [match(name) for name in came_from]


def _are_unused_parts(
    parts: Collection[RegionId], whole: RegionId, in_use: Collection[int]
) -> bool:
    """Tell whether all these regions were split from `whole`, and have no settings of their own.

    A region that is renamed row by row first splits, and then its remaining rows follow.
    """
    return all(part.split_from == whole.id and part.id not in in_use for part in parts)


def _common_origin(regions: Collection[RegionId]) -> int | None:
    """Return the id of the one region that all of these are, or were split from."""
    origins = {region.id if region.split_from is None else region.split_from for region in regions}
    return origins.pop() if len(origins) == 1 else None
