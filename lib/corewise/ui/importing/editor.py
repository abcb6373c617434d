"""The cores as a table to type in. Each edit that gives sound cores goes into the project."""

from dataclasses import dataclass
from itertools import count
from typing import Any

import pandas as pd
import streamlit as st

from corewise.cores.core import BASES, Core
from corewise.errors import InputError
from corewise.printing import export
from corewise.reading import template
from corewise.reading.choices import Choices, Unsettled
from corewise.ui import output, state, text
from corewise.ui.importing import dialogue, loading

EDITED = "The cores were typed or edited in Corewise."
EMPTY_ROWS = 12
_ROW = "row"
# Those of a core that the table shows. The others, its id among them, outlast an edit.
_FIELDS = (
    "region", "name", "tested", "diameter", "height", "h_over_d", "load", "mass", "rebar", "basis",
    "factor", "rebound", "upv",
)  # fmt: skip

_NUMBERS = {
    "strength_mpa": "Tested (MPa)",
    "diameter_mm": "Ø (mm)",
    "height_mm": "Height (mm)",
    "failure_load_kn": "Load (kN)",
    "mass_g": "Mass (g)",
    "h_over_d": "h/d",
    "factor": "Factor",
    "rebound": "Rebound",
    "upv_km_s": "Velocity (km/s)",
}


@dataclass
class Draft:
    """What is typed, which outlasts a change of page even while it is refused.

    Streamlit holds edits as differences to `start`, so that must not change under the widget.
    `cores` are the project's after the last edit, and `notes` what the edits gave rise to.
    Each row has a number of its own in a hidden column, and `ids` says which core that is.
    """

    key: str
    generation: int
    cores: tuple[Core, ...]
    start: pd.DataFrame
    latest: pd.DataFrame
    notes: tuple[str, ...]
    ids: dict[int, int | None]
    basis: str | None = None
    error: InputError | None = None


def show() -> None:
    draft = _draft()
    if draft.key not in st.session_state:
        draft.start = draft.latest.reset_index(drop=True)
    edited = st.data_editor(
        draft.start,
        key=draft.key,
        num_rows="dynamic",
        hide_index=True,
        height=280,
        placeholder="",
        column_config=_columns(),
    ).reset_index(drop=True)
    edited = _numbered(edited, draft)
    if not edited.equals(draft.latest):
        draft.latest = edited
        _apply(draft)
        st.rerun()
    error = draft.error
    asked = isinstance(error, Unsettled) and error.argument == "basis"
    if isinstance(error, Unsettled) and asked:
        text.warnings([f"The table does not count yet. {error.question}"])
    elif error:
        cause = error.question if isinstance(error, Unsettled) else str(error)
        for name, label in _NUMBERS.items():
            cause = cause.replace(f'column "{name}"', f'column "{label}"')
        text.error(f"{cause} Until then the earlier table counts.")
    if asked or draft.basis:
        bases, key = dialogue.BASES, f"{draft.key} basis"
        st.radio(
            "Basis of the cores without sizes",
            bases,
            list(bases).index(draft.basis) if draft.basis else None,
            bases.__getitem__,
            key=key,
            on_change=_set_basis,
            args=(draft, key),
            horizontal=True,
        )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Start an empty table", on_click=loading.start_empty)
        text.caption(
            "Add a core in the last row. A basis or a factor of your own outranks the sizes."
        )
        cores = draft.cores
        output.download("Cores, CSV", lambda: export.to_csv(template.to_frame(cores)), "cores.csv")
        output.download(
            "Cores, Excel",
            lambda: export.to_xlsx({"Cores": template.to_frame(cores)}),
            "cores.xlsx",
        )


def refused() -> bool:
    """Whether the table holds edits that do not count."""
    draft = st.session_state.get("draft")
    return bool(draft and draft.error and _is_current(draft))


def _is_current(draft: Draft) -> bool:
    return draft.generation == state.generation() and draft.cores == state.project().cores


def _draft() -> Draft:
    draft = st.session_state.get("draft")
    if draft is None or not _is_current(draft):
        cores = state.project().cores
        frame = template.to_editable(cores).reindex(range(len(cores) or EMPTY_ROWS))
        frame[_ROW] = frame.index.astype(float)
        ids = dict(enumerate(core.id for core in cores))
        try:
            notes = template.from_editable(frame, Choices(), cores).reading_notes
        except InputError:
            notes = ()
        key = f"editor {loading.next_key()}"
        draft = st.session_state["draft"] = Draft(
            key, state.generation(), cores, frame, frame, notes, ids
        )
    return draft


def _numbered(edited: pd.DataFrame, draft: Draft) -> pd.DataFrame:
    """Rows that were added in the widget come without their number, every time."""
    added = edited.index[edited[_ROW].isna()]
    earlier = draft.latest[~draft.latest[_ROW].isin(draft.start[_ROW])]
    numbers = list(earlier[_ROW])
    if len(added) < len(earlier):
        # Some were deleted, and the others are as they were.
        old, new = (
            list(map(repr, rows.drop(columns=_ROW).to_numpy().tolist()))
            for rows in (earlier, edited.loc[added])
        )
        left = iter(zip(old, numbers, strict=True))
        numbers = [next((number for row, number in left if row == now), None) for now in new]
    free = count(1 + max([*draft.ids, *draft.latest[_ROW], *draft.start[_ROW]], default=0))
    numbers += [None] * (len(added) - len(numbers))
    edited = edited.copy()
    edited.loc[added, _ROW] = [next(free) if number is None else number for number in numbers]
    return edited


def _columns() -> dict[str, Any]:
    config = st.column_config
    return {name: config.NumberColumn(label) for name, label in _NUMBERS.items()} | {
        _ROW: None,
        "region": config.TextColumn("Region"),
        "core": config.TextColumn("Core"),
        "rebar": config.SelectboxColumn("Rebar", options=["yes", "no"]),
        "basis": config.SelectboxColumn("Basis", options=list(BASES)),
    }


def _set_basis(draft: Draft, key: str) -> None:
    draft.basis = st.session_state[key]
    _apply(draft)


def _apply(draft: Draft) -> None:
    project = state.project()
    try:
        table = template.from_editable(draft.latest, Choices(draft.basis), project.cores)
    except InputError as error:
        draft.error = error.with_traceback(None)
        return
    draft.error = None
    rows = [int(row) for row in draft.latest[_ROW][_filled(draft.latest)]]
    old = {core.id: core for core in project.cores}
    cores = tuple(
        _edited(old.get(draft.ids.get(row)), core)
        for row, core in zip(rows, table.cores, strict=True)
    )
    if cores == project.cores:
        return
    fresh = table.reading_notes
    kept = [note for note in project.notes if note not in (*draft.notes, EDITED)]
    changes: dict[str, Any] = {"notes": (*kept, EDITED, *fresh)}
    if not set(cores) & set(project.cores) and project.example:
        changes |= {"example": None, "source": loading.TYPED}
    changed = project.with_cores(cores).changed(changes)
    loading.edit(changed)
    loading.forget_file()
    draft.cores, draft.notes = changed.cores, fresh
    draft.ids = {row: core.id for row, core in zip(rows, changed.cores, strict=True)}


def _filled(frame: pd.DataFrame) -> pd.Series:
    cells = frame.drop(columns=_ROW).astype("string").fillna("")
    return cells.map(str.strip).ne("").any(axis="columns")


def _edited(old: Core | None, new: Core) -> Core:
    """A row that got another name and another strength at once, as by pasting, is another core."""
    if old is None or (old.name != new.name and old.tested != new.tested):
        return new
    return old.changed({field: getattr(new, field) for field in _FIELDS})
