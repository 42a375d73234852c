import random

import numpy as np
import pytest
from PySide6.QtCore import Qt

from jsgui.formats.run import read_run, write_run
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.state.tree.wording import node_facts
from jsgui.state.you_choose import node_counts
from jsgui.state.you_choose.questions import is_asked
from tests.app.driving import choose


@pytest.fixture
def start(open_window, press):
    def start(*arguments, **options):
        window = open_window(*arguments, **options)
        press(window, "Ctrl+U")
        return window, window.session, window.you_choose

    return start


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_any_choices_are_obeyed_and_prove_the_same_optimum(start, press, algorithm):
    window, session, mode = start("demo", algorithm, inference="pairs")
    optimum = Search(session.instance, Settings()).run().lower
    picks, rng = [], random.Random(1)
    while not session.moment.finished:
        question = session.search.question
        assert session.record.last_step == question.step == session.cursor.step
        assert (session.moment.bound(list(question.nodes)) < session.moment.best).sum() > 1
        picks.append((question, rng.choice(question.nodes[1:])))
        mode.visit(picks[-1][1])
        press(window, "End")
    assert picks
    steps = session.record.nodes["step"]
    assert all(steps[node] == steps[list(asked.nodes)].min() for asked, node in picks)
    assert session.moment.best == optimum == session.record.steps["lower"].max()


def test_the_search_waits_for_the_choice_whatever_is_pressed(start, press):
    window, session, _ = start()
    question = session.search.question
    press(window, ".", "End", "N", "Space", "PgDown", "Ctrl+3", ".")
    assert (session.search.question, session.cursor) == (question, Cursor(question.step))
    assert session.record.last_step == question.step
    assert session.node in question.nodes


def test_keys_in_the_table_and_a_double_click_in_the_tree_choose(start, press, qtbot):
    window, session, _ = start()
    second = session.search.question.nodes[1]
    table = window.workspace.panels["successors"].table
    qtbot.keyClick(table, Qt.Key.Key_Down)
    qtbot.keyClick(table, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: session.moment.current == second)
    press(window, "End")
    last, tree = session.search.question.nodes[-1], window.workspace.panels["tree"].canvas
    scene = tree.scene()
    tree.double_click(scene.point(scene.members.place(last)))
    qtbot.waitUntil(lambda: session.moment.current == last)
    assert last == session.moment.children(session.record.nodes["parent"][last])[0]


def test_an_earlier_step_can_be_seen_but_not_chosen_in(start, press):
    window, session, mode = start()
    press(window, "Shift+Return", "End")
    question = session.search.question
    press(window, "Home", ".")
    mode.visit(question.nodes[0])
    assert session.cursor == Cursor(1) and "earlier step" in mode.bar.label.text()
    press(window, "End")
    assert is_asked(session.moment) and session.search.question == question


def test_hidden_bounds_show_neither_as_numbers_nor_as_an_order(start, press):
    window, session, _ = start()
    while (nodes := list(session.search.question.nodes)) == sorted(nodes):
        press(window, "Shift+Return", "End")
    panels, parent = window.workspace.panels, session.moment.current
    choose(window, "Hide bounds")
    moment = session.moment
    assert moment.children(parent)[: len(nodes)].tolist() == sorted(nodes)
    assert np.all(moment.bound(nodes) == moment.bound(parent))
    assert not any("bound" in fact for node in nodes for fact in node_facts(moment, node))
    assert {panels["successors"].canvas.listing.row(node).bound for node in nodes} == {"?"}
    assert "you choose" in panels["narration"].text
    session.wait_for_subject()
    assert not session.subject.evaluated and not session.subject.probes
    window.workspace.set_open("why", True)
    assert "hidden" in panels["why"].text.toPlainText()
    session.seek(Cursor(session.cursor.step, Stage.SORTED))
    assert "hidden" in panels["narration"].text
    assert session.record.nodes["rank"][nodes].tolist() == list(range(len(nodes)))


def test_the_end_compares_the_counts_with_each_algorithms(start, qtbot):
    window, session, mode = start()
    choose(window, "Let the algorithm finish")
    qtbot.waitUntil(
        lambda: bool(mode.node_counts) and len(mode.node_counts.counts) == len(ALGORITHMS)
    )
    own = mode.node_counts.counts[session.settings.algorithm]
    assert own == (session.moment.expanded, session.moment.generated, True)
    brucker = Search(session.instance, Settings("brucker")).run()
    assert f">{brucker.generated:,}<" in mode.bar.label.text()


def test_an_algorithm_that_runs_out_of_time_gives_a_least_count(start, qtbot, monkeypatch):
    monkeypatch.setattr(node_counts, "LIMIT_SECONDS", 0)
    window, _, mode = start()
    choose(window, "Let the algorithm finish")
    qtbot.waitUntil(lambda: "≥" in mode.bar.label.text())


def test_a_saved_run_keeps_the_choices_and_goes_on_to_the_optimum(start, press, tmp_path):
    window, session, mode = start()
    choose(window, "Hide bounds")
    last = session.search.question.nodes[-1]
    mode.visit(last)
    press(window, "End")
    write_run(session.record, session.cursor, tmp_path / "own.jsrun")
    record = Search.resume(read_run(tmp_path / "own.jsrun").record).run()
    assert record.step_node(2) == last
    assert record.steps["lower"].max() == Search(session.instance, Settings()).run().lower


def test_another_search_ends_the_mode(start, press):
    window, session, mode = start()
    choose(window, "Hide bounds")
    window.opening.open_instance("ft06")
    press(window, "End")
    assert session.moment.finished and not mode.bar.isVisible()
