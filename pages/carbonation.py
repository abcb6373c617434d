"""Carbonation: how long until the steel is at risk, and what cover delays it."""

from corewise import ui
from corewise.ui import carbonation_design, carbonation_existing, carbonation_national

VIEWS = {
    "existing": "Existing structure",
    "design": "Cover for a repair or new member",
    "national": "National rules",
}

ui.page("Carbonation", uses_cores=False)
match ui.Form("carbonation").segments("view", "View", VIEWS):
    case "existing":
        carbonation_existing.show()
    case "design":
        carbonation_design.show()
    case "national":
        carbonation_national.show()
ui.go_to("record")
