"""The parts of the Demonstrations page. Its set-up lives in the address, never in the project."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from corewise.demos import concrete, handout
from corewise.demos.catalogue import DEMONSTRATIONS
from corewise.demos.set_up import SetUp, read_address
from corewise.remarks import Remark
from corewise.strength.rule_sets import RULE_SETS
from corewise.ui import text

_LAST_SET_UP = "last demonstration"


def set_up_of_address() -> tuple[SetUp, list[Remark]]:
    """Return the set-up in the address, and remarks on what is wrong with it.

    A visitor who comes back from another page has an empty address, and gets their last set-up.
    """
    # Streamlit forgets a widget's key while another page is shown.
    comes_back = _LAST_SET_UP in st.session_state and _key("demo") not in st.session_state
    if comes_back and not st.query_params:
        _write_address(st.session_state[_LAST_SET_UP])
    set_up, complaints = read_address(st.query_params.to_dict())
    st.session_state[_LAST_SET_UP] = set_up
    return set_up, complaints


def chooser(set_up: SetUp) -> None:
    """Draw a button for each demonstration."""
    titles = {key: demonstration.title for key, demonstration in DEMONSTRATIONS.items()}
    st.segmented_control(
        "Demonstration",
        titles,
        format_func=titles.__getitem__,
        required=True,
        label_visibility="collapsed",
        **_bound(set_up, "demo"),
    )


def chart(set_up: SetUp, complaints: Sequence[Remark]) -> None:
    """Draw the demonstration with its own sliders, under any complaints about the address."""
    st.html(handout.SLIDER_STYLE)
    st.html(handout.SLIDER_STYLE.with_name("page.css"))
    with st.container(key="demonstration"):
        if complaints:
            text.notice(complaints)
        st.vega_lite_chart(spec=_spec(set_up), width="stretch", theme=None)


def widgets(set_up: SetUp) -> None:
    """Draw a widget for each part of the set-up that this demonstration uses."""
    used = set_up.arguments
    if "shape" in used:
        _select("Concrete", concrete.SHAPES, set_up, "shape")
    if "mean" in used:
        _number("Mean (MPa)", concrete.MEAN_RANGE, 1.0, set_up, "mean")
    if "cov" in used:
        _number("Scatter v", concrete.COV_RANGE, 0.01, set_up, "cov")
    if "rules" in used:
        _select("Rule set", {key: rules.name for key, rules in RULE_SETS.items()}, set_up, "rules")
    _number("Seed", concrete.SEED_RANGE, 1, set_up, "seed")


@st.cache_resource(max_entries=32, show_spinner="Drilling the cores …")
def _spec(set_up: SetUp) -> dict[str, Any]:
    """Return the chart as Vega-Lite. All visitors with this set-up share it."""
    return set_up.chart().to_dict(validate=False)


def _select(label: str, names: dict[str, str], set_up: SetUp, field: str) -> None:
    st.selectbox(label, names, format_func=names.__getitem__, width=140, **_bound(set_up, field))


def _number(label: str, limits: Sequence[float], step: float, set_up: SetUp, field: str) -> None:
    low, high = limits
    number_format = "%d" if isinstance(step, int) else "%g"
    st.number_input(
        label, low, high, step=step, format=number_format, width=130, **_bound(set_up, field)
    )


def _bound(set_up: SetUp, field: str) -> dict[str, Any]:
    """Return the arguments that make a widget show this field, and write it to the address."""
    key = _key(field)
    if st.session_state.get(key) != getattr(set_up, field):
        st.session_state[key] = getattr(set_up, field)

    def store() -> None:
        value = st.session_state[key]
        if isinstance(value, float):
            # Steps of 0.01 add up to values such as 0.21000000000000002.
            value = round(value, 6)
        # Another widget may have changed the set-up since this one was drawn.
        changed = replace(st.session_state[_LAST_SET_UP], **{field: value})
        st.session_state[_LAST_SET_UP] = changed
        _write_address(changed)

    return {"key": key, "on_change": store}


def _write_address(set_up: SetUp) -> None:
    st.query_params.from_dict(set_up.address)


def _key(field: str) -> str:
    return f"demonstration|{field}"
