"""What stands around every page: the menu, the sidebar, the title and the way on."""

from html import escape
from pathlib import Path

import streamlit as st

from corewise.project.region import Region
from corewise.strength.sample import too_few
from corewise.ui import downloads, navigation, other_work, scripts, sidebar, state, storage, text
from corewise.ui.navigation import go_to

# A named icon or an emoji would be fetched from the internet.
_ICON = Path(__file__).with_name("icon.svg").read_text("utf-8")
_STYLE_SHEET = Path(__file__).with_name("style.css")


def show() -> st.Page:
    """Draw the menu and the sidebar, and return the page that the browser has asked for.

    The run ends here while the browser's stored work is still on its way to the server.
    """
    st.set_page_config(layout="wide", page_icon=_ICON, initial_sidebar_state=280)
    requested_page = navigation.show_menu()
    st.html(_STYLE_SHEET)
    scripts.run("focus", "focus")
    downloads.watch()
    if not storage.synchronise():
        st.stop()
    sidebar.show(with_result=not _is_asking_for_cores())
    st.session_state["frame is drawn"] = True
    return requested_page


def page(title: str, needs: int = 0, uses_cores: bool = True) -> Region:
    """Begin a page with its title, and return the current region.

    With fewer than `needs` cores in the region, the page says so and ends. A page that `uses_cores`
    says when they are those of an example.
    """
    project = state.project()
    _ensure_frame()
    with st.container(horizontal=True, vertical_alignment="bottom", key="page-head"):
        st.title(title, anchor=False, width="content")
        if project.example is not None and uses_cores and not _is_asking_for_cores():
            credit = escape(project.example)
            st.html(f'<p class="cw-caption cw-example"><b>Example data</b> {credit}</p>')
    # Always there, so that the page's folds stay open when a sentence comes or goes.
    with st.container(key="notices"):
        if announcements := state.take_announcements():
            text.notice(announcements)
        other_work.show_notices()
    region = project.region()
    require_cores(region, needs)
    return region


def require_cores(region: Region, count: int) -> None:
    """If the region has fewer than `count` cores, say so, offer the remedies and end the page."""
    if region.n >= count:
        return
    remedy = "Add cores on the Data page."
    if region.reasons:
        remedy = "Add cores on the Data page, or restore excluded ones."
    text.answer(
        f'Region "{region.name}" has too few cores for this page.',
        f"{too_few(region.n, count)} {remedy}",
    )
    with st.container(horizontal=True):
        go_to("data", "Load or type cores")
        if region.reasons:
            go_to("outliers", "Restore an excluded core")
        if region.n:
            go_to("bayes", "Use prior knowledge")
    st.stop()


def next_page() -> None:
    """End a page with the link to the next one. Without any cores, that is the Data page."""
    current = navigation.current_page()
    following = navigation.next_after(current)
    has_cores = bool(state.project().cores)
    if has_cores and following:
        go_to(following)
    elif not has_cores and current != "data":
        go_to("data", "Load or type cores")


def _is_asking_for_cores() -> bool:
    """Return whether this is the Data page of a first visit, which shows no result yet."""
    return navigation.current_page() == "data" and state.is_first_visit()


def _ensure_frame() -> None:
    """Draw the frame if app.py has not: Streamlit's AppTest runs a page's script without it."""
    if not st.session_state.get("frame is drawn"):
        show()
    st.session_state["frame is drawn"] = False
