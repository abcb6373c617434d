"""Naming what the user had entered, and an edit of the cores could not carry over."""

from collections.abc import Iterator

from corewise import remarks
from corewise.printing.notation import listed
from corewise.project.model import Project
from corewise.project.settings import RegionSettings
from corewise.remarks import Remark

# The words for those of a region's settings whose field's name would not be understood.
_SETTINGS = {
    "small": "declared small",
    "methods": "method",
    "prior": "documented class or prior",
    "required": "required strength",
    "outliers": "outlier test",
    "indirect": "indirect tests",
    "assessment": "assessment values",
    "planner": "core planner",
    "study": "track record",
}


def not_carried(before: Project, after: Project) -> list[Remark]:
    """Return a remark on each entry that `Project.with_cores` has dropped or put in doubt."""
    return [
        *_affected_exclusions(before, after),
        *_lost_pools_and_settings(before, after),
        *_lost_readings(before, after),
    ]


def _affected_exclusions(before: Project, after: Project) -> Iterator[Remark]:
    old = {core.id: core for core in before.cores}
    new = {core.id: core for core in after.cores}
    for exclusion in before.exclusions:
        core = old[exclusion.core]
        what = f'The exclusion of core "{core.name}" in "{core.region}" ("{exclusion.reason}")'
        if exclusion not in after.exclusions:
            sentence = f"{what} is dropped: that result is not among the cores now."
            yield remarks.reading("exclusion-dropped", sentence)
        elif new[core.id].tested != core.tested:
            sentence = f"{what} still holds, though its strength has changed."
            yield remarks.reading("exclusion-kept", sentence)


def _lost_pools_and_settings(before: Project, after: Project) -> Iterator[Remark]:
    kept = {region.settings.region for region in after.regions}
    for pool in before.pools:
        if pool.id not in kept:
            sentence = f'The pool "{pool.name}" is undone, because one of its regions is gone.'
            yield remarks.reading("pool-undone", sentence)

    names = {r.id: r.name for r in before.region_ids} | {p.id: p.name for p in before.pools}
    for settings in before.settings:
        if settings.region not in kept:
            defaults = RegionSettings(region=settings.region)
            changed = [field for field, value in settings if value != getattr(defaults, field)]
            words = ", ".join(_SETTINGS.get(field, field) for field in changed)
            sentence = f'"{names[settings.region]}" is gone, and so are its settings: {words}.'
            yield remarks.reading("settings-dropped", sentence)


def _lost_readings(before: Project, after: Project) -> Iterator[Remark]:
    kept = {core.id for core in after.cores}
    lost = [f'"{c.name}"' for c in before.cores if (c.rebound or c.upv) and c.id not in kept]
    if lost:
        sentence = f"The survey's readings at {listed(lost, 30)} are gone."
        yield remarks.reading("readings-dropped", sentence)
