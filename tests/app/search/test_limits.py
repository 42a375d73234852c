from jsgui.formats import read
from jsgui.solver.settings import Settings
from jsgui.state.session.session import Session


def test_a_node_limit_pauses_at_the_step_that_reaches_it(open_window, qtbot):
    window = open_window(session=Session(read("ft10"), Settings("brucker")))
    window.timed_solve.run_within(float("inf"), 25)
    qtbot.waitUntil(lambda: not window.playback.busy)
    step, counts = window.session.cursor.step, window.session.record.expanded_counts
    assert counts[[step - 1, step]].tolist() == [24, 25]


def test_a_time_limit_pauses_the_search_that_was_asked_for(open_window, qtbot):
    window = open_window(session=Session(read("ta41"), Settings("brucker")))
    window.timed_solve.run_within(0.05, None)
    assert window.playback.busy
    qtbot.waitUntil(lambda: not window.playback.busy)
    assert window.session.settings.algorithm == "brucker" and not window.session.record.finished
