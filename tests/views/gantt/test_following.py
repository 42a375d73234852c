"""The chart shows what the search knew at the cursor."""

from dataclasses import replace
from threading import Event

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QToolButton

from jsgui.formats import read
from jsgui.solver.codes import NO_NODE, PRUNES
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.recording.record import Origin
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.state.schedules.reference import Baseline
from jsgui.state.search.charts import best_chart
from jsgui.state.session.focus import Spotlight
from jsgui.state.tree.nodes import Node
from jsgui.state.words.moves import move_words
from jsgui.views.gantt.painting.bars import STYLES, fill_of
from jsgui.views.gantt.painting.caption import legend_entries
from jsgui.views.gantt.sources import Source
from tests.views.gantt.reading import texts_of

END = 10**6


def picture(panel):
    return panel.canvas.grab().toImage()


def turn_wheel(canvas, at, notches, modifier=Qt.KeyboardModifier.NoModifier):
    angle, phase = QPoint(0, 120 * notches), Qt.ScrollPhase.NoScrollPhase
    event = QWheelEvent(at, at, QPoint(), angle, Qt.MouseButton.NoButton, modifier, phase, False)
    QApplication.sendEvent(canvas, event)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_going_back_shows_each_earlier_incumbent_and_at_last_the_jobs(open_panel, algorithm):
    panel = open_panel("demo", algorithm, END)
    assert panel.scene.title.startswith("Optimal")
    for incumbent in reversed(panel.viewer.record.incumbents):
        panel.viewer.go_to(Cursor(incumbent.step))
        assert panel.scene.schedule == incumbent.schedule
        assert ("tabu" in panel.scene.title) == (incumbent.origin == Origin.TABU)
    panel.viewer.go_to(Cursor(0))
    assert (panel.scene.title, panel.scene.by_job) == ("The jobs", True)
    assert "makespan" not in " ".join(texts_of(panel))
    assert not panel.commands.search.isEnabled()


@pytest.mark.parametrize("source", [Source.BEST, Source.NODE])
def test_the_path_and_slack_wait_until_the_search_has_found_the_blocks(open_panel, source):
    panel = open_panel(step=1)
    panel.show_source(source)
    panel.viewer.go_to(Cursor(1, Stage.SCHEDULED))
    assert (panel.scene.path, panel.scene.blocks, panel.scene.slack) == ((), (), None)
    panel.viewer.go_to(Cursor(1, Stage.BLOCKS))
    assert panel.scene.blocks == panel.viewer.record.blocks(0)


def test_an_incumbent_from_tabu_search_says_so(open_session):
    record = open_session(step=1).record
    found = replace(record.incumbents[0], node=NO_NODE, origin=Origin.TABU)
    scene = best_chart(Moment(replace(record, incumbents=(found,)), Cursor(1)))
    assert "tabu search" in scene.title


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_pruned_node_shows_its_parents_schedule_until_it_is_let_go(open_panel, algorithm):
    panel = open_panel("la16", algorithm, 300)
    session, moment = panel.viewer, panel.viewer.moment
    pruned = (node for node in range(moment.node_count) if moment.outcome(node) in PRUNES)
    node = next(node for node in pruned if node != moment.current)
    session.select(node)
    session.wait_for_subject()
    parent = int(session.record.nodes["parent"][node])
    assert panel.commands.sources[Source.NODE].isChecked()
    assert panel.scene.schedule == session.search.replay(parent).schedule
    assert "pruned: its parent's schedule" in panel.scene.title
    assert move_words(session.instance, session.record.move(node)) in texts_of(panel)
    with_arrow = picture(panel)
    session.select(None)
    session.wait_for_subject()
    assert picture(panel) != with_arrow


