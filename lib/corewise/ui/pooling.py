"""The regions side by side, and pooling some of them."""

import streamlit as st

from corewise.charts import distribution as charts
from corewise.findings.data import REGION_FORMATS, region_table
from corewise.screening import regions as comparison
from corewise.ui import output, state, text
from corewise.ui.forms import Form


def show() -> None:
    project = state.project()
    single = [region for region in project.regions if region.n and not region.pooled]
    if len(single) < 2:
        text.paragraph("There is only one region. Give the cores regions on the Data page.")
        return
    text.paragraph(comparison.verdict(comparison.welch_p(r.strengths for r in single)))
    output.chart("Regions", charts.regions, [region for region in project.regions if region.n])
    output.table(region_table(project.regions), "Regions", REGION_FORMATS)

    choice, button = st.columns([5, 1], vertical_alignment="bottom")
    chosen = choice.multiselect(
        "Regions to pool",
        [region.name for region in single],
        key=f"{state.generation()}|pool {len(project.pools)}",
        help="The pool becomes a further region. Its parts stay as they are.",
    )
    button.button("Pool", disabled=len(chosen) < 2, on_click=_pool, args=(chosen,), width="stretch")
    current = project.region()
    parts = chosen or dict.fromkeys(core.region for core in current.cores.values())
    if warning := comparison.pooling_warning(project.region(name).strengths for name in parts):
        text.warnings([warning])
    if current.pooled:
        st.button("Undo this pool", on_click=_unpool, args=(current.name,))


def _unpool(name: str) -> None:
    state.commit(state.project().without_pool(name))


def _pool(names: list[str]) -> None:
    state.commit(state.project().pool(names))
    Form("distribution").set({"view": "regions"})
