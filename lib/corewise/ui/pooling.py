"""The regions side by side, and pooling some of them."""

import streamlit as st

from corewise.charts import distribution as charts
from corewise.findings.data import REGION_FORMATS, region_table
from corewise.project import Project
from corewise.screening.regions import pooling_warning, verdict, welch_p
from corewise.ui import output, state, text
from corewise.ui.forms import Form


def show() -> None:
    """Compare the regions in a sentence, a chart and a table, and offer to pool them."""
    project = state.project()
    with_cores = [region for region in project.regions if region.n]
    unpooled = [region for region in with_cores if not region.pooled]
    if len(unpooled) < 2:
        text.paragraph("There is only one region. Give the cores regions on the Data page.")
        return
    text.paragraph(verdict(welch_p(region.strengths for region in unpooled)))
    output.chart("Regions", charts.regions, with_cores)
    output.table(region_table(project.regions), "Regions", REGION_FORMATS)
    _show_controls(project, [region.name for region in unpooled])


def _show_controls(project: Project, names: list[str]) -> None:
    choice, button = st.columns([5, 1], vertical_alignment="bottom")
    chosen = choice.multiselect(
        "Regions to pool",
        names,
        key=f"{state.generation()}|pool {len(project.pools)}",
        help="The pool becomes a further region. Its parts stay as they are.",
    )
    button.button("Pool", disabled=len(chosen) < 2, on_click=_pool, args=(chosen,), width="stretch")

    # The caution is about the pool that is being chosen, or else about the current one.
    current = project.region()
    parts = chosen or dict.fromkeys(core.region for core in current.cores.values())
    if warning := pooling_warning(project.region(name).strengths for name in parts):
        text.warnings([warning])
    if current.pooled:
        st.button("Undo this pool", on_click=_remove_pool, args=(current.name,))


def _pool(names: list[str]) -> None:
    state.commit(state.project().pool(names))
    Form("distribution").set({"view": "regions"})


def _remove_pool(name: str) -> None:
    state.commit(state.project().without_pool(name))
