from playwright.sync_api import expect


def test_a_conflict_that_comes_moves_no_slider(tab, server):
    app = tab.open(f"{server}/bayes?example=slabs")
    slider = app.main.get_by_test_id("stSlider").first
    before = slider.bounding_box()
    app.choose("Class", "C16/20")
    expect(app.answer).to_contain_text("robust update")
    expect(app.main.locator(".cw-warning")).to_be_in_viewport()
    assert slider.bounding_box() == before
