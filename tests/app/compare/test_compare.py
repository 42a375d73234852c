import threading

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QPoint, Qt
from PySide6.QtGui import QKeySequence

from jsgui.app.display import presenter_mode
from jsgui.app.widgets.menus import actions_in
from jsgui.formats import read
from jsgui.formats.run import write_run
from jsgui.solver.codes import PRUNES
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.solver.start import Start
from jsgui.state.compare.pace import Pace
from jsgui.state.run.goals import Position
from jsgui.state.session.session import Session
from jsgui.state.words.moves import move_words
from tests.app.driving import answer_file_dialog, choose, error_text


@pytest.fixture
def compare(window, qtbot):
    def open_active(source="demo", a="brucker", b="pidfs-is"):
        opened = window.comparing.open(read(source), Settings(a), Settings(b))
        qtbot.waitUntil(opened.isActiveWindow)
        return opened

    return open_active


@pytest.fixture
def keys(qtbot):
    def press(window, *names):
        for name in names:
            qtbot.keySequence(window.focusWidget(), QKeySequence(name))
            qtbot.waitUntil(lambda: not window.race.busy, timeout=60_000)

    return press


def moments(window):
    return [session.moment for session in window.comparison.sessions]


def steps(window):
    return [moment.cursor.step for moment in moments(window)]


def test_the_menu_compares_the_open_search_with_bruckers_and_closing_ends_its_threads(window):
    before = set(threading.enumerate())
    choose(window, "Compare two searches")
    opened = window.comparing.window
    assert [each.settings for each in opened.comparison.records] == [
        Settings("brucker"),
        window.session.settings,
    ]
    assert set(threading.enumerate()) > before
    opened.close()
    assert set(threading.enumerate()) <= before
    assert window.comparing.window is None
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    window.theme.set_dark(True)  # nothing of the closed window may still listen


def test_keys_step_both_by_expanded_or_visited_nodes(compare, keys):
    window = compare()
    keys(window, ".", ".", ".", ",")
    assert [moment.expanded for moment in moments(window)] == [2, 2]
    keys(window, "Home", "Ctrl+2", ".", ".", ".", ",")
    assert steps(window) == [2, 2]


@pytest.mark.parametrize("pace", list(Pace))
def test_stepping_reaches_both_ends_and_comes_back_the_same_way(compare, keys, pace):
    window = compare()
    window.race.set_pace(pace)
    keys(window, "End", "Home")
    way = [steps(window)]
    while not window.race.at_end:
        window.race.forward()
        assert sum(steps(window)) > sum(way[-1])
        way.append(steps(window))
    assert len(way) > 2
    for expected in way[-2::-1]:
        window.race.back()
        assert steps(window) == expected


def test_a_race_shows_each_search_at_its_own_seconds(compare, qtbot):
    window = compare("ft10")
    window.race.set_pace(Pace.TIME)
    window.race.run_until(Position(0.05))
    qtbot.waitUntil(lambda: not window.race.busy, timeout=60_000)
    for record, step in zip(window.comparison.records, steps(window), strict=True):
        assert record.seconds_at(step) <= 0.05
        assert step == record.last_step or record.seconds_at(step + 1) > 0.05
    assert window.controls.clock.text() == "50 ms"


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_playing_ends_with_both_proofs_in_the_table_and_the_chart(compare, keys, algorithm):
    window = compare(b=algorithm)
    window.race.set_speed(1000)
    keys(window, "Space")
    rows = {name: values for name, *values in window.table.rows()}
    assert [moment.finished for moment in moments(window)] == [True, True]
    for side, moment in enumerate(moments(window)):
        assert rows["Best"][side] == rows["Bound"][side] == str(moment.best)
        pruned = sum(outcome in PRUNES for outcome in moment.record.nodes["outcome"].tolist())
        assert rows["All pruned"][side] == str(pruned)
        lines = window.chart.lines()[side]
        assert [value for _, value in lines.best] == [each.makespan for each in moment.incumbents]
        assert lines.bound[-1][1] == moment.best


def test_the_chart_seeks_and_shows_nothing_from_after_the_cursor(compare, keys, qtbot):
    window = compare()
    keys(window, "End")
    x = window.chart.plot(window.chart.lines()).x(2)
    qtbot.mouseClick(window.chart, Qt.MouseButton.LeftButton, pos=QPoint(round(x), 60))
    assert window.comparison.position == 2
    for lines, moment in zip(window.chart.lines(), moments(window), strict=True):
        assert (lines.best[-1][1], lines.bound[-1][1]) == (moment.best, moment.lower)
        assert not moment.optimal


