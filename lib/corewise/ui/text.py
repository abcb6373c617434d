"""Sentences on a page. They go out as escaped HTML, since Markdown would restyle a user's text."""

import re
from collections.abc import Iterable
from functools import lru_cache

import pandas as pd
import streamlit as st

from corewise.printing import notation
from corewise.printing.notation import html


def answer(sentence: str, detail: str = "") -> None:
    """Show the page's answer, and in smaller type what the reader needs in order to trust it."""
    second_line = f"<p>{html(detail)}</p>" if detail else ""
    st.html(f'<div class="cw-answer"><p class="cw-lead">{html(sentence)}</p>{second_line}</div>')


def paragraph(text: str) -> None:
    """Show a paragraph in ordinary type."""
    st.html(f'<p class="cw-text">{html(text)}</p>')


def caption(text: str) -> None:
    """Show a paragraph in small type."""
    st.html(f'<p class="cw-caption">{html(text)}</p>')


def notes(sentences: Iterable[str]) -> None:
    """Show remarks as a list in small type."""
    _show_list(sentences, css_class="cw-notes")


def warnings(sentences: Iterable[str]) -> None:
    """Show cautions, all in one box."""
    _show_list(sentences, css_class="cw-warning", title="Caution")


def notice(sentences: Iterable[str]) -> None:
    """Show, in a box, what has just happened to the user's work."""
    _show_list(sentences, css_class="cw-warning cw-notice", title="Note", role="alert")


def error(sentence: str) -> None:
    """Show why an input was refused."""
    st.html(f'<div class="cw-error" role="alert"><p>{html(sentence)}</p></div>')


@lru_cache(maxsize=1024)
def label(text: str) -> str:
    """Return the Markdown for a widget's label or a heading, with real subscripts.

    It is for Corewise's own words, and not for a user's text.
    """
    parts = []
    for words, subscript in notation.split_subscripts(text):
        parts.append(re.sub(r"([_*$~])", r"\\\1", words))
        if subscript:
            parts.append(rf"$_\text{{{subscript}}}$")
    return "".join(parts)


def literal(text: str) -> str:
    """Return the Markdown that shows a user's text in a widget's label exactly as typed."""
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)


def core_names(cores: pd.DataFrame) -> list[str]:
    """Return a different name for each core, since a drop-down cannot tell equal entries apart."""
    names = [f"{row.core}: {row.strength:.1f} MPa" for row in cores.itertuples()]
    if len(set(names)) == len(names):
        return names
    return [f"{name} (no. {index + 1})" for name, index in zip(names, cores.index, strict=True)]


def list_items(sentences: Iterable[str]) -> str:
    """Return the sentences as the items of an HTML list, each once."""
    return "".join(f"<li>{html(sentence)}</li>" for sentence in dict.fromkeys(sentences))


def _show_list(
    sentences: Iterable[str], css_class: str, title: str = "", role: str = "note"
) -> None:
    items = list_items(sentences)
    if not items:
        # An empty list keeps its slot. Streamlit knows an element by its position, so one more or
        # less would close the folds below it, and take the focus from the controls there.
        st.empty()
        return
    heading = f"<b>{title}</b>" if title else ""
    st.html(f'<div class="{css_class}" role="{role}">{heading}<ul>{items}</ul></div>')
