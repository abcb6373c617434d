"""Carbonation: how long until the steel is at risk, and what cover delays it."""

from corewise import ui
from corewise.ui.carbonation import design, existing, national

VIEWS = {
    "existing": "Existing structure",
    "design": "Cover for a repair or new member",
    "national": "National rules",
}

ui.page("Carbonation", uses_cores=False)
match ui.Form("carbonation").segments("view", "View", VIEWS):
    case "existing":
        existing.show()
    case "design":
        design.show()
    case "national":
        national.show()
ui.next_page()
