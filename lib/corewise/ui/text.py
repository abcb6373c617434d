"""Sentences on a page. They go out as escaped HTML, since Markdown would restyle a user's text."""

import re
from collections.abc import Iterable
from functools import lru_cache

import pandas as pd
import streamlit as st

from corewise.printing import notation
from corewise.printing.notation import html


def answer(sentence: str, detail: str = "") -> None:
    """The page's answer, and in smaller type what the reader needs to trust it."""
    more = f"<p>{html(detail)}</p>" if detail else ""
    st.html(f'<div class="cw-answer"><p class="cw-lead">{html(sentence)}</p>{more}</div>')


def paragraph(text: str) -> None:
    st.html(f'<p class="cw-text">{html(text)}</p>')


def caption(text: str) -> None:
    st.html(f'<p class="cw-caption">{html(text)}</p>')


def notes(sentences: Iterable[str]) -> None:
    """Quiet remarks."""
    _box("cw-notes", "", sentences)


def warnings(sentences: Iterable[str]) -> None:
    """What bears on the answer, all in one box."""
    _box("cw-warning", "Caution", sentences)


def notice(sentences: Iterable[str]) -> None:
    """What has just happened to the user's work."""
    _box("cw-warning cw-notice", "Note", sentences, role="alert")


def error(sentence: str) -> None:
    st.html(f'<div class="cw-error" role="alert"><p>{html(sentence)}</p></div>')


@lru_cache(maxsize=1024)
def label(text: str) -> str:
    """Our own words for a widget, heading or fold, with real subscripts. Not for a user's text."""
    runs = notation.prose(text)
    return "".join(
        re.sub(r"([_*$~])", r"\\\1", run) + (rf"$_\text{{{sub}}}$" if sub else "")
        for run, sub in runs
    )


def core_names(cores: pd.DataFrame) -> list[str]:
    """Words for a drop-down, which cannot tell equal entries apart."""
    names = [f"{row.core}: {row.strength:.1f} MPa" for row in cores.itertuples()]
    if len(set(names)) == len(names):
        return names
    return [f"{name} (no. {place + 1})" for name, place in zip(names, cores.index, strict=True)]


def _box(kind: str, title: str, sentences: Iterable[str], role: str = "note") -> None:
    items = "".join(f"<li>{html(sentence)}</li>" for sentence in dict.fromkeys(sentences))
    if items:
        head = f"<b>{title}</b>" if title else ""
        st.html(f'<div class="{kind}" role="{role}">{head}<ul>{items}</ul></div>')
