"""Indirect tests."""

from corewise import ui

ui.page("Indirect tests")
