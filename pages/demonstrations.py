"""Demonstrations: one idea at a time, against a known truth."""

from corewise import ui

ui.page("Demonstrations", uses_cores=False)
ui.answer("How close do a few cores come?", "A simulated concrete has a known truth.")
ui.go_to("record", "Draw cores from a simulated concrete")
