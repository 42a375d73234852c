"""The panels of a subject show arcs that no search made."""

import subprocess
import sys

import pytest
from PySide6.QtCore import QUrl

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import HEAD
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.replay import evaluate_start
from jsgui.solver.start import Start
from jsgui.state.run.steps import Step, Steps
from jsgui.state.session.viewer import Viewer
from jsgui.state.subject.facts import Order, Time
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.gantt.sources import Source
from jsgui.views.graph.panel import GraphPanel
from jsgui.views.machine.panel import MachinePanel
from jsgui.views.narration.panel import NarrationPanel
from jsgui.views.why.panel import WhyPanel

# J1 is operations 0 (M1, 3) and 1 (M2, 2). J2 is operations 2 (M2, 4) and 3 (M1, 1).
SHOP = Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)]])


def step(name, words, arcs, starts=None, upper_bound=None):
    evaluation = evaluate_start(Start(SHOP, arcs, upper_bound=upper_bound), "off")
    return Step(name, words, evaluation, starts and Schedule(SHOP, starts))


@pytest.fixture
def show(qtbot, kernels, theme):
    viewers = []

    def show_steps(*steps):
        viewers.append(viewer := Viewer(Steps(steps)))
        kinds = GraphPanel, MachinePanel, WhyPanel, GanttPanel, NarrationPanel
        panels = [kind(viewer, theme) for kind in kinds]
        for panel in panels:
            qtbot.addWidget(panel)
            panel.resize(600, 360)
            panel.show()
        viewer.wait_for_subject()
        return viewer, *panels

    yield show_steps
    for viewer in viewers:
        viewer.close()


def follow(why, address):
    assert f'href="{address}"' in why.text.toHtml()
    why.text.anchorClicked.emit(QUrl(address))
    why.viewer.wait_for_subject()
    return why.text.toPlainText()


def test_three_made_up_subjects_are_stepped_through(show):
    viewer, graph, machine, why, gantt, narration = show(
        step("the bare shop", "Nothing is fixed.", []),
        step("the first try", "J1 goes first on M2.", [(1, 2)]),
        step("the whole plan", "J1 goes first on M1.", [(1, 2), (0, 3)], [0, 3, 5, 9]),
    )
    gantt.show_source(Source.NODE)
    # M2 alone needs 4 + 2. Once J2.1 waits for J1.2, all four run in a row: 3 + 2 + 4 + 1.
    expected = [
        ("The bare shop", "Nothing is fixed.", [0, 3, 0, 4], 6, 2),
        ("The first try", "J1 goes first on M2.", [0, 3, 5, 9], 10, 1),
        ("The whole plan", "J1 goes first on M1.", [0, 3, 5, 9], 10, 0),
    ]
    for number in (0, 1, 2, 1, 0):
        title, words, heads, bound, open_pairs = expected[number]
        viewer.go_to(Cursor(number))
        scene = graph.canvas.scene
        assert scene.graph.heads.tolist() == heads
        assert scene.order(0).open_count + scene.order(1).open_count == open_pairs
        assert scene.is_fixed(1, 2) == (number > 0)
        assert scene.path == ((0, 1, 2, 3) if number == 2 else ())
        assert machine.chart.scene.caption.endswith(f"= {bound}")
        assert why.text.toPlainText().startswith(f"{title}\nBound {bound}")
        assert narration.text == words
        assert (gantt.scene and gantt.scene.title) == (title if number == 2 else None)
        assert not any(panel.grab().isNull() for panel in (graph, machine, why, gantt))


def test_why_follows_a_head_back_to_the_given_arc(show):
    viewer, _, _, why, *_ = show(step("the first try", "", [(1, 2)]))
    viewer.ask(Order(1, 2))
    viewer.wait_for_subject()
    assert "Given: J1.2 → J2.1" in why.text.toPlainText().replace("\xa0", " ")
    viewer.ask(Time(HEAD, 1, 3))
    viewer.wait_for_subject()
    assert "Its job runs these before J1.2" in why.text.toPlainText()
    follow(why, "node")
    viewer.ask(Time(HEAD, 3, 9))
    viewer.wait_for_subject()
    answer = why.text.toPlainText()
    assert "The head of J2.1 rises from 0 to 5" in answer
    assert not {"node", "move", "search"} & set(answer.lower().split())


def test_a_target_that_cannot_be_met_is_explained(show):
    _, _, machine, why, *_ = show(step("the first try", "", [(1, 2)], upper_bound=10))
    assert "= 10 > 9, the target" in why.text.toPlainText()
    assert machine.chart.scene.is_too_long
    assert "Deductions needed" in follow(why, "reduce")


def test_a_cycle_of_given_arcs_is_explained(show):
    _, _, _, why, *_ = show(step("the second try", "", [(1, 2), (3, 0)]))
    words = why.text.toPlainText()
    assert "cycle" in words
    assert (words.count("given"), words.count("job order")) == (2, 2)


def test_why_and_the_narration_are_worded_without_qt(kernels):
    script = """if True:
        import sys
        from jsgui.formats import read
        from jsgui.solver.recording.moment import Cursor, Moment
        from jsgui.solver.recording.replay import Replayer
        from jsgui.solver.search import Search
        from jsgui.solver.settings import Settings
        from jsgui.solver.start import Start
        from jsgui.state.search.narration import narrate
        from jsgui.state.search.node_subject import NodeSubject
        from jsgui.state.subject.subject import Selection
        from jsgui.state.why.page import page

        start = Start(read("ft06"))
        moment = Moment(Search(start, Settings("pidfs", "off")).run(1), Cursor(1))
        subject = NodeSubject(Replayer(start, Settings("pidfs", "off")), moment, Selection(0))
        print(page(subject), narrate(moment, subject), "PySide6" in sys.modules, sep="|")
    """
    output = subprocess.check_output([sys.executable, "-X", "utf8", "-c", script], encoding="utf-8")
    why, narration, has_qt = output.strip().split("|")
    assert why.startswith("The root\nBound 52\n")  # the published root bound
    assert (narration.startswith("The root builds the first schedule"), has_qt) == (True, "False")
