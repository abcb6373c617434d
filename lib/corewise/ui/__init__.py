"""What the app's pages share. Not part of the public interface."""

from corewise.ui.drawing import draw
from corewise.ui.forms import Form
from corewise.ui.frame import fold, guard, page, progress
from corewise.ui.navigation import go_to
from corewise.ui.output import chart, download, table, titled_steps, worked_steps
from corewise.ui.sharing import once
from corewise.ui.state import generation, project
from corewise.ui.text import answer, caption, core_names, error, notes, paragraph, warnings

__all__ = [
    "Form",
    "answer",
    "caption",
    "chart",
    "core_names",
    "download",
    "draw",
    "error",
    "fold",
    "generation",
    "go_to",
    "guard",
    "notes",
    "once",
    "page",
    "paragraph",
    "progress",
    "project",
    "table",
    "titled_steps",
    "warnings",
    "worked_steps",
]
