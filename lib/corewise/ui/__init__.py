"""What the app's pages share. Not part of the public interface."""

from corewise.ui.containers import fold, guard, progress
from corewise.ui.downloads import download, file_stem
from corewise.ui.drawing import draw
from corewise.ui.forms import Form
from corewise.ui.frame import next_page, page, require_cores
from corewise.ui.navigation import go_to
from corewise.ui.output import chart, table, titled_steps, worked_steps
from corewise.ui.sharing import once
from corewise.ui.state import generation, is_first_visit, project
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
    "file_stem",
    "fold",
    "generation",
    "go_to",
    "guard",
    "is_first_visit",
    "next_page",
    "notes",
    "once",
    "page",
    "paragraph",
    "progress",
    "project",
    "require_cores",
    "table",
    "titled_steps",
    "warnings",
    "worked_steps",
]
