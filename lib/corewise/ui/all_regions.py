"""Giving every region a setting of the current one."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from corewise.project.settings import RegionSettings
from corewise.ui import state


def button(label: str, change: Callable[[RegionSettings], Mapping[str, Any]]) -> None:
    """Only with several regions, and greyed out once they agree."""
    regions = state.project().regions
    if len(regions) < 2:
        return
    differing = sum(r.settings.changed(change(r.settings)) != r.settings for r in regions)
    st.button(
        label,
        on_click=lambda: state.commit(state.project().for_all_regions(change)),
        disabled=not differing,
        help=f"Changes {differing} of {len(regions)} regions."
        if differing
        else "They all have it.",
    )
