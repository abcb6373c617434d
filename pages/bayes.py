"""Bayesian update: what the records say, and what the cores add."""

import streamlit as st

from corewise import ui
from corewise.sections import bayes as section
from corewise.ui import all_regions, prior

region = ui.page("Bayesian update")
head = st.container()
inputs, picture = st.columns([1, 2.4], gap="medium")

with inputs:
    prior.choose_what_is_known()
    prior.weight_slider()
    count = prior.cores_slider(region)
    ui.Form().number(
        "required", "Required strength (MPa)", optional=True, step=1.0, placeholder="optional"
    )
    all_regions.button("Use this prior in all regions", lambda _: {"prior": region.settings.prior})

answer, *others = ui.once(section.blocks, region, count)
chart_and_cautions, details = others[:2], others[2:]
with head:
    ui.draw([answer])
with picture:
    ui.draw(chart_and_cautions)
prior.options_fold()
ui.draw([*details, *ui.once(section.core_by_core, region)])
ui.next_page()
