"""A schedule is questioned and improved from the pages of Why."""

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QPoint, QUrl
from PySide6.QtTest import QTest

from jsgui.formats import read
from jsgui.problem.encodings import from_sequence
from jsgui.problem.schedule import Schedule
from jsgui.problem.swaps import critical_swaps, steepest_swap, swapped
from jsgui.problem.violations import check
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import Settings
from jsgui.state.editing.draft import Draft
from jsgui.state.editing.recovery_file import read_edits, write_edits
from jsgui.state.subject.subject import Selection

FT06 = read("ft06")
# Job after job, and then round after round.
SERIAL = from_sequence(FT06, sorted(list(range(6)) * 6)).schedule
BEST_SWAP = steepest_swap(SERIAL, critical_swaps(SERIAL))
ROUNDS = from_sequence(FT06, list(range(6)) * 6).schedule


@pytest.fixture
def window(open_window):
    window = open_window(FT06, step=1)
    drafts = [Draft(ROUNDS, label="rounds.csv"), Draft(SERIAL, label="serial.csv")]
    window.session.schedule_document.add(drafts)
    window.workspace.set_open("why", True)
    return window


def why(window):
    return window.workspace.panels["why"].text


def chart(window):
    return window.workspace.panels["gantt"].scene


def follow(window, act):
    assert f'href="schedule:{act}"' in why(window).toHtml()
    why(window).anchorClicked.emit(QUrl(f"schedule:{act}"))


def test_every_panel_of_a_subject_speaks_of_the_schedule_on_the_chart(window):
    panels, session = window.workspace.panels, window.session
    assert panels["graph"].canvas.scene.blocks == chart(window).blocks == SERIAL.blocks
    assert panels["machine"].chart.scene.caption.endswith(f"= {SERIAL.makespan}")
    assert why(window).toPlainText().startswith("serial.csv\nMakespan 152: not optimal")
    assert panels["narration"].text.startswith("serial.csv is feasible, with makespan 152.")
    follow(window, "block/1")
    assert (chart(window).block, session.pinned) == (SERIAL.blocks[1], None)
    session.focus.pick(35)
    assert session.focus.spotlight.operations == chart(window).chain == SERIAL.chain_to(35)
    assert "Why does J6.6 start at 151?" in why(window).toPlainText()
    session.show(Selection(0))
    session.wait_for_subject()
    assert why(window).toPlainText().startswith("The root")
    assert panels["graph"].canvas.scene.subject is chart(window).subject is session.own_subject


def test_a_swap_is_previewed_made_and_undone(window):
    document, swap = window.session.schedule_document, BEST_SWAP
    address = "swap/{}/{}/{}".format(*swap)
    text, spots = why(window), (QPoint(20, y) for y in range(0, 400, 3))
    at = next(spot for spot in spots if text.anchorAt(spot) == f"schedule:{address}")
    QTest.mouseMove(text.viewport(), at)
    assert (chart(window).schedule.makespan, document.schedule) == (swap.makespan, SERIAL)
    QCoreApplication.sendEvent(text.viewport(), QEvent(QEvent.Type.Leave))
    assert chart(window).schedule == SERIAL
    follow(window, address)
    assert chart(window).schedule == document.schedule == swapped(SERIAL, swap)
    assert chart(window).swap == swap
    assert f"(−{SERIAL.makespan - swap.makespan})." in why(window).toPlainText()
    window.session.series.seek(Cursor(0))
    window.undo.actions[False].trigger()
    assert (chart(window).schedule, document.index) == (SERIAL, 1)


def test_a_descent_makes_the_best_swap_until_none_improves(window):
    improving, expected = window.session.series.improving, SERIAL
    follow(window, "descend")
    while swap := steepest_swap(expected, critical_swaps(expected)):
        expected = swapped(expected, swap)
        assert chart(window).schedule == expected
        if improving.timer.isActive():
            improving.timer.timeout.emit()
    assert (improving.is_descending, chart(window).schedule) == (False, expected)
    assert "No swap on its critical path shortens it" in why(window).toPlainText()
    follow(window, "search")
    assert window.session.record.start.incumbent == expected


@pytest.mark.parametrize("way", ["undo", "scrub", "search"])
def test_whatever_else_changes_the_subject_ends_a_descent(window, way):
    session = window.session
    follow(window, "descend")
    assert session.series.improving.timer.isActive()
    {
        "undo": session.schedule_document.undo_stack.undo,
        "scrub": lambda: session.series.seek(Cursor(0)),
        "search": session.show_search,
    }[way]()
    assert not (session.series.improving.timer.isActive() or session.series.improving.is_descending)


def test_a_violation_is_lit_and_repaired(window):
    start = SERIAL.start.copy()
    start[1] = 0
    broken = check(Schedule(FT06, start))
    window.session.schedule_document.load(broken.schedule, broken.violations, "bad.csv")
    follow(window, "violation/0")
    assert window.session.focus.spotlight.arcs == ((0, 1),)
    assert "delays 1 operation. Its makespan is 152." in why(window).toPlainText()
    follow(window, "repair")
    assert (chart(window).schedule, window.session.focus.spotlight.arcs) == (SERIAL, ())


def test_two_of_a_series_are_compared_on_the_chart_and_in_why(window):
    follow(window, "keep")
    window.session.series.seek(Cursor(0))
    assert chart(window).reference == SERIAL
    assert "92 shorter than the kept serial.csv" in why(window).toPlainText()


def test_a_search_from_here_runs_and_keeps_its_start_under_another_algorithm(window, qtbot):
    session = window.session
    window.workspace.panels["gantt"].commands.search.trigger()
    qtbot.waitUntil(lambda: session.moment.finished)
    assert (session.moment.incumbents[0].schedule, session.moment.best) == (SERIAL, 55)
    session.change_settings(Settings("brucker"))
    assert session.record.start.incumbent == SERIAL


def test_edits_anywhere_in_a_series_are_protected_and_follow_apply(window, edit_instance, tmp_path):
    session, document = window.session, window.session.schedule_document
    session.series.improving.swap(BEST_SWAP)
    edited = document.draft
    session.series.seek(Cursor(0))
    write_edits(window.edits.unsaved, tmp_path / "edits.json")
    assert read_edits(tmp_path / "edits.json").drafts == (edited,)
    edit_instance(window, "77")
    session.instance_document.apply()
    assert (session.is_inspecting, session.subject.title) == (True, "rounds.csv, retimed")
    (unsaved,) = document.all_unsaved
    assert unsaved is document.drafts[1]
    assert unsaved.schedule.instance is session.instance
    assert unsaved.schedule.makespan == edited.schedule.makespan + 76
    session.load_instance(FT06)
    assert document.all_unsaved == (edited,)
    session.load_instance(read("demo"))
    session.load_instance(FT06)
    assert document.drafts == (edited,)
