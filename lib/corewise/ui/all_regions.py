"""Giving every region a setting of the current one."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from corewise.project.settings import RegionSettings
from corewise.ui import state


def button(label: str, change: Callable[[RegionSettings], Mapping[str, Any]]) -> None:
    """Draw a button that applies `change` to the settings of every region.

    It is shown only with several regions, and is greyed out once they all agree.
    """
    all_settings = [region.settings for region in state.project().regions]
    if len(all_settings) < 2:
        return
    differing = sum(settings.changed(change(settings)) != settings for settings in all_settings)
    hint = "All regions have this setting already."
    if differing:
        hint = f"Changes {differing} of {len(all_settings)} regions."
    st.button(
        label,
        on_click=lambda: state.commit(state.project().for_all_regions(change)),
        disabled=not differing,
        help=hint,
    )
