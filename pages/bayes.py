"""Bayesian update: what the records say, and what the cores add."""

import streamlit as st

from corewise import ui
from corewise.charts import bayes as charts
from corewise.findings import bayes as findings
from corewise.ui import all_regions, prior

region = ui.page("Bayesian update")
head = st.container()

inputs, picture = st.columns([1, 2.4], gap="medium")
with inputs:
    prior.what_is_known()
    prior.weight()
    shown = region.first(count) if (count := prior.cores_so_far(region)) < region.n else region
    ui.Form().number(
        "required", "Required strength (MPa)", optional=True, step=1.0, placeholder="optional"
    )
    all_regions.button("Use this prior in all regions", lambda _: {"prior": region.settings.prior})
with head:
    ui.answer(*ui.once(findings.bayes_answer, shown, region.n))
    ui.warnings(shown.posterior.notes if shown.posterior and shown.prior else [])
if shown.posterior or shown.prior:
    with picture:
        caption = "The strength of one more core. The marks along the axis are the cores."
        ui.chart("Prior and posterior", charts.update, shown, 380, region, caption=caption)
    caption = "The update governs only if you choose it on the Methods page."
    if region.settings.prior.known in ("1972", "1916"):
        caption += (
            " An old class knows nothing of later hardening, so it often lowers the result; the "
            "factor in the prior options can allow for that."
        )
    ui.table(ui.once(findings.bayes_table, shown), "Prior and posterior", caption=caption)
steps = ui.once(findings.path, region.prior, region.strengths)
if len(steps) > 1:
    st.subheader("Core by core", anchor=False)
    ui.chart("Core by core", charts.path, steps, region.settings.required)

prior.options()
if region.prior and region.prior.steps:
    ui.worked_steps(region.prior.steps, "How the prior is made")
if shown.posterior:
    ui.worked_steps(shown.posterior.steps)
ui.go_to(*(("indirect",) if region.governing else ("data", "Load or type cores")))
