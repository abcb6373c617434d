"""The menu, and the pages on a phone and by keyboard."""

from playwright.sync_api import expect
from pytest import approx

from corewise.project.examples import EXAMPLES
from corewise.ui.navigation import TITLES
from tests.app import project_of

PRIOR = EXAMPLES["slabs"].project().region().settings.prior  # C35/45
PHONE = {"width": 390, "height": 844}
IN_VIEW = [
    "Data", "Report", "Demonstrations", "Distribution", "Outliers", "Methods", "Bayesian update",
]  # fmt: skip
# For each row of each table: by how many pixels it is taller than the text that is on the screen.
GAPS_IN_TABLES = """[...document.querySelectorAll(".cw-table tr")].map((row) => {
    const boxes = [...row.cells].map((cell) => {
        const text = document.createRange();
        text.selectNodeContents(cell);
        return text.getBoundingClientRect();
    }).filter((box) => box.height && box.left < innerWidth - 40);
    const top = Math.min(...boxes.map((box) => box.top));
    const bottom = Math.max(...boxes.map((box) => box.bottom));
    return row.getBoundingClientRect().height - (bottom - top);
})"""
OVERFLOWING_CELLS = """[...document.querySelectorAll(".cw-table :is(th, td)")]
    .filter((cell) => cell.scrollWidth > cell.clientWidth + 1).map((cell) => cell.textContent)"""
CLIPPED_LEGEND_LABELS = """[...document.querySelectorAll(".role-legend-label text")]
.filter((label) => {
    const box = label.getBoundingClientRect(), chart = label.closest("svg").getBoundingClientRect();
    return box.right > Math.min(chart.right, innerWidth) + 1 || box.top < chart.top - 1;
}).map((label) => label.textContent)"""


def test_seven_pages_are_in_view_until_one_of_the_others_is_used(app, server):
    links = app.menu.get_by_role("link")
    expect(links).to_have_text(IN_VIEW)
    app.open(f"{server}/planner")
    expect(links).to_have_text(list(TITLES.values()))
    app.visit("Methods")
    expect(links).to_have_count(len(TITLES))


def test_on_a_phone_the_menu_closes_and_no_table_has_gaps_or_chart_a_clipped_legend(tab, server):
    tab.page.set_viewport_size(PHONE)
    tab.open(f"{server}/acceptance?example=slabs")
    rows = legends = 0
    for title in TITLES.values():
        tab.page.get_by_test_id("stExpandSidebarButton").click()
        tab.visit(title)
        expect(tab.menu).not_to_be_in_viewport()
        gaps = tab.page.evaluate(GAPS_IN_TABLES)
        assert max(gaps, default=0) < 80, title
        assert tab.page.evaluate(OVERFLOWING_CELLS) == [], title
        assert tab.page.evaluate(CLIPPED_LEGEND_LABELS) == [], title
        assert tab.main.evaluate("main => main.scrollWidth - main.clientWidth") <= 0, title
        rows += len(gaps)
        legends += tab.page.locator(".role-legend").count()
    assert rows > 30 and legends > 5


def test_the_keyboard_keeps_its_place_when_its_button_goes(app):
    def press(control):
        control.press("Enter")
        app.settle()
        return app.page.locator(":focus")

    app.load(project_of([31.3, 36.2, 27.8, 39.9, 33.2]))
    expect(press(app.main.get_by_role("link", name="Next: Report"))).to_have_text("Report")

    app.visit("Reliability")
    button = app.main.get_by_role("button", name="Use these defaults in the report")
    expect(press(button)).to_contain_text("These results are in the report.")

    # A second Enter must not press another button.
    undo = app.sidebar.get_by_role("button", name="Undo")
    expect(press(undo)).to_have_text("Undo")
    expect(press(undo)).to_have_count(1)
    assert app.page.evaluate("!document.activeElement.matches('button')")


def test_tab_goes_through_a_page_with_tooltips_to_its_end(tab, server):
    tab.open(f"{server}/bayes")
    first, last = tab.main.get_by_role("combobox").first, tab.main.get_by_role("link").last
    first.focus()
    for _ in range(60):
        tab.page.keyboard.press("Tab")
        if last.evaluate("link => link === document.activeElement"):
            break
        # Long enough for a tooltip to open, since its closing changes the page.
        tab.page.wait_for_timeout(100)
    expect(last).to_be_focused()


def test_a_caution_that_comes_or_goes_neither_moves_a_slider_nor_closes_a_fold(app):
    weak_cores = project_of([19.5, 21.0, 18.2, 22.4, 20.3, 19.1])
    app.load(weak_cores.for_all_regions(lambda _: {"prior": PRIOR}))
    app.visit("Bayesian update")
    fold = app.main.locator("details", has_text="How this is calculated").last
    fold.locator("summary").click()
    app.main.evaluate("main => main.scrollTo(0, 0)")
    slider = app.main.get_by_role("slider", name="Cores used so far")
    slider.focus()
    top = slider.bounding_box()["y"]
    cautions = app.main.locator(".cw-warning")
    for key, caution_count in (("Home", 0), ("End", 1)):
        slider.press(key)
        expect(cautions).to_have_count(caution_count)
        app.settle()
        assert slider.bounding_box()["y"] == approx(top, abs=1)
        expect(fold).to_have_attribute("open", "")


def test_the_focus_has_a_ring_in_the_menu(app):
    app.menu.get_by_role("link", name="Data").focus()
    app.page.keyboard.press("Tab")
    focused = app.page.locator(":focus")
    expect(focused).to_have_text("Report")
    expect(focused).to_have_css("outline-style", "solid")
    expect(focused).to_have_css("outline-width", "2px")
