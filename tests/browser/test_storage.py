"""Work survives whatever happens to the tab and the server."""

import subprocess

import pypdf
import pytest
from playwright.sync_api import expect

from corewise import Project
from tests.app import concrete, project_of
from tests.browser.driver import STREAMLIT, App, free_port, serve

BRIDGE = project_of([31.3, 36.2, 27.8, 39.9, 33.2], names=["Bridge"]).changed({"source": "bridge"})
TOWER = project_of([51.3, 56.2, 47.8, 59.9, 53.2], names=["Tower"]).changed({"source": "tower"})
OWN, OTHER = (f"{project.region().fck:.1f} MPa" for project in (BRIDGE, TOWER))
EXAMPLE = "28.2 MPa"


def expect_first_visit(app):
    expect(app.field("Paste")).to_be_visible()
    expect(app.status).to_have_count(0)


@pytest.fixture
def work(app):
    app.load(BRIDGE)
    app.watch_results()
    return app


def test_work_comes_back_after_a_reload_and_a_closed_tab_without_a_glimpse_of_the_example(
    work, server
):
    work.visit("Report")
    work.fill("Author", "Ünal")
    work.reload()
    expect(work.field("Author")).to_have_value("Ünal")
    expect(work.sidebar).to_contain_text("Unsaved changes")
    assert work.results_seen() == [OWN]
    later = work.another()
    work.page.close()
    later.open(f"{server}/report")
    expect(later.field("Author")).to_have_value("Ünal")
    assert later.results_seen() == [OWN]
    expect(later.sidebar).not_to_contain_text("Other work")


def test_work_outlasts_a_killed_server_and_the_next_edit_counts(tab, monkeypatch):
    port = free_port()
    monkeypatch.setattr(subprocess.Popen, "terminate", subprocess.Popen.kill)
    with serve(STREAMLIT, port=port) as url:
        tab.open(url).load(BRIDGE)
        tab.visit("Report")
        tab.fill("Author", "Ünal")
        tab.watch_results()
    expect(tab.field("Author")).to_be_disabled()
    with serve(STREAMLIT, port=port):
        # A new session has nothing to undo.
        expect(tab.field("Author")).to_be_enabled()
        expect(tab.sidebar.get_by_role("button", name="Undo")).to_be_disabled()
        tab.settle().fill("Structure", "Pier 2")
        saved = Project.open(tab.download("Save project"))
    assert (saved.cores, saved.report.author) == (BRIDGE.cores, "Ünal")
    assert saved.report.structure == "Pier 2"
    assert tab.results_seen() == [OWN]


def test_two_tabs_keep_their_own_work_and_another_browser_sees_none(work, server, browser):
    second = work.another().open(server)
    expect(second.status).to_contain_text(OWN)
    second.load(TOWER)
    expect(work.reload().status).to_contain_text(OWN)
    expect(second.reload().status).to_contain_text(OTHER)

    third = work.another()
    work.page.close()
    second.page.close()
    expect(third.open(server).status).to_contain_text(OTHER)
    third.click("Other work")
    third.click("Open")
    expect(third.status).to_contain_text(OWN)
    third.click("Start afresh")
    expect_first_visit(third.reload())
    third.click("Back to my work")
    expect(third.status).to_contain_text(OTHER)

    with browser.new_context() as stranger:
        visit = App(stranger.new_page()).open(server)
        expect_first_visit(visit)
        expect(visit.sidebar).not_to_contain_text("Other work")


def test_starting_afresh_clears_the_storage_and_can_be_undone(work, server):
    work.click("Start afresh")
    expect_first_visit(work)
    assert "corewise" not in work.page.evaluate("JSON.stringify(localStorage)")
    work.click("Undo")
    expect(work.reload().status).to_contain_text(OWN)
    work.click("Start afresh")
    expect_first_visit(work.reload())
    expect_first_visit(work.another().open(server))


def test_an_example_that_the_user_chose_is_still_there_after_a_reload(app):
    app.click("Two slabs")
    expect(app.reload().status).to_contain_text(EXAMPLE)


def test_undo_takes_back_an_edit_and_then_a_replaced_project(work):
    work.load(TOWER)
    work.visit("Report")
    work.fill("Author", "Ünal")
    work.click("Undo")
    expect(work.field("Author")).to_have_value("")
    expect(work.status).to_contain_text(OTHER)
    work.click("Undo")
    expect(work.status).to_contain_text(OWN)


def test_with_blocked_storage_the_app_runs_and_says_so(tab, server):
    tab.page.add_init_script(
        """for (const name of ["localStorage", "sessionStorage"])
            Object.defineProperty(window, name, {
                get() { throw new DOMException("Access is denied", "SecurityError"); }
            });"""
    )
    tab.open(server)
    expect(tab.main).to_contain_text("does not let Corewise store anything")
    tab.load(BRIDGE)
    expect(tab.main).to_contain_text("does not let Corewise store anything")
    assert Project.open(tab.download("Save project")) == BRIDGE


def test_full_storage_is_reported_until_there_is_room(app):
    app.page.evaluate(
        """() => { for (let size = 2 ** 22, n = 0; size >= 1; n++)
            try { localStorage.setItem(`x${n}`, "x".repeat(size)); } catch { size /= 2; } }"""
    )
    app.load(BRIDGE)
    expect(app.main).to_contain_text("storage is full")
    expect(app.reload().status).to_contain_text(OWN)
    app.page.evaluate("localStorage.clear()")
    app.load(TOWER)
    expect(app.main).not_to_contain_text("storage is full")


