"""A demonstration as one HTML file that needs no server and no network."""

import json
from functools import cache
from html import escape
from pathlib import Path
from string import Template

from corewise.demos.set_up import SetUp

SLIDER_STYLE = Path(__file__).with_name("sliders.css")
_TEMPLATE = Path(__file__).with_name("handout.html")
# The pixels that the file's heading and sliders take from the window's height.
_SURROUND = 165


def html_file(set_up: SetUp) -> str:
    """Return the file's text, with the chart, its values and the libraries that draw it."""
    demonstration = set_up.demonstration
    spec = set_up.chart().to_dict(validate=False)
    for parameter in spec["params"]:
        if parameter["name"] == "surround":
            parameter["value"] = _SURROUND
    notes = [set_up.sentence, *demonstration.notes, demonstration.lesson_in_words]
    return Template(_TEMPLATE.read_text("utf-8")).substitute(
        question=escape(demonstration.question),
        prediction=escape(demonstration.prediction),
        what_to_try=escape(demonstration.what_to_try),
        notes="".join(f"<li>{escape(note)}</li>" for note in notes),
        slider_style=SLIDER_STYLE.read_text("utf-8"),
        libraries=vega_libraries(),
        spec=json.dumps(spec, separators=(",", ":")).replace("<", "\\u003c"),
    )


@cache
def vega_libraries() -> str:
    """Return Vega, Vega-Lite and Vega-Embed as one script, from the copy in vl-convert."""
    import vl_convert

    return vl_convert.javascript_bundle()  # type: ignore[call-arg]