def test_n_stops_at_each_incumbent_of_either(compare, keys):
    window = compare()
    window.race.set_pace(Pace.VISITED)
    stops = []
    while not window.race.at_end:
        keys(window, "N")
        stops.append(window.comparison.position)
    found = sorted(
        {each.step for record in window.comparison.records for each in record.incumbents}
    )
    assert stops[: len(found)] == found
    keys(window, "Home", "N", "N", "Shift+N")
    assert window.comparison.position == found[0]


@pytest.mark.parametrize("pace", list(Pace))
def test_the_first_difference_shows_both_orders_of_successors(compare, keys, pace):
    window = compare()
    window.race.set_pace(pace)
    keys(window, "End", "D")
    assert steps(window)[0] == steps(window)[1]
    for side in window.sides:
        session = side.session
        first = session.record.move(session.moment.children(session.node)[0])
        words = move_words(session.instance, first)
        assert f"{side.letter} takes {words}" in window.banner.label.text()
        assert [panel.name for panel in side.tabbed if panel.isVisible()] == ["successors"]
    keys(window, ".")
    assert not window.banner.isVisible()


def test_equal_settings_never_part(compare, keys):
    window = compare("ta41", "pidfs", "pidfs")
    keys(window, "D")
    assert "never part" in window.banner.label.text()


def test_arrows_walk_the_active_tree_and_select_the_twin(compare, keys):
    window = compare()
    a, b = window.comparison.sessions
    keys(window, ".", "Down")
    assert a.node == a.moment.children(0)[0]
    assert b.record.move(b.node) == a.record.move(a.node)
    keys(window, "X", "Up", "Down")
    assert b.node == b.moment.children(0)[0] != a.moment.children(0)[0]
    assert b.record.move(b.node) == a.record.move(a.node)
    keys(window, "Ctrl+F")
    assert window.focusWidget() is window.sides[1].tree.finder


def test_a_node_without_a_twin_says_so(compare, keys):
    window = compare()
    a, b = window.comparison.sessions
    keys(window, "Ctrl+2", ".", ".")
    b.select(int(b.moment.children(b.moment.current)[0]))
    assert a.pinned is None
    assert "has no twin in A so far" in window.statusBar().currentMessage()


def test_a_tree_that_goes_to_a_step_takes_the_other_along(compare, keys):
    window = compare()
    keys(window, "End")
    window.comparison.sessions[0].seek(Cursor(2))
    assert steps(window)[0] == 2
    assert not moments(window)[1].finished


def test_a_breakpoint_pauses_both(compare, keys):
    window = compare()
    a = window.comparison.sessions[0]
    keys(window, "Ctrl+2", ".")
    a.search.toggle_breakpoint(node := int(a.moment.children(0)[1]))
    keys(window, "End")
    assert a.moment.current == node
    assert "breakpoint" in window.statusBar().currentMessage()


def test_another_setting_restarts_one_side_and_keeps_the_others_record(compare, keys):
    window = compare()
    keys(window, "End")
    kept = window.comparison.records[0]
    window.sides[1].inference.textActivated.emit("off")
    assert window.comparison.records[0] is kept
    assert window.comparison.records[1].settings == Settings("pidfs-is", "off")
    assert steps(window) == [0, 0]


def test_it_runs_to_the_end_past_the_memory_cap(open_window, qtbot):
    main = open_window(memory_cap=1)
    window = main.comparing.open(read("la16"), Settings("brucker"), Settings("pidfs"))
    window.race.run_to_end()
    qtbot.waitUntil(lambda: not window.race.busy, timeout=60_000)
    assert [(moment.best, moment.recorded) for moment in moments(window)] == [(945, False)] * 2
    window.race.jump(window.comparison.position / 2)
    assert not window.grab().isNull()
    assert not any(moment.finished for moment in moments(window))


def test_both_sides_keep_the_schedule_that_the_search_started_from(window):
    session = window.session
    session.go_to(Cursor(2))
    given = session.moment.incumbent.schedule
    choose(window, "Compare two searches")
    session.load_search(Search(Start.from_schedule(given), session.settings))
    choose(window, "Compare two searches")
    opened = window.comparing.window
    assert [moment.best for moment in moments(opened)] == [55, 55]
    opened.sides[0].settings_chosen.emit(Settings("pidfs"))
    assert [moment.best for moment in moments(opened)] == [55, 55]
    opened.open_instance("ft06")
    assert [moment.best for moment in moments(opened)] == [None, None]


