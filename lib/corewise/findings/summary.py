"""A project's results as plain data and as text, for `corewise assess`."""

import textwrap
from collections import Counter
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
import pandas as pd

from corewise.cores import checks
from corewise.findings import methods
from corewise.findings.data import REGION_FORMATS, region_table
from corewise.printing import notation, tables
from corewise.project import Project
from corewise.project.region import Region
from corewise.strength.result import Estimate

_WIDTH = 100


def as_data(project: Project) -> dict[str, Any]:
    """Return the content of the JSON output. Other programs rely on its keys."""
    about_cores = checks.warnings(project.cores, project.max_aggregate, project.dry_cubes)
    return {
        "rules": project.rules,
        "regions": [_region_data(region) for region in project.regions],
        "notes": [*_reading_notes(project), *about_cores],
        "doubts": [doubt.with_arguments for doubt in project.doubts],
    }


def as_text(project: Project) -> str:
    """Return the cards, then all methods for comparison, then the remarks, each of them once."""
    regions = project.regions
    times_given = Counter(caution for region in regions for caution in region.card.warnings)
    shared = [caution for caution, count in times_given.items() if count > 1]
    parts = [_card(region, shared) for region in regions]
    parts.append("\n".join(_shared_caution(caution, regions) for caution in shared))
    parts += [_wrapped(doubt.arguments, "To settle a doubt: ") for doubt in project.doubts]
    if len(regions) > 1:
        parts.append(_aligned(region_table(regions), REGION_FORMATS))

    note_numbers = _number_the_notes(regions)
    parts += [_comparison(region, note_numbers) for region in regions]
    notes = [_wrapped(note, f"[{number}] ") for note, number in note_numbers.items()]
    basis = dict.fromkeys(remark for region in regions for remark in region.basis)
    parts += [
        "\n".join(notes),
        "\n".join(_wrapped(remark, "Basis: ") for remark in basis),
        "\n".join(_wrapped(note, "Reading: ") for note in _reading_notes(project)),
    ]
    return "\n\n".join(part for part in parts if part)


def _region_data(region: Region) -> dict[str, Any]:
    return {
        "name": region.name,
        "n": region.n,
        "strengths": region.strengths.tolist(),
        "headline": region.method,
        "fca": region.fca,
        "estimates": {
            method: {"fck": each.fck, "applicable": each.applicable, "notes": each.notes}
            for method, each in region.estimates.items()
        },
        "warnings": region.warnings,
    }


def _reading_notes(project: Project) -> list[str]:
    """Return where the cores came from, and what was assumed or converted."""
    example = [] if project.example is None else [f"Example data: {project.example}."]
    conversions = checks.conversion_notes(project.cores, project.dry_cubes)
    return list(dict.fromkeys([*example, *project.notes, *conversions]))


def _card(region: Region, shared: Collection[str]) -> str:
    """Return a region's card. It only points to the cautions that other regions have too."""
    card = region.card
    cautions: list[str] = [caution for caution in card.warnings if caution not in shared]
    if len(cautions) < len(card.warnings):
        cautions.append("See also the shared cautions below.")
    lines = [
        region.name,
        "=" * len(region.name),
        *map(_wrapped, [card.strength, card.check, *card.verdicts]),
        *(_wrapped(caution, "Caution: ") for caution in cautions),
        _wrapped(card.next_step, "Next step: "),
    ]
    return "\n".join(line for line in lines if line)


def _shared_caution(caution: str, regions: list[Region]) -> str:
    """Return a caution after the names of all regions that have it."""
    names = [f'"{region.name}"' for region in regions if caution in region.card.warnings]
    return _wrapped(f"{notation.listed(names, len(names))}: {caution}", "Shared caution: ")


def _number_the_notes(regions: list[Region]) -> dict[str, int]:
    """Give a number to each caution on a compared method, unless it stands on a card."""
    on_cards = {caution for region in regions for caution in region.card.warnings}
    cautions = dict.fromkeys(
        caution
        for region in regions
        for estimate in _compared(region)
        for caution in methods.cautions_of(estimate)
        if caution not in on_cards
    )
    return {caution: number for number, caution in enumerate(cautions, 1)}


def _compared(region: Region) -> list[Estimate]:
    """Return the estimates to list. With too few cores for a result, only those with a value."""
    return [each for each in methods.in_order(region) if region.governing or each.fck is not None]


def _comparison(region: Region, note_numbers: Mapping[str, int]) -> str:
    rows = []
    for estimate in _compared(region):
        notes = [note for note in methods.cautions_of(estimate) if note in note_numbers]
        references = " ".join(f"[{note_numbers[note]}]" for note in notes)
        role = methods.role(region, estimate)
        rows.append((estimate.method, estimate.fck or np.nan, role, references))
    if not rows:
        return ""
    lines = [f'All methods for "{region.name}"']
    if region.governing:
        lines.append(_wrapped(region.governing.explanation))
    if region.prior:
        lines.append(_wrapped(f"Prior for the Bayesian updates: {region.prior.description}."))
    lines.append(_aligned(pd.DataFrame(rows, columns=["Method", methods.RESULT, "Role", "Notes"])))
    return "\n".join(lines)


def _aligned(frame: pd.DataFrame, formats: Mapping[str, str] | None = None) -> str:
    """Return a table as text, with numbers flush right and words flush left."""
    numeric = tables.number_formats(frame, formats)
    rows = [list(frame.columns), *tables.format_rows(frame, formats)]
    columns = []
    for cells in zip(*rows, strict=True):
        pad = str.rjust if cells[0] in numeric else str.ljust
        width = max(map(len, cells))
        columns.append([pad(cell, width) for cell in cells])
    return "\n".join("  ".join(row).rstrip() for row in zip(*columns, strict=True))


def _wrapped(text: str, start: str = "") -> str:
    """Return the text after `start`, with a hanging indent. An empty text stays empty."""
    # A character that is no space holds a number and its unit together while the lines are broken.
    joined = text.replace(" MPa", "\0MPa")
    indent = " " * len(start)
    lines = textwrap.fill(
        joined, _WIDTH, initial_indent=start, subsequent_indent=indent, break_on_hyphens=False
    )
    return lines.replace("\0MPa", " MPa")
