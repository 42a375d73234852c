import pytest
from PySide6.QtCore import QPointF, Qt

from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import ALGORITHMS
from jsgui.views.incumbents.canvas import ORDER_TITLES, WIDEST_CELL
from jsgui.views.incumbents.panel import IncumbentPanel
from tests.tables import click_row, click_title, copied


@pytest.fixture
def open_table(qtbot, open_session, theme):
    def open_at(*arguments, **options):
        qtbot.addWidget(panel := IncumbentPanel(open_session(*arguments, **options), theme))
        panel.resize(420, 210)
        panel.show()
        panel.grab()
        return panel.session, panel.canvas, panel

    return open_at


def test_a_row_leads_to_its_node_its_moves_and_its_step(open_table):
    session, canvas, _ = open_table("ft10", step=10**6)
    table = canvas.table
    row, y = table.rows[1], table.band(1).center().y()
    way = canvas.way(row)
    assert [canvas.way(each).incumbent.makespan for each in table.rows[:2]] == [930, 934]
    click_row(table, row, x=20)
    assert session.node == way.incumbent.node
    second = QPointF(table.header.spans()[-1][1] + ORDER_TITLES + 1.5 * WIDEST_CELL, y)
    table.point_at(second)
    assert session.focus.pointed == way.nodes[1] and "Depth 2" in table.row_tip(row, second)
    click_row(table, row, x=second.x())
    assert session.node == way.nodes[1]
    click_row(table, row, x=20, double=True)
    assert session.cursor == Cursor(way.incumbent.step)


def test_keys_walk_the_sorted_rows_and_copy_their_ranks(open_table, qtbot):
    session, canvas, _panel = open_table("ft10", step=3)
    click_title(canvas.table, "Depth")
    assert canvas.table.rows == [0, 1, 2] and canvas.table.current == 2
    qtbot.keyClick(canvas.table, Qt.Key.Key_Up)
    assert session.node == 15
    assert copied(canvas.table) == [
        ["Makespan", "Step", "Depth", "Ranks on the way"],
        ["1067", "2", "1", "bound 1; Brucker 15"],
    ]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_nothing_later_leaks_into_the_list(open_table, algorithm):
    (_, fresh, _a), (session, rewound, _b) = (open_table("la19", algorithm, s) for s in (3, 400))
    later = rewound.grab().toImage()
    session.seek(Cursor(3))
    rewound.grab()
    assert rewound.grab().toImage() == fresh.grab().toImage() != later