def test_a_pointed_move_is_shown_on_its_parents_schedule_and_then_let_go(open_panel, qtbot):
    panel = open_panel("la16", "pidfs", 60)
    session, before = panel.viewer, picture(panel)
    last = Node(session.moment, session.moment.node_count - 1)
    for node in (last, Node(session.moment, 1)):
        session.focus.point_at(node.number)
        qtbot.waitUntil(lambda node=node: panel.scene.move == node.move)
        assert panel.scene.schedule == session.search.replay(node.parent).schedule
        whose = f"Node {node.parent:,}'s" if node.parent else "The root's"
        assert {
            f"{whose} schedule, with the move to node {node.number:,}",
            move_words(session.instance, node.move),
        } <= set(texts_of(panel))
    session.focus.point_at(None)
    assert picture(panel) == before
    session.focus.point_at(1)
    qtbot.waitUntil(lambda: panel.scene.pointed)
    session.go_to(Cursor(59))
    assert not panel.scene.pointed


def test_a_slow_replay_is_not_waited_for_and_a_stale_one_is_dropped(open_panel, qtbot, monkeypatch):
    panel = open_panel("la16", "pidfs", 60)
    session, replayed, gate = panel.viewer, [], Event()
    current, find = Node(session.moment, session.node), session.search.finder()
    far = session.record.ancestry(session.node)[2]
    answer = session.search.replay(far)

    def noting(selection):
        replayed.append(selection.node)
        return find(selection)

    monkeypatch.setattr(session.search, "finder", lambda: noting)
    session.search.replays.run(gate.wait)
    session.focus.point_at(1)
    session.focus.point_at(far)
    gate.set()
    assert not panel.scene.pointed
    qtbot.waitUntil(lambda: panel.scene.schedule == answer.parent_schedule)
    session.focus.point_at(current.number)  # its parent's schedule is at hand
    assert panel.scene.move == current.move
    panel.hide()
    session.focus.point_at(2)
    session.search.replays.run(int).wait()
    assert (panel.scene.pointed, replayed) == (False, [far])


def test_it_follows_the_node_while_stepping_and_the_best_at_full_speed(open_panel, qtbot):
    panel = open_panel("ft10", step=30)
    session = panel.viewer
    assert panel.scene.blocks == session.record.blocks(session.node)
    assert panel.scene.schedule.makespan > session.moment.best
    assert "busy" not in texts_of(panel)
    session.seek(Cursor(29), full_speed=True)
    assert panel.scene.schedule == session.moment.incumbent.schedule
    session.go_to(Cursor(30))
    assert panel.source == Source.NODE
    (button,) = (each for each in panel.findChildren(QToolButton) if each.text() == "Best so far")
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
    session.go_to(Cursor(31))
    assert panel.scene.schedule == session.moment.incumbent.schedule
    panel.commands.toggles["shows_usage"].trigger()
    assert "busy" in texts_of(panel)


@pytest.mark.parametrize(
    ("width", "height", "scale", "least"),
    [(690, 235, 1, 85), (720, 560, 1.5, 80), (550, 190, 1, 75), (640, 200, 1, 80)],
)
def test_most_bars_of_ft10_carry_their_job(open_panel, theme, width, height, scale, least):
    panel = open_panel("ft10", "pidfs", 300)
    theme.set_scale(scale)
    panel.show_controls(False)
    panel.resize(width, height)
    QApplication.processEvents()
    layout, texts = panel.canvas.chart_layout(), texts_of(panel)
    assert sum(text.startswith("J") for text in texts) >= least
    assert [text for text in texts if text.startswith("M")] == [f"M{n}" for n in range(1, 11)]
    assert any(text.startswith("B1") for text in texts)
    assert layout.axis_y - layout.plot.top() >= 0.7 * height
    assert layout.horizon <= 1.03 * panel.scene.schedule.makespan


def test_the_pointer_lights_picks_and_describes_an_operation(open_panel, qtbot):
    panel = open_panel(step=1)
    focus, canvas, operation = (
        panel.viewer.focus,
        panel.canvas,
        panel.scene.blocks[0].operations[0],
    )
    focus.shine(Spotlight())
    plain, at = picture(panel), canvas.chart_layout().bar(operation).center()
    qtbot.mouseMove(canvas, at.toPoint())
    assert focus.hovered == operation
    assert picture(panel) != plain
    assert "in block B1<br>No slack" in canvas.tooltip(at)
    qtbot.mouseClick(canvas, Qt.MouseButton.LeftButton, pos=at.toPoint())
    assert focus.picked == operation
    qtbot.mouseClick(canvas, Qt.MouseButton.LeftButton, pos=QPoint(8, int(at.y())))
    assert focus.machine == panel.viewer.instance.machine[operation]
    focus.clear()
    canvas.hover(None)
    assert picture(panel) == plain
    focus.shine(Spotlight(arcs=((0, 1),)))
    assert picture(panel) != plain


