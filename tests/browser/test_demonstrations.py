"""The demonstrations under a mouse, a keyboard and a finger: on the page, and as files offline."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from corewise import demos
from corewise.demos.catalogue import DEMONSTRATIONS
from tests.demos.held import from_tenths, tables

PROJECTOR, PHONE = {"width": 1280, "height": 720}, {"width": 390, "height": 844}
TEXTS = """() => [...document.querySelectorAll("svg.marks text, .vega-bind span")]
    .filter((text) => text.textContent && getComputedStyle(text).opacity != 0)
    .map((text) => ({
        words: text.textContent,
        size: parseFloat(getComputedStyle(text).fontSize),
        onAxis: !!text.closest(".role-axis"),
        ...text.getBoundingClientRect().toJSON(),
    }))"""


def sliders(page):
    return page.locator(".vega-bind input")


def reading(page):
    return page.locator('[aria-roledescription="reading"]')


def axes(page):
    return [text for text in page.evaluate(TEXTS) if text["onAxis"]]


def assert_no_text_is_clipped_or_covered(page):
    texts, frame = page.evaluate(TEXTS), page.locator("svg.marks").bounding_box()
    assert frame["x"] + frame["width"] <= page.viewport_size["width"]
    for index, text in enumerate(texts):
        assert not re.search("NaN|undefined|null", text["words"])
        assert frame["x"] - 1 <= text["left"] and text["top"] >= frame["y"] - 1, text
        assert text["right"] <= frame["x"] + frame["width"] + 1, text
        for other in texts[:index]:
            across = min(text["right"], other["right"]) - max(text["left"], other["left"])
            down = min(text["bottom"], other["bottom"]) - max(text["top"], other["top"])
            assert min(across, down) < 2, (text["words"], other["words"])


def assert_fits_the_projector(page):
    assert min(text["size"] for text in page.evaluate(TEXTS)) >= 16
    assert page.locator("svg.marks").bounding_box()["y"] >= 0
    for slider in sliders(page).all():
        box = slider.bounding_box()
        assert box["y"] + box["height"] <= PROJECTOR["height"]


def drag_each_slider(page):
    """The reading must follow while the button is still down, and the axes must stay."""
    for slider in sliders(page).all():
        slider.scroll_into_view_if_needed()
        box, fixed_axes = slider.bounding_box(), axes(page)
        assert len(fixed_axes) > 3
        middle = box["y"] + box["height"] / 2
        page.mouse.move(box["x"] + box["width"] / 2, middle)
        page.mouse.down()
        for share in (0, 1, 0.6):
            before = reading(page).text_content()
            page.mouse.move(box["x"] + share * box["width"], middle, steps=2)
            expect(reading(page)).not_to_have_text(before)
            assert axes(page) == fixed_axes
            assert_no_text_is_clipped_or_covered(page)
        page.mouse.up()
        before = reading(page).text_content()
        slider.press("ArrowRight")
        expect(reading(page)).not_to_have_text(before)


def open_demonstration(tab, server, query):
    tab.page.set_viewport_size(PROJECTOR)
    tab.open(f"{server}/demonstrations?{query}")
    expect(reading(tab.page)).to_be_visible()
    return tab.page


@pytest.mark.parametrize("name", DEMONSTRATIONS)
def test_the_sliders_work_without_the_server_and_in_the_file_without_a_network(
    name, tab, server, browser, tmp_path
):
    sent = []
    tab.page.on("websocket", lambda socket: socket.on("framesent", lambda data: sent.append(data)))
    page = open_demonstration(tab, server, f"demo={name}")
    first_view = reading(page).get_attribute("aria-label")
    assert_fits_the_projector(page)
    assert sent, "the listener hears nothing"
    sent.clear()
    page.on("request", lambda request: sent.append(request.url))
    drag_each_slider(page)
    assert sent == []

    file = tmp_path / "demonstration.html"
    file.write_bytes(tab.download("Download"))
    page.set_viewport_size(PHONE)
    expect(reading(tab.reload().page)).to_be_visible()
    assert_no_text_is_clipped_or_covered(page)

    with browser.new_context(offline=True, viewport=PROJECTOR, has_touch=True) as context:
        offline, loaded = context.new_page(), []
        offline.on("request", lambda request: loaded.append(request.url))
        offline.goto(file.as_uri())
        expect(reading(offline)).to_have_attribute("aria-label", first_view)
        assert_fits_the_projector(offline)
        drag_each_slider(offline)

        offline.set_viewport_size(PHONE)
        offline.wait_for_function("document.querySelector('svg.marks').clientWidth < 390")
        drag_each_slider(offline)
        before = reading(offline).text_content()
        sliders(offline).first.tap(position={"x": 20, "y": 20})
        expect(reading(offline)).not_to_have_text(before)
        assert loaded == [file.as_uri()]


def test_the_reading_counts_the_results_that_the_chart_holds(tab, server):
    page = open_demonstration(tab, server, "demo=sampling&mean=40&cov=0.3&shape=normal")
    held = tables(demos.sampling(mean=40, cov=0.3, shape="normal"))["results"]
    limit = 1.2 * 40 * (1 - 1.64485 * 0.3)
    sliders(page).nth(0).fill("4")
    sliders(page).nth(1).fill("730")
    rows = [from_tenths(text)[:730] for text in held.query("n == 4")["tenths"]]
    expect(reading(page)).to_contain_text("730")
    numbers = re.findall(r"\d+(?:\.\d)?", reading(page).get_attribute("aria-label"))
    first = rows[0]
    assert list(map(float, numbers)) == [4, 730, first.min(), first.max(), sum(first > limit), 20]
    shares = page.locator("svg.marks text", has_text="of 730").all_text_contents()
    assert [int(text.split()[-3]) for text in shares] == [sum(row > limit) for row in rows]


def test_the_core_can_be_dragged_in_the_picture_itself(tab, server):
    page = open_demonstration(tab, server, "demo=outlier")
    ticks = page.locator(".role-axis-label").first
    start, end = (ticks.get_by_text(text, exact=True).bounding_box() for text in ("20", "40"))
    page.mouse.move(start["x"] + start["width"] / 2, start["y"] - 30)
    page.mouse.down()
    page.mouse.move(end["x"] + end["width"] / 2, end["y"] - 30, steps=4)
    expect(sliders(page)).to_have_value("40")
    expect(reading(page)).to_contain_text("40.0")


def test_the_set_up_goes_into_the_address_and_outlasts_another_page(tab, server):
    page = open_demonstration(tab, server, "demo=models&mean=500")
    expect(tab.main.get_by_role("alert")).to_contain_text("500")
    tab.click("An outlier")
    tab.fill("Mean", "45")
    expect(tab.main.get_by_role("alert")).to_have_count(0)
    link, view = page.url, reading(page).text_content()
    assert {("demo", "outlier"), ("mean", "45")} <= set(parse_qsl(urlsplit(link).query))
    tab.visit("Report")
    tab.visit("Demonstrations")
    expect(page).to_have_url(link)
    expect(reading(tab.another().open(link).page)).to_have_text(view)