def test_a_comparison_opened_during_start_up_waits_for_the_solver(open_window, kernels, qtbot):
    main = open_window(session=Session(read("demo"), Settings(), ready=False))
    choose(main, "Compare two searches")
    window = main.comparing.window
    window.race.run_to_end()
    qtbot.waitUntil(lambda: window.race.at_end, timeout=60_000)


@pytest.fixture
def saved(tmp_path, kernels):
    def save(source, algorithm, steps):
        path = tmp_path / f"{source}-{algorithm}.jsrun"
        write_run(Search(read(source), Settings(algorithm)).run(steps), Cursor(), path)
        return path

    return save


def test_saved_runs_compare_and_go_on_past_their_end(window, saved, qtbot):
    window.comparing.open_saved([saved("la03", "brucker", 5), saved("la03", "pidfs", 3)])
    opened = window.comparing.window
    assert [record.last_step for record in opened.comparison.records] == [5, 3]
    opened.race.run_to_end()
    qtbot.waitUntil(lambda: opened.race.at_end, timeout=60_000)
    assert [moment.best for moment in moments(opened)] == [597, 597]


def test_one_saved_run_is_compared_with_the_open_settings(window, saved):
    choose(window, "Compare saved runs…")
    answer_file_dialog(window, saved("la03", "brucker", 5))
    a, b = window.comparing.window.comparison.records
    assert (a.last_step, b.settings, b.instance) == (5, window.session.settings, read("la03"))


def test_runs_of_different_instances_are_refused(window, saved):
    window.comparing.open_saved([saved("la03", "pidfs", 1), saved("ft06", "pidfs", 1)])
    assert "One is of la03 (10×5), and one of ft06 (6×6)" in error_text(window)
    assert window.comparing.window is None


def test_a_foreign_or_damaged_run_leaves_the_comparison_as_it_was(compare, keys, saved):
    window, path = compare(), saved("ft06", "pidfs", 1)
    keys(window, ".")
    choose(window, "Open a saved run as B…")
    answer_file_dialog(window, path)
    assert "Only runs of one instance" in error_text(window)
    path.write_bytes(path.read_bytes()[:50])
    window.open_run(0, path)
    assert "damaged" in error_text(window)
    assert steps(window) == [1, 1]


def test_a_run_that_someone_steered_parts_from_its_own_settings(window, qtbot):
    steered = Search(read("demo"), Settings())
    steered.run(1)
    steered.choose(steered.choices()[1])
    opened = window.comparing.open(steered.instance, steered.run(2), Settings())
    opened.race.go_to_first_difference()
    qtbot.waitUntil(opened.banner.isVisible, timeout=60_000)
    assert "part in step 2, at the root" in opened.banner.label.text()
    assert opened.banner.label.text().count("least bound") == 1


def test_a_hurried_race_leaves_costly_views_a_frame_of_their_own(compare, keys, qtbot):
    window, turns = compare(), []
    keys(window, "End", "Home")
    window.race.set_pace(Pace.TIME)
    session = window.comparison.sessions[1]
    session.repaints.set_full_speed(True)
    session.repaints.ask(window, lambda: turns.append("repainted"))
    window.race._move(window.comparison.end / 2, full_speed=True)
    assert session.full_speed and turns == []
    qtbot.waitUntil(lambda: turns == ["repainted"])


def test_a_comparison_is_presented_and_undo_brings_it_back(compare, keys, window, monkeypatch):
    monkeypatch.setattr(presenter_mode, "ROOM", (window.screen().size().width() / 1.5, 1))
    both = compare()
    keys(both, "F11", "PgDown", "PgDown", "PgDown", "PgUp", "4")
    side, session = both.sides[1], both.comparison.sessions[1]
    assert (both.theme.scale, window.theme.scale, side.front.name) == (1.5, 1, "successors")
    desk = both.menuBar(), both.toolbar, both.table, side.tree.control_row, side.tabs
    assert side.score.isVisible() and not any(each.isVisible() for each in desk)
    session.select(3)
    before = steps(both), session.pinned
    next(each for each in actions_in(both.presenter.menu) if "(hybrid)" in each.text()).trigger()
    assert both.presenter.presenting and steps(both) == [0, 0] != before[0]
    keys(both, "Ctrl+Z")
    assert (steps(both), session.pinned) == before
    assert both.sides[0].session.settings.algorithm == "brucker"
    assert not both.undo.actions[False].isEnabled()
    keys(both, "Esc")
    assert all(each.isVisible() for each in desk) and both.theme.scale == 1


def test_a_tie_for_the_least_bound_is_called_a_tie(compare, keys):
    both = compare("la18", "brucker", "pidfs")
    keys(both, "D")
    assert "one of 6 that tie for the least bound (770)" in both.banner.label.text()
