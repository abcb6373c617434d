"""What every page has: its title, and a way on when it cannot run."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from html import escape

import streamlit as st

from corewise.errors import InputError
from corewise.project.region import Region
from corewise.strength.sample import too_few
from corewise.ui import navigation, state, storage, text
from corewise.ui.navigation import go_to


def page(title: str, needs: int = 0, uses_cores: bool = True) -> Region:
    """A page's first call. With fewer than `needs` cores in the region, it says so and stops."""
    navigation.ensure_shown()
    project = state.project()
    region = project.region()
    with st.container(horizontal=True, vertical_alignment="bottom", key="page-head"):
        st.title(title, anchor=False, width="content")
        if project.example is not None:
            mark = "Example data" if uses_cores else "Example cores"
            credit = escape(project.example) if uses_cores else "They play no part on this page."
            st.html(f'<p class="cw-caption cw-example"><b>{mark}</b> {credit}</p>')
    # Always there, so that the page's folds stay open when a sentence comes or goes.
    with st.container(key="notices"):
        text.notice(state.announced())
        storage.notices()
    if region.n < needs:
        remedy = "Add cores on the Data page" + (", or restore some." if region.reasons else ".")
        text.answer(
            f'Region "{region.name}" has too few cores for this page.',
            f"{too_few(region.n, needs)} {remedy}",
        )
        with st.container(horizontal=True):
            go_to("data", "Load or type cores")
            if region.reasons:
                go_to("outliers", "Restore an excluded core")
            if region.n:
                go_to("bayes", "Use prior knowledge")
        st.stop()
    return region


def fold(title: str, draw: Callable[..., None], *arguments: object) -> None:
    """Its content is drawn only while it is open, since each input costs the server time."""
    with (shown := st.expander(title, key=f"fold {title}", on_change="rerun")):
        if shown.open:
            draw(*arguments)


@contextmanager
def guard() -> Iterator[None]:
    """An InputError inside becomes a sentence, and the page goes on after the block."""
    try:
        yield
    except InputError as error:
        text.error(str(error))


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """A bar for a long job. Call what this yields with the share that is done."""
    bar = st.progress(0.0, label)

    def advance(share: float) -> None:
        bar.progress(min(max(float(share), 0.0), 1.0), label)

    try:
        yield advance
    finally:
        bar.empty()
