"""A project's strengths as plain data and as text, for `corewise assess`."""

import textwrap
from typing import Any

from corewise.cores import checks
from corewise.findings.data import ABOUT_CLASS, REGION_FORMATS, region_table, rule_set
from corewise.findings.methods import in_order
from corewise.printing import tables
from corewise.project import Project
from corewise.project.region import Region

_WIDTH = 100


def notes(project: Project) -> list[str]:
    """Where the cores came from, and what was assumed or converted."""
    example = [f"Example data: {project.example}."] if project.example is not None else []
    return [*example, *project.notes, *checks.conversion_notes(project.cores, project.dry_cubes)]


def as_data(project: Project) -> dict[str, Any]:
    regions = [
        {
            "name": region.name,
            "n": region.n,
            "strengths": region.strengths.tolist(),
            "headline": region.governing.estimate.method if region.governing else None,
            "estimates": {
                method: {"fck": e.fck, "applicable": e.applicable, "notes": e.notes}
                for method, e in region.estimates.items()
            },
            "warnings": region.warnings,
        }
        for region in project.regions
    ]
    findings = checks.warnings(project.cores, project.max_aggregate, project.dry_cubes)
    return {"rules": project.rules, "regions": regions, "notes": notes(project) + findings}


def as_text(project: Project) -> str:
    remarks = "\n".join(_wrapped(note, "Note: ") for note in notes(project))
    return "\n\n".join(
        filter(None, [_overview(project), *map(_region_text, project.regions), remarks])
    )


def _overview(project: Project) -> str:
    frame = region_table(project.regions)
    numeric = tables.number_formats(frame, REGION_FORMATS)
    rows = [list(frame.columns), *tables.printed(frame, REGION_FORMATS)]
    columns = [
        [f"{cell:{'>' if cells[0] in numeric else '<'}{max(map(len, cells))}}" for cell in cells]
        for cells in zip(*rows, strict=True)
    ]
    lines = ["  ".join(row) for row in zip(*columns, strict=True)]
    return "\n".join([*lines, _wrapped(rule_set(project)), _wrapped(ABOUT_CLASS)])


def _region_text(region: Region) -> str:
    lines = [region.name, "=" * len(region.name)]
    if region.governing:
        lines += [region.governing.sentence, _wrapped(region.governing.explanation)]
    lines += [_wrapped(warning, "Caution: ") for warning in region.warnings]
    if region.prior:
        lines.append(f"Prior for the Bayesian update: {region.prior.description}.")
    shown = [e for e in in_order(region) if region.governing or e.fck is not None]
    if shown:
        lines += ["", f"{'method':<27}{'f_ck,is (MPa)':>13}  applies  note"]
    for found in shown:
        value = "none" if found.fck is None else f"{found.fck:.1f}"
        start = f"{found.method:<27}{value:>13}  {'yes' if found.applicable else 'no':<9}"
        lines.append(_wrapped(" ".join(found.notes), start) or start.rstrip())
    return "\n".join(lines)


def _wrapped(text: str, start: str = "") -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=start, subsequent_indent=" " * len(start))
