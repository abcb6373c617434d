import base64
import gzip
import json

import pytest

from corewise.errors import InputError
from corewise.project.examples import EXAMPLES
from corewise.ui import storage
from tests.app import APP, change, new_app, open_page, project_of, text_of


def sent(app):
    """The record that this run hands to the browser."""
    scripts = [json.loads(script.proto.json or "{}") for script in app.get("bidi_component")]
    return next(data["record"] for data in scripts if "record" in data)


def test_a_project_is_sent_once_for_each_change_and_an_untouched_example_never():
    app = open_page("bayes")
    assert sent(app) is None
    change(app, "selectbox", "current", "Slab B")
    assert sent(app) is None
    change(app, "number_input", "required", 30.0)
    assert storage.unpack(sent(app)["text"]) == app.session_state["project"]
    assert sent(app.run()) is None


def test_stored_work_of_format_1_is_migrated():
    old = (APP.parent / "tests" / "data" / "format-1.corewise.json").read_bytes()
    project = storage.unpack(base64.b64encode(gzip.compress(old)).decode())
    assert len(project.cores) == len(json.loads(old)["cores"])


def test_damage_anywhere_is_refused_or_harmless():
    project = project_of([30, 34, 38])
    packed = storage.pack(project)
    for cut in range(0, len(packed) - 4, 7):
        with pytest.raises(InputError):
            storage.unpack(packed[:cut])
    harmless = 0
    for index, letter in enumerate(packed):
        try:
            unpacked = storage.unpack(packed[:index] + "AB"[letter == "A"] + packed[index + 1 :])
        except InputError:
            continue
        assert unpacked == project
        harmless += 1
    assert harmless < 16  # the header's date and the padding


@pytest.mark.parametrize("key", EXAMPLES)
def test_a_link_opens_its_example_and_the_manual_lists_it(key):
    app = new_app()
    app.query_params["example"] = key
    assert app.run().session_state["project"] == EXAMPLES[key].project()
    assert f"`{key}`" in (APP.parent / "docs" / "app.md").read_text("utf-8")


def test_an_announcement_is_shown_once():
    app = open_page("methods", project_of([30, 34, 38]))
    next(button for button in app.sidebar.button if button.label == "Start afresh").click().run()
    assert "Undo brings it back" in text_of(app)
    assert "Undo brings it back" not in text_of(app.run())
