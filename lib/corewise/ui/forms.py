"""Widgets that show a field of the Project and write it back, so nothing lives in a widget."""

import re
import zlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any, get_args

import streamlit as st

from corewise.errors import InputError
from corewise.saved import Saved
from corewise.ui import state, text

_REFUSED = "refused"


class Form:
    """The inputs at `path` in the current region's settings, such as "prior" or "a.b".

    With `whole_project`, the path starts at the Project. A field may be a dotted path too. A part
    that is still None reads as its defaults, and is stored once one of its fields is changed.
    Each widget returns the stored value; further keywords go to Streamlit's widget.
    """

    def __init__(self, path: str = "", whole_project: bool = False) -> None:
        self._path = path
        self._region = None if whole_project else state.project().region().name

    @property
    def inputs(self) -> Any:
        return self.get("")

    @property
    def touched(self) -> bool:
        """Whether the user has worked on this part."""
        node: Any = self._root()
        for name in self._names(""):
            node = None if node is None else getattr(node, name)
        return node is not None

    def get(self, field: str) -> Any:
        node: Any = self._root()
        names = self._names(field)
        for depth, name in enumerate(names, 1):
            is_field = bool(field) and depth == len(names)
            node = getattr(node, name) if is_field else _part(node, name)
        return node

    def set(self, changes: Mapping[str, Any]) -> None:
        """Store these fields together. For callbacks; raises InputError if they are refused."""
        root = _changed(self._root(), self._names(""), changes)
        state.commit(root if self._region is None else state.project().with_settings(root))

    def number(self, field: str, label: str, *, optional: bool = False, **widget: Any) -> Any:
        """An `optional` number can be cleared, which stores None. Give it a `step`."""
        value = self.get(field)
        whole = isinstance(widget.get("step", value), int)
        shown = value if whole or value is None else float(value)
        key = self._show(field, shown, always=optional)
        widget = {"value": None if optional else shown, "format": "%d" if whole else "%g"} | widget
        st.number_input(text.label(label), **widget | self._binding(field, key))
        return self._stored(field, key)

    def select(self, field: str, label: str, options: "Options", **widget: Any) -> Any:
        """A drop-down. `options` are the values, or map each to its words; None may be one."""
        return self._choice(st.selectbox, field, label, options, str, widget)

    def segments(self, field: str, label: str, options: "Options", **widget: Any) -> Any:
        """Buttons in a row, for a page's views: only the view that is shown gets computed."""
        widget = {"required": True, "label_visibility": "collapsed"} | widget
        return self._choice(st.segmented_control, field, label, options, text.label, widget)

    def toggle(self, field: str, label: str, **widget: Any) -> bool:
        key = self._show(field, self.get(field))
        st.checkbox(text.label(label), self.get(field), **widget | self._binding(field, key))
        return self._stored(field, key)

    def text(self, field: str, label: str, **widget: Any) -> str:
        key = self._show(field, self.get(field))
        st.text_input(text.label(label), self.get(field), **widget | self._binding(field, key))
        return self._stored(field, key)

    def numbers(self, field: str, label: str, **widget: Any) -> tuple[float, ...]:
        """Numbers typed or pasted. Text that is refused stays in the box to be corrected."""
        key, shown = self._key(field), "  ".join(f"{value:.10g}" for value in self.get(field))
        if key not in st.session_state.get(_REFUSED, {}):
            self._show(field, shown)
        widget = {"height": 68} | widget | self._binding(field, key, parse_numbers)
        st.text_area(text.label(label), shown, **widget)
        return self._stored(field, key)

    def report_switch(self) -> None:
        """Says whether this part is in the report; defaults get there only if someone asks."""
        if self.touched:
            text.caption("These results are in the report.")
        else:
            st.button(
                "Use these defaults in the report",
                key=self._key("report"),
                on_click=self.set,
                args=({},),
                help="A page goes into the report once you have changed an input, or pressed this.",
            )

    def _choice(
        self,
        draw: Callable[..., Any],
        field: str,
        label: str,
        options: "Options",
        words: Callable[[str], str],
        widget: dict[str, Any],
    ) -> Any:
        named = options if isinstance(options, Mapping) else {o: str(o) for o in options}
        # To Streamlit, None means that nothing is chosen.
        shown = {"" if value is None else value: words(name) for value, name in named.items()}
        value = "" if self.get(field) is None else self.get(field)
        if value not in shown:
            value = next(iter(shown))
        # The browser knows a choice by its words, so other words need another widget.
        key = self._show(field, value, prefix=f"{zlib.crc32(repr(shown).encode())}|")
        is_row = draw is st.segmented_control
        start = {"default": value} if is_row else {"index": list(shown).index(value)}
        binding = self._binding(field, key, lambda chosen: None if chosen == "" else chosen)
        draw(text.label(label), list(shown), format_func=shown.get, **start | widget | binding)
        self._stored(field, key)
        return None if value == "" else value

    def _root(self) -> Any:
        project = state.project()
        return project if self._region is None else project.region(self._region).settings

    def _names(self, field: str) -> list[str]:
        return [name for name in f"{self._path}.{field}".split(".") if name]

    def _key(self, field: str) -> str:
        return f"{state.generation()}|{self._region}|{'.'.join(self._names(field))}"

    def _show(self, field: str, value: Any, always: bool = False, prefix: str = "") -> str:
        """Bring the widget in line with the Project, and return its key."""
        key = prefix + self._key(field)
        if st.session_state.get(key, None if always else value) != value:
            st.session_state[key] = value
        return key

    def _binding(
        self, field: str, key: str, read: Callable[[Any], Any] = lambda value: value
    ) -> dict[str, Any]:
        def store() -> None:
            refused = st.session_state.setdefault(_REFUSED, {})
            refused.pop(key, None)
            try:
                self.set({field: read(st.session_state[key])})
            except InputError as error:
                refused[key] = f"{error} The earlier entry still counts."

        return {"key": key, "on_change": store}

    def _stored(self, field: str, key: str) -> Any:
        refused = st.session_state.get(_REFUSED, {})
        if key in refused:
            text.error(refused[key])
            if not isinstance(st.session_state[key], str) or not self._is_list(field, key):
                del refused[key]
        return self.get(field)

    def _is_list(self, field: str, key: str) -> bool:
        """Whether the widget still holds a list of numbers other than the stored one."""
        stored = self.get(field)
        try:
            return isinstance(stored, tuple) and parse_numbers(st.session_state[key]) != stored
        except InputError:
            return True


