"""A project with its last changes, for Undo, and whether a file holds it."""

from collections import deque
from typing import NamedTuple

from corewise.project import Project
from corewise.project.settings import RegionSettings
from corewise.saved import Saved

DEPTH = 20
# The fields of a page's inputs that only choose what it shows.
_VIEWS = ("view", "worked", "varied")


class _Change(NamedTuple):
    """The project before a change. If it was `replaced` whole, `saved` is what its file held."""

    before: Project
    replaced: bool = False
    saved: Project | None = None


class History:
    """The open project, the changes that can be undone, and the state that was last saved.

    `saved` says that a project can be opened again, as an example or a project file can.
    """

    def __init__(self, project: Project, saved: bool = False) -> None:
        self.project = project
        self._saved = project if saved else None
        self._changes: deque[_Change] = deque(maxlen=DEPTH)

    @property
    def can_undo(self) -> bool:
        """Whether there is a change to undo."""
        return bool(self._changes)

    @property
    def unsaved(self) -> bool:
        """Whether the project holds work that no file has."""
        return self._saved is None or not same_work(self._saved, self.project)

    def commit(self, changed: Project) -> None:
        """Go on with a changed project. A look at another region or view is no change to undo."""
        if not same_work(self.project, changed):
            self._changes.append(_Change(self.project))
        elif not self.unsaved:
            self._saved = changed
        self.project = changed

    def replace(self, other: Project, saved: bool = False) -> None:
        """Go on with another project. Undo brings the present one back."""
        if not same_work(self.project, other):
            self._changes.append(_Change(self.project, replaced=True, saved=self._saved))
        self.project = other
        self._saved = other if saved else None

    def undo(self) -> None:
        """Go back to before the last change, in the region and the view in which it was made."""
        if self._changes:
            change = self._changes.pop()
            self.project = change.before
            if change.replaced:
                self._saved = change.saved

    def mark_saved(self, saved: Project) -> None:
        """Note that a file now holds this state of the project."""
        self._saved = saved


def same_work(one: Project, other: Project) -> bool:
    """Tell whether two projects differ at most in the region and the views that are shown."""
    if one is other:
        return True
    if one.model_copy(update={"current": other.current, "settings": other.settings}) != other:
        return False
    ones = {settings.region: settings for settings in one.settings}
    others = {settings.region: settings for settings in other.settings}
    for region in ones.keys() | others.keys():
        first = ones.get(region) or RegionSettings(region=region)
        second = others.get(region) or RegionSettings(region=region)
        if first == second:
            continue
        if not all(_same_inputs(inputs, getattr(second, page)) for page, inputs in first):
            return False
    return True


def _same_inputs(one: object, other: object) -> bool:
    """Tell whether two states of a page's inputs differ at most in what the page shows."""
    if one == other:
        return True
    inputs = other if one is None else one
    if not isinstance(inputs, Saved):
        return False
    # A page that nobody has worked on is None, until a look at another view stores its defaults.
    first = dict(one if isinstance(one, Saved) else type(inputs)())
    second = dict(other if isinstance(other, Saved) else type(inputs)())
    differing = {name for name in first if first[name] != second[name]}
    return bool(differing) and differing.issubset(_VIEWS)
