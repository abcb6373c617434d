"""Widgets that show a field of the Project and write it back, so nothing lives in a widget."""

import zlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any, get_args

import streamlit as st

from corewise.errors import InputError
from corewise.saved import Saved
from corewise.ui import navigation, state, text
from corewise.ui.number_lists import format_numbers, parse_numbers

# The values to choose from, or a mapping of each value to its words. None may be a value.
Options = Mapping[Any, str] | Sequence[Any]
# To Streamlit, None means that nothing is chosen. So this stands for the value None in a choice.
_NONE = ""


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
        """All the inputs of this form."""
        return self.get("")

    @property
    def touched(self) -> bool:
        """Whether the user has worked on these inputs."""
        inputs = self._root()
        for name in self._names():
            inputs = getattr(inputs, name)
            if inputs is None:
                return False
        return True

    def get(self, field: str) -> Any:
        """Return the stored value of a field, or with "" all the inputs of this form."""
        names = self._names(field)
        field_name = names.pop() if field else None
        inputs = self._root()
        for name in names:
            inputs = _part_or_defaults(inputs, name)
        return getattr(inputs, field_name) if field_name else inputs

    def set(self, changes: Mapping[str, Any]) -> None:
        """Store these fields together. For callbacks; raises InputError if they are refused."""
        root = _with_changes(self._root(), self._names(), changes)
        if self._region is None:
            state.commit(root)
        else:
            state.commit(state.project().with_settings(root))

    def number(self, field: str, label: str, *, optional: bool = False, **widget: Any) -> Any:
        """Draw a box for a number. An `optional` one needs a `step`, and stores None if cleared."""
        value = self.get(field)
        is_whole = isinstance(widget.get("step", value), int)
        if value is not None and not is_whole:
            value = float(value)
        # Only a box that starts empty can be cleared, so an optional one gets its value by its key.
        # Another page's box for the same field must not seem to have that value already.
        key = f"{navigation.current_page()}|{self._key(field)}"
        start = None if optional else value
        _update_widget(key, value, start)
        widget = {"value": start, "format": "%d" if is_whole else "%g"} | widget
        st.number_input(text.label(label), **widget | self._binding(field, key))
        _show_refusal(key)
        return self.get(field)

    def select(self, field: str, label: str, options: Options, **widget: Any) -> Any:
        """Draw a drop-down."""
        words = _words_by_value(options)
        value, binding = self._prepare_choice(field, words)
        st.selectbox(
            text.label(label),
            list(words),
            format_func=words.__getitem__,
            index=list(words).index(value),
            **widget | binding,
        )
        _show_refusal(binding["key"])
        return _stored_choice(value)

    def segments(self, field: str, label: str, options: Options, **widget: Any) -> Any:
        """Draw a row of buttons, of which one is chosen. Unlike tabs, it computes only one view."""
        words = {value: text.label(name) for value, name in _words_by_value(options).items()}
        value, binding = self._prepare_choice(field, words)
        widget = {"default": value, "required": True, "label_visibility": "collapsed"} | widget
        st.segmented_control(
            text.label(label),
            list(words),
            format_func=words.__getitem__,
            **widget | binding,
        )
        _show_refusal(binding["key"])
        return _stored_choice(value)

    def toggle(self, field: str, label: str, **widget: Any) -> bool:
        """Draw a checkbox."""
        return self._simple_widget(st.checkbox, field, label, widget)

    def text(self, field: str, label: str, **widget: Any) -> str:
        """Draw a box for one line of text."""
        return self._simple_widget(st.text_input, field, label, widget)

    def numbers(self, field: str, label: str, **widget: Any) -> tuple[float, ...]:
        """Draw a box for a list of numbers. Text that is refused stays there to be corrected."""
        key, stored = self._key(field), self.get(field)
        shown = format_numbers(stored)
        if key not in _refusals():
            _update_widget(key, shown, start=shown)
        binding = self._binding(field, key, parse_numbers)
        widget = {"height": 68} | widget
        st.text_area(text.label(label), shown, **widget | binding)
        if key in _refusals():
            _show_refusal(key, keep=not _reads_as(st.session_state[key], stored))
        return stored

    def report_switch(self) -> None:
        """Say that these inputs are in the report, or offer to put their defaults there."""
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

    def _simple_widget(
        self, draw: Callable[..., Any], field: str, label: str, widget: dict[str, Any]
    ) -> Any:
        key, value = self._key(field), self.get(field)
        _update_widget(key, value, start=value)
        draw(text.label(label), value, **widget | self._binding(field, key))
        _show_refusal(key)
        return value

    def _prepare_choice(self, field: str, words: Mapping[Any, str]) -> tuple[Any, dict[str, Any]]:
        """Return the option to show as chosen, and the widget's binding."""
        value = self.get(field)
        if value is None:
            value = _NONE
        if value not in words:
            value = next(iter(words))
        # The browser knows a choice by its words, so other words need another widget.
        key = f"{zlib.crc32(repr(words).encode())}|{self._key(field)}"
        _update_widget(key, value, start=value)
        return value, self._binding(field, key, _stored_choice)

    def _binding(
        self, field: str, key: str, parse: Callable[[Any], Any] = lambda entry: entry
    ) -> dict[str, Any]:
        """Return the arguments that make a widget store its entry in `field`."""

        def store() -> None:
            _refusals().pop(key, None)
            try:
                self.set({field: parse(st.session_state[key])})
            except InputError as error:
                _refusals()[key] = f"{error} The earlier entry still counts."

        return {"key": key, "on_change": store}

    def _root(self) -> Any:
        project = state.project()
        return project if self._region is None else project.region(self._region).settings

    def _names(self, field: str = "") -> list[str]:
        return [name for name in f"{self._path}.{field}".split(".") if name]

    def _key(self, field: str) -> str:
        return f"{state.generation()}|{self._region}|{'.'.join(self._names(field))}"


