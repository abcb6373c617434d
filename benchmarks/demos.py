"""The demonstrations: each chart's size, and a slider's step against that of a bare Altair chart.

`python -m benchmarks.demos` needs Chromium. A step lasts from the slider's event until the browser
has painted the next frame, so it cannot be shorter than a frame. The work inside a step, which is
script and layout, is printed too. Expressions are interpreted, as they are on Streamlit's page.
"""

import json
import os
import shutil
import statistics
import sys
from typing import Any

import altair as alt
import numpy as np
import pandas as pd
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.measure import at_most
from corewise.demos import handout
from corewise.demos.catalogue import DEMONSTRATIONS

RATIO, MEGABYTES, ROUNDS, WIDTH = 2.0, 1.0, 5, 920

# Every slider goes to its end first, where the chart has most to draw. Then one of them is swept.
SWEEP = """async (index) => {
    const sliders = [...document.querySelectorAll("input[type=range]")];
    const move = async (slider, value) => {
        const start = performance.now();
        slider.value = value;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await window.view.runAsync();
        document.querySelector("svg").getBBox();
        const worked = performance.now();
        await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
        return [performance.now() - start, worked - start];
    };
    for (const slider of sliders) await move(slider, slider.max);
    const slider = sliders[index], times = [];
    for (let step = 0; step <= 12; step++)
        times.push(await move(slider, +slider.min + (slider.max - slider.min) * step / 12));
    return times;
}"""


def bare_chart() -> alt.Chart:
    """Return a hundred points, whose colour follows one bound slider."""
    points = pd.DataFrame({"x": range(100), "y": np.random.default_rng(0).normal(size=100)})
    cutoff = alt.param(value=50, bind=alt.binding_range(min=0, max=100, step=1))
    colour = alt.when(alt.datum.x < cutoff).then(alt.value("red")).otherwise(alt.value("blue"))
    chart = alt.Chart(points, height=400).mark_point().encode(x="x", y="y", color=colour)
    return chart.add_params(cutoff)


def show(browser: Browser, spec: dict[str, Any]) -> Page:
    """Return a new page that shows this chart."""
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_content('<div id="chart"></div>')
    page.add_script_tag(content=handout.vega_libraries())
    page.evaluate(
        """async (spec) => {
            const options = { renderer: "svg", ast: true, actions: false };
            window.view = (await vegaEmbed("#chart", JSON.parse(spec), options)).view;
        }""",
        json.dumps(spec | {"width": WIDTH}),
    )
    return page


def step_times(bare: Page, page: Page, slider: int) -> list[tuple[float, float]]:
    """Return the median milliseconds of a step and of its work, for `bare` and for `page`."""
    bare_steps, steps = [], []
    for _ in range(ROUNDS):
        bare_steps += bare.evaluate(SWEEP, 0)
        steps += page.evaluate(SWEEP, slider)
    return [
        (statistics.median(step for step, _ in times), statistics.median(work for _, work in times))
        for times in (bare_steps, steps)
    ]


def main(browser: Browser) -> bool:
    """Measure every slider of every demonstration, and return whether all targets are met."""
    bare, met = show(browser, bare_chart().to_dict()), []
    for name, demonstration in DEMONSTRATIONS.items():
        spec = demonstration.draw().to_dict(validate=False)
        met.append(at_most(f"{name}: MB", len(json.dumps(spec)) / 1e6, MEGABYTES))
        page = show(browser, spec)
        for slider, label in enumerate(page.locator(".vega-bind-name").all_inner_texts()):
            (bare_step, bare_work), (step, work) = step_times(bare, page, slider)
            print(
                f"{name}, {label}: a step takes {step:.1f} ms with {work:.1f} ms of work; "
                f"the bare chart's {bare_step:.1f} ms with {bare_work:.1f} ms"
            )
            met.append(at_most(f"{name}, {label}: step over bare step", step / bare_step, RATIO))
        page.close()
    return all(met)


if __name__ == "__main__":
    with sync_playwright() as playwright:
        path = os.environ.get("CHROMIUM") or shutil.which("chromium")
        sys.exit(0 if main(playwright.chromium.launch(executable_path=path)) else 1)
