"""Parts of a page that hold other parts: a fold, a guard against bad input, a progress bar."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

from corewise.errors import InputError
from corewise.ui import text


def fold(title: str, draw: Callable[..., None], *arguments: object) -> None:
    """Draw a fold, and call `draw(*arguments)` inside it only while it is open.

    An ordinary `st.expander` costs the server time for its content even while it is closed.
    """
    expander = st.expander(title, key=f"fold {title}", on_change="rerun")
    if expander.open:
        with expander:
            draw(*arguments)


@contextmanager
def guard() -> Iterator[None]:
    """Show an InputError from inside the block as a sentence, and go on after the block."""
    try:
        yield
    except InputError as error:
        text.error(str(error))


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """Show a bar during a long job. Call the yielded function with the share that is done."""
    bar = st.progress(0.0, label)

    def advance(share: float) -> None:
        bar.progress(min(max(float(share), 0.0), 1.0), label)

    try:
        yield advance
    finally:
        bar.empty()