Options = Mapping[Any, str] | Sequence[Any]


def parse_numbers(typed: str) -> tuple[float, ...]:
    """Numbers parted by spaces, semicolons or lines. A comma inside a number is a decimal comma."""
    numbers = []
    for word in re.split(r"[;\s]+", typed):
        word = word.removesuffix(",")
        # 1.234,5 and 1,234.5 have a thousands mark, and are refused rather than split.
        is_list = "." in word and not re.fullmatch(r"\d{1,3}(\.\d{3},|,\d{3}\.)\d+", word)
        parts = word.split(",") if is_list else [word.replace(",", ".")]
        for part in filter(None, parts):
            if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)", part):
                raise InputError(
                    f'"{word}" is not a number. Enter numbers only, with a space between them.'
                )
            numbers.append(float(part))
    return tuple(numbers)


def _part(model: Saved, name: str) -> Any:
    """The nested inputs of that name, or their defaults."""
    part = getattr(model, name)
    return get_args(type(model).model_fields[name].annotation)[0]() if part is None else part


def _changed(model: Saved, names: Sequence[str], changes: Mapping[str, Any]) -> Any:
    if names:
        return model.changed({names[0]: _changed(_part(model, names[0]), names[1:], changes)})
    nested: dict[str, dict[str, Any]] = {}
    for field, value in changes.items():
        name, dot, rest = field.partition(".")
        if dot:
            nested.setdefault(name, {})[rest] = value
    own = {field: value for field, value in changes.items() if "." not in field}
    return model.changed(own | {n: _changed(_part(model, n), [], c) for n, c in nested.items()})
