"""The pages, their menu, and the links between them."""

from collections.abc import Mapping
from typing import NamedTuple, NoReturn

import streamlit as st

from corewise.ui import text

# A page's name is its file's name and its address. A fresh server knows only those addresses,
# and greets any other with "Page not found".
GROUPS = {
    "": {"data": "Data", "report": "Report", "demonstrations": "Demonstrations"},
    "Examine": {
        "distribution": "Distribution",
        "outliers": "Outliers",
        "methods": "Methods",
        "bayes": "Bayesian update",
    },
    "More": {
        "indirect": "Indirect tests",
        "assessment": "Assessment values",
        "planner": "Core planner",
        "record": "Track record",
        "reliability": "Reliability",
        "carbonation": "Carbonation",
        "acceptance": "Acceptance",
    },
}
TITLES = {name: title for group in GROUPS.values() for name, title in group.items()}
_FOLDED = GROUPS["More"]
# "Next" leads straight to the report, except on these pages.
_NEXT = {
    "distribution": "outliers",
    "outliers": "methods",
    "methods": "bayes",
    "demonstrations": "record",
    "report": None,
}


class _Menu(NamedTuple):
    """How the menu is laid out in one tab.

    Data has two addresses, "/" and "/data". The menu lists the one by which the tab came, so that
    Streamlit marks it as the current page.
    """

    is_unfolded: bool = False
    lists_data_by_name: bool = False


def show_menu() -> st.Page:
    """Draw the menu, and return the page that the browser has asked for."""
    menu = st.session_state.get("menu", _Menu())
    page = _draw_menu(menu)
    name = page.url_path or "data"
    wanted = menu
    if name in _FOLDED:
        wanted = menu._replace(is_unfolded=True)
    elif name == "data":
        wanted = menu._replace(lists_data_by_name=page.url_path == "data")
    st.session_state.update({"menu": wanted, "page": name})
    return page if wanted == menu else _draw_menu(wanted)


def current_page() -> str:
    """Return the name of the page that is being drawn."""
    return st.session_state["page"]


def restart_from_app() -> NoReturn:
    """End this run, and start one that begins with app.py.

    A fresh server runs a page's script without app.py, until a menu has been drawn once.
    """
    show_menu()
    st.rerun()


def next_after(name: str) -> str | None:
    """Return the page to which "Next" leads from this one. The report is the end of the way."""
    return _NEXT.get(name, "report")


def go_to(name: str, label: str = "", query: Mapping[str, str] | None = None) -> None:
    """Draw a link to the page of this name. `query` goes into the link's address."""
    st.page_link(
        f"pages/{name}.py",
        label=text.label(label or f"Next: {TITLES[name]}"),
        icon=":material/arrow_forward:",
        query_params=query,
    )


def _draw_menu(menu: _Menu) -> st.Page:
    groups = {
        group: [
            st.Page(f"pages/{name}.py", title=title)
            for name, title in titles.items()
            if name != "data"
        ]
        for group, titles in GROUPS.items()
    }
    groups[""] = [*_data_pages(menu.lists_data_by_name), *groups[""]]
    always_in_view = len(TITLES) - len(_FOLDED)
    return st.navigation(groups, expanded=True if menu.is_unfolded else always_in_view)


def _data_pages(listed_by_name: bool) -> list[st.Page]:
    """Return Data at the address "/" and at "/data". Only one of them is listed in the menu."""
    at_root = st.Page(
        "pages/data.py",
        title=TITLES["data"],
        # The default page's address is always "/". This path only tells it from the other one.
        url_path="root",
        default=True,
        visibility="hidden" if listed_by_name else "visible",
    )
    by_name = st.Page(
        "pages/data.py",
        title=TITLES["data"],
        visibility="visible" if listed_by_name else "hidden",
    )
    return [at_root, by_name]
