import shutil

import pytest
from streamlit.testing.v1 import AppTest

from corewise.project.examples import EXAMPLES
from corewise.ui import navigation
from corewise.ui.navigation import TITLES
from tests.app import APP, change, new_app, open_page, project_of, sidebar_text


def test_every_script_in_pages_is_in_the_menu():
    assert {script.stem for script in (APP.parent / "pages").glob("*.py")} == set(TITLES)


def test_next_reaches_the_report_from_data_in_one_step_and_from_anywhere_in_four():
    def steps_to_report(name):
        return 0 if name == "report" else 1 + steps_to_report(navigation.next_after(name))

    assert steps_to_report("data") == 1
    assert max(map(steps_to_report, TITLES)) == 4


@pytest.mark.parametrize("page", [name for name in TITLES if name != "report"])
def test_a_page_has_the_link_that_the_navigation_chooses(page):
    app = open_page(page, EXAMPLES["slabs"].project())
    targets = [link.proto.page or "data" for link in app.main.get("page_link")]
    assert navigation.next_after(page) in targets


@pytest.mark.parametrize(
    "first_line", ["ui.project()", "ui.Form()", "ui.is_first_visit()", "ui.once(print)"]
)
def test_a_page_cannot_touch_the_project_before_the_stored_work_is_there(first_line, tmp_path):
    """Like a fresh server, AppTest runs the page's script without app.py."""
    shutil.copy(APP, tmp_path)
    shutil.copytree(APP.parent / "pages", tmp_path / "pages")
    script = f"from corewise import ui\n{first_line}\nraise RuntimeError('The page went on.')"
    (tmp_path / "pages" / "methods.py").write_text(script)
    app = AppTest.from_file(str(tmp_path / "app.py"), default_timeout=120)
    app.context["url"] = "http://127.0.0.1:8501/methods"
    app.switch_page("pages/methods.py").run()
    assert not app.exception
    assert "project" not in app.session_state
    assert app.session_state["storage"].is_opening


def test_a_first_visit_to_data_shows_no_result_but_other_pages_show_the_example():
    app = new_app().run()
    assert "MPa" not in sidebar_text(app)
    assert not app.sidebar.selectbox
    app.switch_page("pages/methods.py").run()
    assert "28.2 MPa" in sidebar_text(app)
    change(app, "selectbox", "current", "Slab B")
    assert "MPa" not in sidebar_text(app.switch_page("pages/data.py").run())


def test_data_shows_an_example_that_a_link_asks_for():
    app = new_app()
    app.query_params["example"] = "slabs"
    assert "28.2 MPa" in sidebar_text(app.run())


def test_starting_afresh_returns_to_the_first_visit_and_undo_to_the_work():
    work = project_of([30, 34, 38])
    app = open_page("data", work)
    next(button for button in app.sidebar.button if button.label == "Start afresh").click().run()
    assert "MPa" not in sidebar_text(app)
    (undo,) = app.sidebar.button
    assert undo.click().run().session_state["project"] == work
    assert f"{work.region().fck:.1f} MPa" in sidebar_text(app)
