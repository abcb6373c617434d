"""Dividing a project's cores into its regions."""

from collections.abc import Mapping, Sequence

from corewise.cores.core import DEFAULT_REGION, Core
from corewise.cores.doubt import Doubt
from corewise.project.settings import Pool, RegionId

# A region's cores, by their index in the project.
Members = dict[int, Core]


def members_by_region(
    cores: Sequence[Core], region_ids: Sequence[RegionId], pools: Sequence[Pool]
) -> dict[int, Members]:
    """Return the cores of each region and pool by its id: regions in file order, then pools."""
    id_of = {region.name: region.id for region in region_ids}
    if not cores:
        return {id_of[DEFAULT_REGION]: {}}
    members: dict[int, Members] = {}
    for index, core in enumerate(cores):
        members.setdefault(id_of[core.region], {})[index] = core
    for pool in pools:
        indices = sorted(index for part in set(pool.regions) for index in members[part])
        members[pool.id] = {index: cores[index] for index in indices}
    return members


def doubts_touching(members: Mapping[int, Core], doubts: Sequence[Doubt]) -> tuple[Doubt, ...]:
    """Return the doubts that name one of these cores, or that touch all cores."""
    if not doubts:
        return ()
    ids = {core.id for core in members.values()}
    return tuple(doubt for doubt in doubts if not doubt.cores or not ids.isdisjoint(doubt.cores))


def doubts_remaining(doubts: Sequence[Doubt], cores: Sequence[Core]) -> list[Doubt]:
    """Return the doubts as they stand with only these cores. A doubt goes with its last core."""
    ids = {core.id for core in cores}
    remaining = []
    for doubt in doubts:
        still_there = [core for core in doubt.cores if core in ids]
        if still_there or (cores and not doubt.cores):
            remaining.append(doubt.changed({"cores": still_there}))
    return remaining