@pytest.mark.parametrize(
    "damage",
    [
        "text.slice(0, 90)",
        "text.replace(/(H4sI.{60})(.)/, (_, a, b) => a + (b == 'A' ? 'B' : 'A'))",
    ],
    ids=["cut short", "one letter"],
)
def test_damaged_storage_is_reported_and_no_example_stands_in(work, damage):
    work.page.evaluate(
        f"""() => {{ for (const store of [localStorage, sessionStorage])
            for (const [key, text] of Object.entries(store))
                if (key.startsWith("corewise")) store.setItem(key, {damage}); }}"""
    )
    work.reload()
    expect(work.main).to_contain_text("could not be opened. It is damaged")
    expect(work.status).to_contain_text("0 cores")
    assert EXAMPLE not in work.results_seen()
    work.click("Start afresh")
    expect(work.reload().main).not_to_contain_text("damaged")
    assert "corewise" not in work.page.evaluate("JSON.stringify(localStorage)")


def test_a_link_opens_an_example_and_leaves_a_way_back_to_stored_work(work, server):
    work.open(f"{server}/bayes?example=slabs")
    expect(work.main.locator("h1")).to_have_text("Bayesian update")
    expect(work.reload().status).to_contain_text(EXAMPLE)
    work.fill("Required strength", "30")
    expect(work.reload().field("Required strength")).to_have_value("30")
    expect(work.another().open(server).status).to_contain_text(OWN)
    work.click("Back to my work")
    expect(work.status).to_contain_text(OWN)
    expect(work.reload().status).to_contain_text(OWN)

    work.open(f"{server}/methods?example=small")
    work.click("Back to my work")
    expect(work.reload().status).to_contain_text(OWN)
    work.open(f"{server}/methods?example=*slab*")
    expect(work.main).to_contain_text('There is no example "*slab*"')
    expect(work.status).to_contain_text(OWN)


@pytest.mark.parametrize("held", [0, 1500], ids=["quick click", "slow click"])
def test_downloads_hold_what_was_typed_just_before(work, held):
    def typed_then(words, text):
        work.field("Project").fill(text)
        with work.page.expect_download(timeout=120_000) as started:
            work.page.get_by_role("button", name=words).click(delay=held)
        work.settle()
        return started.value

    work.visit("Report")
    file = typed_then("Save project", "North")
    assert Project.open(file.path()).report.project == "North"
    assert file.suggested_filename == "North.corewise.json"
    expect(work.sidebar).not_to_contain_text("Unsaved changes")
    work.click("Make the report")
    file = typed_then("Download the PDF", "South")
    assert "South" in pypdf.PdfReader(file.path()).pages[0].extract_text()
    assert typed_then("Download the workbook", "West").suggested_filename == "West.xlsx"


def test_only_a_delivered_file_counts_as_saved(app):
    app.load(project_of(concrete(3000)))
    app.visit("Report")
    app.fill("Author", "Ünal")
    app.page.route("**/media/*.json", lambda route: route.abort())
    with app.page.expect_event("requestfailed"):
        app.click("Save project")
    expect(app.settle().sidebar).to_contain_text("Unsaved changes")
    app.page.unroute("**/media/*.json")
    app.download("Save project")
    expect(app.sidebar).not_to_contain_text("Unsaved changes")
    expect(app.reload().sidebar).not_to_contain_text("Unsaved changes")


@pytest.mark.parametrize("height", [768, 620], ids=["screen", "window with toolbars"])
def test_the_region_its_result_its_cautions_and_save_stay_in_view(app, height):
    name = "North abutment wall between axes 10 and 20, lower lift, " * 2
    project = project_of([30, 33, 35, 36, 12, 34, 38], names=[name]).exclude(0, "crack")
    # A withdrawn rule, so that the sidebar also says why the result must not be used.
    project = project.for_all_regions(lambda _: {"methods": {"headline": "en13791-2008"}})
    app.load(project)
    app.page.set_viewport_size({"width": 1366, "height": height})
    app.visit("Acceptance")
    app.visit("Report")
    app.fill("Author", "Ünal")
    expect(app.status).to_contain_text(project.region().card.objection)
    count = len(project.region().warnings)
    buttons = ("Save project", "Undo", "Start afresh", f"{count} cautions")
    parts = [app.sidebar.get_by_role("button", name=words) for words in buttons]
    parts += [app.status, app.sidebar.get_by_role("combobox")]
    if height == 768:
        parts += app.page.get_by_test_id("stSidebarNavLink").all()
    for part in parts:
        expect(part).to_be_in_viewport(ratio=0.99)
    app.click(f"{count} cautions")
    expect(app.page.get_by_test_id("stPopoverBody").locator("li")).to_have_count(count)


@pytest.mark.parametrize(
    "attributes", ["data-test-connection-state", "data-test-script-state", "data-test"]
)
def test_work_opens_and_is_saved_without_streamlits_private_attributes(work, server, attributes):
    """The driver's own waits need these attributes, so this test does without them."""
    page = work.page
    page.add_init_script(
        f"""const setAttribute = Element.prototype.setAttribute;
        Element.prototype.setAttribute = function (name, value) {{
            if (!name.startsWith("{attributes}")) setAttribute.call(this, name, value);
        }};"""
    )
    page.goto(f"{server}/report")
    expect(work.status).to_contain_text(OWN)
    assert f" {attributes}" not in page.locator("#root").inner_html().split("<style")[0]
    work.field("Author").fill("Ünal")
    work.field("Author").blur()
    expect(page.get_by_text("Unsaved changes")).to_be_visible()
    with page.expect_download(timeout=120_000) as started:
        page.get_by_role("button", name="Save project").click()
    saved = Project.open(started.value.path())
    assert (saved.cores, saved.report.author) == (BRIDGE.cores, "Ünal")
    expect(page.get_by_text("Unsaved changes")).to_have_count(0)
