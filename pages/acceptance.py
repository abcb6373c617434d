"""Acceptance."""

from corewise import ui

ui.page("Acceptance")
