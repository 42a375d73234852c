"""A click on a block selects it in every panel."""

from PySide6.QtCore import QPointF, Qt

from jsgui.state.subject.subject import Selection
from jsgui.views.gantt.painting.marks import brackets


def click(qtbot, window, widget, at):
    qtbot.mouseClick(widget, Qt.MouseButton.LeftButton, pos=at.toPoint())
    window.session.wait_for_subject()


def test_a_bracket_selects_its_block_and_a_second_click_lets_go(open_window, qtbot):
    window = open_window("la18", step=1)
    session, panels = window.session, window.workspace.panels
    canvas = panels["gantt"].canvas
    block, box = list(brackets(canvas.chart_layout()))[4]
    click(qtbot, window, canvas, box.center())
    assert (session.pinned, session.focus.picked) == (Selection(0, block=4), None)
    assert session.focus.spotlight.operations == block.operations
    assert panels["gantt"].scene.block == block
    tree = panels["tree"].canvas
    lit = tree.scene().members.nodes[tree._marks(tree.scene()).lit]
    assert sorted(lit.tolist()) == [4, 8, 9, 11, 12, 15]
    assert "B5 on M8 gives 6 successors" in panels["why"].text.toPlainText()
    click(qtbot, window, canvas, box.center())
    assert session.pinned == Selection(0)


def test_the_bracket_of_a_pruned_nodes_chart_is_its_parents(open_window, qtbot):
    window = open_window("la18", step=1)
    window.session.select(16)
    window.session.wait_for_subject()
    canvas = window.workspace.panels["gantt"].canvas
    click(qtbot, window, canvas, next(brackets(canvas.chart_layout()))[1].center())
    assert window.session.pinned == Selection(0, block=0)


def test_the_outline_of_a_block_in_the_graph_selects_it(open_window, qtbot):
    window = open_window("la18", step=1)
    canvas = window.workspace.panels["graph"].canvas
    canvas.grab()
    frame = canvas.grid.around(window.session.record.blocks(0)[4].operations)
    click(qtbot, window, canvas, QPointF(frame.center().x(), frame.bottom() + 2))
    assert window.session.pinned == Selection(0, block=4)


def test_a_probe_on_the_number_line_opens(open_window, qtbot):
    window = open_window("la18", step=1)
    line = window.workspace.panels["why"].number_line
    probe, at = line._marks()[0]
    click(qtbot, window, line, at)
    assert (probe.limit, window.session.pinned) == (808, Selection(0, 808))
