"""A project with its last changes, for Undo, and whether a file holds it."""

from collections import deque
from typing import NamedTuple

from corewise.project import Project
from corewise.project.settings import RegionSettings
from corewise.saved import Saved

DEPTH = 20
# The fields of a page's inputs that only choose what it shows.
_VIEWS = ("view", "worked", "varied")


class _Step(NamedTuple):
    before: Project
    replaced: bool
    saved: Project | None


class History:
    """`saved` says that the project can be opened again: an example, a project file."""

    def __init__(self, project: Project, saved: bool = False) -> None:
        self.project = project
        self._saved = project if saved else None
        self._steps: deque[_Step] = deque(maxlen=DEPTH)

    @property
    def can_undo(self) -> bool:
        return bool(self._steps)

    @property
    def unsaved(self) -> bool:
        return self._saved is None or not same_work(self._saved, self.project)

    def commit(self, changed: Project) -> None:
        if not same_work(self.project, changed):
            self._steps.append(_Step(self.project, False, None))
        elif not self.unsaved:
            self._saved = changed
        self.project = changed

    def replace(self, other: Project, saved: bool = False) -> None:
        if not same_work(self.project, other):
            self._steps.append(_Step(self.project, True, self._saved))
        self.project, self._saved = other, other if saved else None

    def undo(self) -> None:
        """Back to before the last change, in the region and the view in which it was made."""
        if self._steps:
            step = self._steps.pop()
            self.project = step.before
            if step.replaced:
                self._saved = step.saved

    def mark_saved(self, saved: Project) -> None:
        self._saved = saved


def same_work(one: Project, other: Project) -> bool:
    """Whether they differ at most in the region and the views that are shown."""
    if one is other:
        return True
    if one.model_copy(update={"current": other.current, "settings": other.settings}) != other:
        return False
    ones, others = ({s.region: s for s in project.settings} for project in (one, other))
    for region in ones.keys() | others.keys():
        a, b = (found.get(region) or RegionSettings(region=region) for found in (ones, others))
        if a != b and not all(_same_inputs(part, getattr(b, name)) for name, part in a):
            return False
    return True


def _same_inputs(one: object, other: object) -> bool:
    model = other if one is None else one
    if one == other or not isinstance(model, Saved):
        return one == other
    # A page that nobody has worked on is None, until a look at another view stores its defaults.
    a, b = (dict(part if isinstance(part, Saved) else type(model)()) for part in (one, other))
    differing = {name for name in a if a[name] != b[name]}
    return bool(differing) and differing.issubset(_VIEWS)
