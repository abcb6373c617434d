"""The scripts that run in the browser, as components that show nothing."""

from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import streamlit as st


def run(name: str, key: str, data: Any = None, **handlers: Callable[[Any], None]) -> None:
    """Run `<name>.js` on `data`.

    When the script calls `setTriggerValue(event, value)`, the handler named `event` gets `value`.
    """

    def handle(event: str) -> None:
        handlers[event](st.session_state[f"script {key}"][event])

    callbacks = {f"on_{event}_change": partial(handle, event) for event in handlers}
    _component(name)(key=f"script {key}", data=data, **callbacks)


@cache
def _component(name: str) -> Any:
    source = Path(__file__).with_name(f"{name}.js").read_text("utf-8")
    return st.components.v2.component(f"corewise_{name}", js=source, isolate_styles=False)
