from tests.app import open_page, project_of
from tests.samples import FIB


def downloads(app):
    return [button.label for button in app.main.get("download_button")]


def test_the_full_report_is_offered_only_for_the_project_that_it_was_made_from():
    app = open_page("report", project_of(FIB))
    assert "Download the short report" in downloads(app)
    next(button for button in app.button if button.label == "Make the report").click().run()
    assert "Download the PDF" in downloads(app)
    app.checkbox[0].uncheck().run()
    assert app.session_state["project"].report.left_out == ("distribution",)
    assert "Download the PDF" not in downloads(app)
