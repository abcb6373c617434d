"""Which core and which region is still the same one after an edit or another reading.

Where that is in doubt they count as new: a setting that is dropped and named does less harm than
one that lands on the wrong core.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import count

from corewise.cores.core import DEFAULT_REGION, Core
from corewise.project.settings import RegionId


def numbered(cores: Sequence[Core], free: Iterator[int]) -> tuple[Core, ...]:
    """Each with an id of its own."""
    seen: set[int | None] = {None}
    found = []
    for core in cores:
        found.append(core.model_copy(update={"id": next(free)}) if core.id in seen else core)
        seen.add(core.id)
    return tuple(found)


def free_ids(*used: Collection[int | None]) -> Iterator[int]:
    return count(1 + max((i for ids in used for i in ids if i is not None), default=-1))


def recognised(old: Sequence[Core], new: Sequence[Core]) -> list[Core]:
    """The new cores. Those without an id get that of the old core that they clearly are."""
    ids = [core.id for core in new]
    if set(ids) == {None} and _same_results(old, new):
        ids = [core.id for core in old]
    for fields in (("region", "name", "tested"), ("name", "tested")):
        taken = set(ids)
        pairs: dict[object, tuple[list[int | None], list[int]]] = defaultdict(lambda: ([], []))
        for core in (core for core in old if core.id not in taken):
            pairs[tuple(getattr(core, field) for field in fields)][0].append(core.id)
        for place in (place for place, known in enumerate(ids) if known is None):
            pairs[tuple(getattr(new[place], field) for field in fields)][1].append(place)
        for known, places in pairs.values():
            if len(known) == len(places) and (len(known) == 1 or "region" in fields):
                for place, core_id in zip(places, known, strict=True):
                    ids[place] = core_id
    return [
        core if core.id == known else core.model_copy(update={"id": known})
        for core, known in zip(new, ids, strict=True)
    ]


def _same_results(old: Sequence[Core], new: Sequence[Core]) -> bool:
    """Row by row the same strengths, or the same cores in another unit."""
    if [core.tested is None for core in old] != [core.tested is None for core in new]:
        return False
    ratios = [b.tested / a.tested for a, b in zip(old, new, strict=True) if a.tested and b.tested]
    same_names = [core.name for core in old] == [core.name for core in new]
    ratio = ratios[0] if ratios and same_names else 1
    return bool(ratios) and all(math.isclose(other, ratio) for other in ratios)


def followed(
    regions: Sequence[RegionId],
    old: Sequence[Core],
    new: Sequence[Core],
    in_use: Collection[int],
    free: Iterator[int],
) -> list[RegionId]:
    """The regions of the new cores, each as the old region whose cores it holds.

    `in_use` are the ids on which settings or pools hang.
    """
    names = list(dict.fromkeys(core.region for core in new))
    by_name = {region.name: region for region in regions}
    home = {core.id: by_name[core.region] for core in old}
    came_from: dict[str, set[RegionId]] = {name: set() for name in names}
    went_to = defaultdict(set)
    for core in (core for core in new if core.id in home):
        came_from[core.region].add(home[core.id])
        went_to[home[core.id]].add(core.region)

    def of(name: str) -> RegionId:
        sources = came_from[name]
        whole = [region for region in sources if went_to[region] == {name}]
        # A region that is renamed row by row first splits, and then its rest follows.
        for parent in whole:
            parts = sources - {parent}
            if all(part.split_from == parent.id and part.id not in in_use for part in parts):
                return parent.changed({"name": name})
        origins = {r.id if r.split_from is None else r.split_from for r in sources}
        origin = origins.pop() if len(origins) == 1 else None
        if (same := by_name.get(name)) in sources and same:
            return same.changed({"split_from": None if origin == same.id else origin})
        if same and not sources and same not in went_to and name != DEFAULT_REGION:
            return same  # the same place, read from another column
        if len(sources) == 1:
            origin = next(iter(sources)).id
        return RegionId(id=next(free), name=name, split_from=origin)

    return [of(name) for name in names]