def test_the_wheel_zooms_about_the_pointer_and_a_shift_drag_pans(open_panel, qtbot):
    panel = open_panel("ta41", "brucker", 1)
    canvas, whole, at = panel.canvas, picture(panel), QPointF(400, 200)
    before = canvas.chart_layout()
    time, pitch = before.time.time(at.x()), before.pitch
    turn_wheel(canvas, at, 6)
    assert canvas.chart_layout().time.time(at.x()) == pytest.approx(time)
    assert canvas.chart_layout().pitch > pitch
    button, shift = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier
    qtbot.mousePress(canvas, button, shift, at.toPoint())
    qtbot.mouseMove(canvas, QPoint(300, 200))
    qtbot.mouseRelease(canvas, button, shift, QPoint(300, 200))
    assert canvas.chart_layout().time.time(300) == pytest.approx(time)
    assert panel.viewer.schedule_document.schedule is None
    turn_wheel(canvas, at, -7)
    panel.viewer.focus.hover(None)
    assert picture(panel) == whole


def test_bars_glide_to_the_next_incumbent_but_not_in_a_hurry(open_panel, theme):
    panel = open_panel("demo", "brucker", END)
    session, canvas = panel.viewer, panel.canvas
    first, last = session.record.incumbents[0], session.record.incumbents[-1]
    theme.set_animated(True)
    session.go_to(Cursor(first.step))
    canvas.glide.setCurrentTime(canvas.glide.duration() // 2)
    halfway = (first.schedule.start + last.schedule.start) / 2
    assert canvas.chart_layout(as_on_screen=True).start == pytest.approx(halfway)
    session.seek(Cursor(last.step), full_speed=True)
    assert not canvas.gliding


def test_a_pause_after_full_speed_is_still_at_once_and_the_next_step_glides(open_panel, theme):
    panel = open_panel("ft10", "brucker", 400)
    session, canvas = panel.viewer, panel.canvas
    theme.set_animated(True)
    session.seek(Cursor(300), full_speed=True)
    hurried = panel.scene.schedule
    session.seek(Cursor(300))
    session.wait_for_subject()
    assert panel.scene.schedule != hurried and not canvas.gliding
    session.seek(Cursor(1))
    session.wait_for_subject()
    assert canvas.gliding


def test_a_kept_schedule_is_compared_until_the_instance_changes(open_panel):
    panel = open_panel("demo", "brucker", 1)
    kept = panel.scene.schedule
    panel.commands.keep.trigger()
    assert panel.scene.remark == "The same as the kept schedule."
    panel.viewer.go_to(Cursor(END))
    gain = kept.makespan - panel.scene.schedule.makespan
    assert panel.scene.remark.startswith(f"{gain} shorter than the kept schedule")
    panel.commands.comparisons[Baseline.PREVIOUS].trigger()
    assert panel.scene.reference == panel.viewer.record.incumbents[-2].schedule
    panel.commands.comparisons[Baseline.KEPT].trigger()
    panel.viewer.load(read("ft06"), Settings())
    panel.viewer.go_to(Cursor(1))
    assert panel.scene.reference is None
    assert panel.commands.comparisons[Baseline.NONE].isChecked()


def test_a_swatch_of_the_legend_has_both_shades_of_its_jobs_bars(open_panel):
    panel = open_panel("ft10", step=1)
    panel.commands.toggles["shows_legend"].trigger()
    image, layout = panel.canvas.grab().toImage(), panel.canvas.chart_layout()
    job, box = legend_entries(layout)[0][0]
    shades = [image.pixelColor(int(box.left()) + x, int(box.center().y())).name() for x in (2, 9)]
    assert shades == [fill_of(layout, style).name() for style in (STYLES + job, job)]
