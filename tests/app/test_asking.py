"""A click on an arc, a head or a tail, in the graph or the chart, asks why."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt

from jsgui.solver.codes import HEAD, TAIL
from jsgui.state.subject import claims
from jsgui.state.subject.facts import Order, Time
from tests.evidence_cases import select_verdict


@pytest.fixture
def click(qtbot):
    def click_at(canvas, at):
        qtbot.mouseClick(
            canvas, Qt.MouseButton.LeftButton, pos=QPoint(round(at.x()), round(at.y()))
        )
        canvas.window().session.wait_for_subject()

    return click_at


def painted(window, name):
    window.workspace.set_open(name, True)
    canvas = window.workspace.panels[name].body
    canvas.grab()
    return canvas


def spots(canvas, area, step=3):
    """What a pointer that sweeps the area finds, with the middle of the places of each."""
    found = {}
    for y in range(int(area.top()), int(area.bottom()) + 1, step):
        for x in range(int(area.left()), int(area.right()) + 1, step):
            if spot := canvas.spot_at(QPointF(x, y)):
                found.setdefault(spot.fact, []).append(QPointF(x, y))
    return {fact: places[len(places) // 2] for fact, places in found.items()}


def times_of(session, operation):
    time = session.subject.graph.time
    return [Time(side, operation, int(time[side, operation])) for side in (HEAD, TAIL)]


def why_text(window):
    why = window.workspace.panels["why"]
    assert why in window.workspace.visible
    return why.text.toPlainText()


@pytest.mark.parametrize("rows", ["jobs", "machines"])
def test_the_numbers_in_a_box_ask_and_its_name_picks(open_window, click, rows):
    window = open_window(step=2)
    session = window.session
    window.workspace.panels["graph"].set_rows(rows)
    window.workspace.set_open("pseudocode", True)
    canvas, operation = painted(window, "graph"), 7
    box, (head, tail) = canvas.grid.box(operation), times_of(session, operation)
    found = spots(canvas, box.adjusted(1, 1, -1, -1))
    assert sorted(found, key=lambda fact: found[fact].x()) == [head, tail]
    click(canvas, QPointF(box.center().x(), box.top() + 2))
    assert (session.focus.picked, session.pinned) == (operation, None)
    click(canvas, found[head])
    assert session.selection.fact == head
    assert f"not start before {head.value}?" in why_text(window)


def test_a_box_too_small_for_numbers_gives_them_to_the_caption(open_window, click):
    window = open_window("ft10", step=2)
    window.resize(1024, 640)
    window.session.focus.pick(23)
    canvas, times = painted(window, "graph"), times_of(window.session, 23)
    found = spots(canvas, canvas.rect().adjusted(0, 10, 0, 11 - canvas.height()))
    assert list(found) == times
    click(canvas, found[times[TAIL]])
    assert window.session.selection.fact == times[TAIL]


@pytest.mark.parametrize("view", ["graph", "gantt"])
def test_each_arc_of_a_cycle_can_be_clicked(window, click, view):
    session = window.session
    cycle = select_verdict(session, claims.Cycle)
    canvas = painted(window, view)
    if view == "graph":
        ends = [canvas.grid.box(each) for arc in cycle.arcs for each in arc]
    else:
        ends = canvas.chart_layout().bars([each for arc in cycle.arcs for each in arc])
    area = ends[0]
    for box in ends:
        area |= box
    found = spots(canvas, area.adjusted(-15, 0, 15, 15), step=5)
    for arc in cycle.arcs[::-1]:
        click(painted(window, view), found[Order(*arc)])
        assert session.selection.fact == Order(*arc)
        assert "Why must {} come before {}?".format(
            *map(session.instance.operation_name, arc)
        ) in why_text(window)
        session.travel(forward=False)
        session.wait_for_subject()


def test_the_chart_lays_a_long_path_on_its_axis_and_a_picked_bar_gives_head_and_tail(window, click):
    session = window.session
    select_verdict(session, claims.LongPath)
    path, canvas = session.subject.long_path, painted(window, "gantt")
    layout = canvas.chart_layout()
    y = layout.sum.center().y()
    for leg in (leg for leg in path.legs if leg.arc):
        at = QPointF(layout.time.x((leg.start + leg.end) / 2), y)
        assert canvas.spot_at(at).fact == Order(*leg.arc)
    for operation in range(session.instance.operation_count):  # some have a head or tail of 0
        session.focus.pick(operation)
        found = spots(canvas, layout.sum.adjusted(0, 7, 0, 8 - layout.sum.height()), step=24)
        assert set(times_of(session, operation)) <= found.keys()
    assert canvas.chart_layout().plot == layout.plot
    head, _ = times_of(session, session.focus.picked)
    click(canvas, found[head])
    assert session.selection.fact == head


def test_a_maximised_graph_keeps_its_room_and_the_status_bar_answers(open_window):
    window = open_window(step=2)
    window.workspace.set_open("graph", True)
    window.workspace.toggle_maximised("graph")
    window.session.ask(Order(0, 1))
    window.session.wait_for_subject()
    assert window.workspace.maximised == "graph"
    said = window.statusBar().currentMessage()
    assert said == "Why must J1.1 come before J1.2? The job's order says so."


def test_a_closed_why_opens_for_the_answer_and_the_keys_go_back(open_window, press):
    window = open_window(step=2)
    window.workspace.set_open("why", False)
    window.session.ask(Order(0, 1))
    window.session.wait_for_subject()
    assert "The job's order" in why_text(window)
    press(window, "Alt+Left")
    assert window.session.pinned is None
    press(window, "Alt+Right")
    assert window.session.pinned.fact == Order(0, 1)
