from itertools import combinations, pairwise

import pytest
from PySide6.QtCore import Qt

from jsgui.app.export.pictures import image
from jsgui.problem.instance import Instance
from jsgui.state.subject import Rule
from jsgui.state.subject.facts import Order
from jsgui.state.subject.precedence import Cause, Precedence
from jsgui.state.why.answers import origin
from jsgui.views.machine.panel import MachinePanel

REVISITS = Instance(
    [
        [(0, 3), (1, 5), (0, 4)],
        [(1, 4), (0, 6), (1, 2)],
        [(0, 5), (1, 3), (0, 2)],
        [(0, 2), (1, 7)],
        [(1, 3), (0, 7)],
    ]
)
CAUSES = {Rule.MOVE: Cause.MOVE, Rule.INHERITED: Cause.INHERITED}


@pytest.fixture
def open_pairs(qtbot, open_session, theme):
    def open_on(*arguments, **options):
        panel = MachinePanel(open_session(*arguments, **options), theme)
        qtbot.addWidget(panel)
        panel.resize(585, 260)
        panel.show()
        panel.switches[panel.matrix].trigger()
        panel.grab()
        return panel

    return open_on


def plain_pairs(subject, machine):
    """Map each decided pair to its cause, and whether the subject itself fixed it."""
    instance, fixed = subject.instance, subject.graph.precedes(machine)
    operations, found = instance.on_machine[machine].tolist(), {}
    for i, one in enumerate(operations):
        for j, other in enumerate(operations):
            if instance.job[one] == instance.job[other] and one < other:
                found[one, other] = Cause.JOB, False
            elif fixed[i, j]:
                rule, node = origin(subject, Order(one, other))
                found[one, other] = CAUSES.get(rule, Cause.DEDUCED), node == subject.node
    for via in operations:
        for one in operations:
            for other in operations:
                if (one, via) in found and (via, other) in found:
                    found.setdefault((one, other), (Cause.IMPLIED, False))
    return found


def test_every_cell_agrees_with_a_plain_recomputation(open_session):
    seen = set()
    for source, inference in ("orb07", "full"), ("ft06", "off"), (REVISITS, "off"):
        session = open_session(source, algorithm="brucker", inference=inference, step=25)
        for node in range(0, session.moment.node_count, 1 + session.moment.node_count // 25):
            session.select(node)
            session.wait_for_subject()
            for machine in range(session.instance.machine_count):
                pairs = Precedence(session.subject, machine)
                plain = plain_pairs(session.subject, machine)
                if any(one == other for one, other in plain):
                    assert pairs.is_reversed.any()
                    continue
                for cell in combinations(range(len(pairs.operations)), 2):
                    one, other = (pairs.operations[place] for place in cell)
                    assert (other, one) not in plain
                    expected = plain.get((one, other), (Cause.OPEN, False))
                    assert (pairs.cause[cell], pairs.is_new[cell]) == expected
                    if expected[0] == Cause.IMPLIED:
                        chain, asked = pairs.chain(*cell), pairs.question(*cell)
                        assert (chain[0], chain[-1]) == (one, other)
                        assert all(plain[arc][0] != Cause.IMPLIED for arc in pairwise(chain))
                        assert (asked.before, asked.after) in pairwise(chain)
                assert pairs.counts.get(Cause.OPEN, 0) == pairs.open_count
                seen |= pairs.counts.keys()
    assert seen == set(Cause)


@pytest.mark.parametrize("cause", [Cause.INHERITED, Cause.DEDUCED, Cause.OPEN])
def test_a_click_asks_about_the_pair_and_stays_on_its_machine(open_pairs, qtbot, cause):
    panel = open_pairs("orb07", step=30)
    matrix, pairs, viewer = panel.matrix, panel.matrix.pairs, panel.viewer
    cell = next(each for each in combinations(range(10), 2) if pairs.cause[each] == cause)
    arc, at = pairs.order(*cell), matrix.grid.box(*cell).center()
    assert viewer.instance.operation_name(arc.after) in matrix.tooltip(at)
    qtbot.mouseClick(matrix, Qt.MouseButton.LeftButton, pos=at.toPoint())
    viewer.wait_for_subject()
    assert (viewer.subject.selection.fact, matrix.pairs.machine) == (arc, pairs.machine)
    assert cause == Cause.OPEN or (arc.before, arc.after) in viewer.subject.deduction.arcs


def test_a_wide_panel_shows_both_parts_and_a_narrow_one_the_last_chosen(open_pairs):
    panel = open_pairs(step=2)
    assert (panel.chart.isVisible(), panel.matrix.isVisible()) == (False, True)
    panel.resize(1200, 500)
    assert panel.chart.isVisible() and panel.chart.geometry().right() < panel.matrix.x()
    for part in panel.chart, panel.matrix:
        panel.switches[part].trigger()
    assert [switch.isChecked() for switch in panel.switches.values()] == [False, True]


def test_a_hundred_jobs_fit_and_zoom_to_readable_cells(open_pairs):
    panel = open_pairs(Instance([[(0, 1 + job % 7)] for job in range(100)]))
    grid, whole = panel.matrix.grid, image(panel)
    assert len(grid.columns) == 100
    panel.matrix.zoom(100, at := grid.box(20, 60).center())
    assert image(panel) != whole and grid.height >= 20 and grid.cell_at(at) == (20, 60)
