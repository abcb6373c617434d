"""The ways in which cores get into the app: pasted text, a file, a typed table, an example."""

from corewise.ui.importing.editor import editor_fold
from corewise.ui.importing.loading import TYPED, open_start_screen
from corewise.ui.importing.review import open_doubts, reading_fold
from corewise.ui.importing.screens import add_style, needs_start_screen, start_screen, survey_screen

__all__ = [
    "TYPED",
    "add_style",
    "editor_fold",
    "needs_start_screen",
    "open_doubts",
    "open_start_screen",
    "reading_fold",
    "start_screen",
    "survey_screen",
]
