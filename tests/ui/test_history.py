from corewise.ui.history import History
from tests.app import project_of

START = project_of([30, 34, 38], [41, 44, 47])


def with_inputs(project, **inputs):
    return project.with_settings(project.region().settings.changed(inputs))


def test_the_last_twenty_changes_are_undone_in_order():
    history = History(START)
    for required in range(10, 35):
        history.commit(with_inputs(history.project, required=required))
    seen = []
    while history.can_undo:
        history.undo()
        seen.append(history.project.region().settings.required)
    assert seen == list(range(33, 13, -1))


def test_looking_at_another_region_or_view_is_no_change():
    history = History(START, saved=True)
    history.commit(START.changed({"current": "Region 2"}))
    history.commit(with_inputs(history.project, distribution={"view": "tail"}))
    history.commit(with_inputs(history.project, carbonation={"view": "design"}))
    history.commit(with_inputs(history.project, carbonation={"view": "existing"}))
    assert history.project.region().name == "Region 2"
    assert not history.can_undo
    assert not history.unsaved


def test_putting_a_page_into_the_report_is_a_change():
    history = History(START, saved=True)
    history.commit(with_inputs(START, carbonation={}))
    assert history.can_undo
    assert history.unsaved


def test_undo_shows_the_region_in_which_the_change_was_made():
    history = History(START)
    history.commit(START.exclude(0, "crack"))
    history.commit(history.project.changed({"current": "Region 2"}))
    history.undo()
    assert history.project == START


def test_a_replaced_project_comes_back_as_unsaved_as_it_was():
    history = History(START, saved=True)
    history.commit(work := START.exclude(0, "crack"))
    history.replace(project_of([20, 21, 22]), saved=True)
    assert not history.unsaved
    history.undo()
    assert (history.project, history.unsaved) == (work, True)
    history.undo()
    assert (history.project, history.unsaved) == (START, False)


def test_undoing_past_a_save_leaves_unsaved_work():
    history = History(START, saved=True)
    history.commit(START.exclude(0, "crack"))
    history.mark_saved(history.project)
    history.undo()
    assert history.unsaved
