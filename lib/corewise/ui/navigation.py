"""The pages, and the frame around them."""

from pathlib import Path

import streamlit as st

from corewise.ui import downloads, sidebar, storage, text

# A page's key is its file's name and its address. A fresh server knows only those addresses,
# and greets any other with "Page not found".
PAGES = {
    "Cores": {
        "data": "Data",
        "distribution": "Distribution",
        "outliers": "Outliers",
        "methods": "Methods",
        "bayes": "Bayesian update",
        "indirect": "Indirect tests",
    },
    "Structure": {
        "assessment": "Assessment values",
        "reliability": "Reliability",
        "carbonation": "Carbonation",
        "acceptance": "Acceptance",
    },
    "Evidence": {"record": "Track record", "planner": "Core planner"},
    "Output": {"report": "Report"},
}
TITLES = {name: title for group in PAGES.values() for name, title in group.items()}
# A named icon or an emoji would be fetched from the internet.
_ICON = Path(__file__).with_name("icon.svg").read_text("utf-8")


def show() -> st.Page:
    """Draw navigation and sidebar, and return the page that was asked for."""
    st.set_page_config(layout="wide", page_icon=_ICON, initial_sidebar_state=280)
    groups = {
        group: [st.Page(f"pages/{name}.py", title=title) for name, title in pages.items()]
        for group, pages in PAGES.items()
    }
    current = st.navigation(groups, expanded=True)
    st.html(Path(__file__).with_name("style.css"))
    downloads.watch()
    if not storage.exchange():
        st.stop()
    sidebar.show()
    st.session_state["framed"] = True
    return current


def ensure_shown() -> None:
    """A fresh server runs its first page without app.py, so that page draws the frame itself."""
    if not st.session_state.get("framed"):
        first_run = "framed" not in st.session_state
        show()
        if first_run:
            # From now on app.py runs first. Widgets drawn before that would lose the first click.
            st.rerun()
    st.session_state["framed"] = False


def go_to(name: str, label: str = "") -> None:
    """A link to the page with this key."""
    words = text.label(label or f"Next: {TITLES[name]}")
    st.page_link(f"pages/{name}.py", label=words, icon=":material/arrow_forward:")
