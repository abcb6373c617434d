"""The cores as a table to type in. Each edit that gives sound cores goes into the project."""

from dataclasses import dataclass
from itertools import count
from typing import Any

import pandas as pd
import streamlit as st

from corewise import remarks
from corewise.cores.core import BASES, Core
from corewise.errors import InputError
from corewise.printing import export
from corewise.project import Project
from corewise.reading import template
from corewise.reading.choices import Choices, Unsettled
from corewise.ui import containers, output, state, text
from corewise.ui.importing import loading, review

EDITED = remarks.reading("edited", "The cores were typed or edited in Corewise.")
EMPTY_ROWS = 12
# The hidden column with each row's own number, which outlasts the deletion of other rows.
_ROW = "row"
# The fields of a core that the table shows. The others, its id among them, outlast an edit.
_FIELDS = (
    "region", "name", "tested", "diameter", "height", "h_over_d", "load", "mass", "rebar", "basis",
    "factor", "rebound", "upv", "remark",
)  # fmt: skip
_NUMBER_COLUMNS = {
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
    `latest` is the table as it is now, `cores` are the project's after the last edit that counted,
    and `notes` are the reader's remarks on it. `ids` gives the core's id for a row's number.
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

    @property
    def is_current(self) -> bool:
        """Whether the project's cores have not been changed in another way since."""
        return self.generation == state.generation() and self.cores == state.project().cores


def editor_fold(title: str) -> None:
    """Draw the table in a fold, and say if it holds edits that were refused."""
    key = f"fold {title}"
    project = state.project()
    if project.source == loading.TYPED and not project.cores:
        st.session_state.setdefault(key, True)
    draft: Draft | None = st.session_state.get("draft")
    is_hidden = draft and draft.error and draft.is_current and not st.session_state.get(key)
    text.warnings([f'Your edits under "{title}" do not count yet.'] if is_hidden else [])
    containers.fold(title, _show)


def _show() -> None:
    draft = _current_draft()
    if draft.key not in st.session_state:
        # The widget has been out of view, and has forgotten its edits.
        draft.start = draft.latest.reset_index(drop=True)
    edited = st.data_editor(
        draft.start,
        key=draft.key,
        num_rows="dynamic",
        hide_index=True,
        height=280,
        placeholder="",
        column_config=_column_config(),
    )
    edited = _number_new_rows(edited.reset_index(drop=True), draft)
    if not edited.equals(draft.latest):
        draft.latest = edited
        _apply(draft)
        st.rerun()
    _show_refusal(draft)
    with st.container(horizontal=True, vertical_alignment="center"):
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


def _show_refusal(draft: Draft) -> None:
    """Say why the table does not count, and ask for the basis if that is the cause."""
    error = draft.error
    cause = error.question if isinstance(error, Unsettled) else str(error)
    needs_basis = isinstance(error, Unsettled) and error.argument == "basis"
    if needs_basis:
        text.warnings([f"The table does not count yet. {cause}"])
    elif error:
        for name, label in _NUMBER_COLUMNS.items():
            cause = cause.replace(f'column "{name}"', f'column "{label}"')
        text.error(f"{cause} Until then the earlier table counts.")
    if needs_basis or draft.basis:
        key = f"{draft.key} basis"
        st.radio(
            "Basis of the cores without sizes",
            review.BASES,
            list(review.BASES).index(draft.basis) if draft.basis else None,
            review.BASES.__getitem__,
            key=key,
            on_change=_set_basis,
            args=(draft, key),
            horizontal=True,
        )


def _current_draft() -> Draft:
    """Return the session's draft, or a new one if the project has other cores by now."""
    draft: Draft | None = st.session_state.get("draft")
    if draft and draft.is_current:
        return draft
    cores = state.project().cores
    table = template.to_editable(cores).reindex(range(len(cores) or EMPTY_ROWS))
    table[_ROW] = table.index.astype(float)
    try:
        notes = template.from_editable(table, Choices(), cores).reading_notes
    except InputError:
        notes = ()
    draft = st.session_state["draft"] = Draft(
        key=f"editor {loading.next_key()}",
        generation=state.generation(),
        cores=cores,
        start=table,
        latest=table,
        notes=notes,
        ids=dict(enumerate(core.id for core in cores)),
    )
    return draft


def _number_new_rows(edited: pd.DataFrame, draft: Draft) -> pd.DataFrame:
    """Give the rows that were added in the widget their numbers, which it never stores."""
    added = edited[edited[_ROW].isna()]
    added_earlier = draft.latest[~draft.latest[_ROW].isin(draft.start[_ROW])]
    numbers: list[float | None] = list(added_earlier[_ROW])
    if len(added) < len(added_earlier):
        # Some were deleted, so the others are as they were, and are known by their contents.
        earlier = iter(zip(_contents(added_earlier), numbers, strict=True))
        numbers = [
            next((number for before, number in earlier if before == now), None)
            for now in _contents(added)
        ]
    numbers += [None] * (len(added) - len(numbers))
    free = count(1 + max([*draft.ids, *draft.latest[_ROW], *draft.start[_ROW]], default=0))
    edited = edited.copy()
    edited.loc[added.index, _ROW] = [next(free) if number is None else number for number in numbers]
    return edited


def _contents(rows: pd.DataFrame) -> list[str]:
    """Return each row as a text, so that rows with empty cells can be compared."""
    return [repr(row) for row in rows.drop(columns=_ROW).to_numpy().tolist()]


def _column_config() -> dict[str, Any]:
    config = st.column_config
    return {name: config.NumberColumn(label) for name, label in _NUMBER_COLUMNS.items()} | {
        _ROW: None,
        "region": config.TextColumn("Region"),
        "core": config.TextColumn("Core"),
        "rebar": config.SelectboxColumn("Rebar", options=["yes", "no"]),
        "basis": config.SelectboxColumn("Basis", options=list(BASES)),
        "remark": config.TextColumn("Remark"),
    }


def _set_basis(draft: Draft, key: str) -> None:
    draft.basis = st.session_state[key]
    _apply(draft)


def _apply(draft: Draft) -> None:
    """Put the table's cores into the project, or else keep the reason why they are refused."""
    project = state.project()
    try:
        table = template.from_editable(draft.latest, Choices(draft.basis), project.cores)
    except InputError as error:
        draft.error = error.with_traceback(None)
        return
    draft.error = None
    rows = _numbers_of_filled_rows(draft.latest)
    old = {core.id: core for core in project.cores}
    cores = tuple(
        _after_edit(old.get(draft.ids.get(row)), core)
        for row, core in zip(rows, table.cores, strict=True)
    )
    if cores == project.cores:
        return
    kept_notes = [note for note in project.notes if note not in (*draft.notes, EDITED)]
    changed = _with_cores(project, cores, (*kept_notes, EDITED, *table.reading_notes))
    loading.commit_cores(changed)
    loading.forget_file()
    draft.cores, draft.notes = changed.cores, table.reading_notes
    draft.ids = {row: core.id for row, core in zip(rows, changed.cores, strict=True)}


def _with_cores(project: Project, cores: tuple[Core, ...], notes: tuple[str, ...]) -> Project:
    """Return the edited project. An example of which no core is left is the user's own work."""
    changed = project.with_cores(cores).changed({"notes": notes})
    if project.example and set(cores).isdisjoint(project.cores):
        return changed.changed({"example": None, "source": loading.TYPED})
    return changed


def _numbers_of_filled_rows(table: pd.DataFrame) -> list[int]:
    cells = table.drop(columns=_ROW).astype("string").fillna("")
    is_filled = cells.map(str.strip).ne("").any(axis="columns")
    return [int(number) for number in table[_ROW][is_filled]]


def _after_edit(old: Core | None, new: Core) -> Core:
    """Return the old core with the row's values.

    A row that got another name and another strength at once, as by pasting, is another core.
    """
    if old is None or (old.name != new.name and old.tested != new.tested):
        return new
    return old.changed({field: getattr(new, field) for field in _FIELDS})