def _update_widget(key: str, value: Any, start: Any) -> None:
    """Make the widget show `value`. One that is drawn for the first time would show `start`."""
    if st.session_state.get(key, start) != value:
        st.session_state[key] = value


def _refusals() -> dict[str, str]:
    """Return why entries were refused, by their widgets' keys."""
    return st.session_state.setdefault("refused", {})


def _show_refusal(key: str, keep: bool = False) -> None:
    """Show why this widget's last entry was refused, if it was. It is shown once, unless kept."""
    refusals = _refusals()
    if key in refusals:
        text.error(refusals[key])
        if not keep:
            del refusals[key]


def _reads_as(typed: str, numbers: tuple[float, ...]) -> bool:
    try:
        return parse_numbers(typed) == numbers
    except InputError:
        return False


def _words_by_value(options: Options) -> dict[Any, str]:
    if not isinstance(options, Mapping):
        options = {value: str(value) for value in options}
    return {_NONE if value is None else value: words for value, words in options.items()}


def _stored_choice(chosen: Any) -> Any:
    return None if chosen == _NONE else chosen


def _part_or_defaults(model: Saved, name: str) -> Any:
    """Return the nested inputs of that name, or their defaults while they are None."""
    part = getattr(model, name)
    if part is not None:
        return part
    part_class, _ = get_args(type(model).model_fields[name].annotation)
    return part_class()


def _with_changes(model: Saved, path: Sequence[str], changes: Mapping[str, Any]) -> Any:
    """Return the model with these changes to its part at `path`. A field's name may be dotted."""
    if path:
        part = _part_or_defaults(model, path[0])
        return model.changed({path[0]: _with_changes(part, path[1:], changes)})
    own_changes = {}
    changes_by_part: dict[str, dict[str, Any]] = {}
    for field, value in changes.items():
        name, _, inner_field = field.partition(".")
        if inner_field:
            changes_by_part.setdefault(name, {})[inner_field] = value
        else:
            own_changes[name] = value
    for name, part_changes in changes_by_part.items():
        own_changes[name] = _with_changes(_part_or_defaults(model, name), [], part_changes)
    return model.changed(own_changes)
