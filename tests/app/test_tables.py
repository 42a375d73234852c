"""The panels with tables, in the whole window."""

import re

import pytest
from PySide6.QtCore import QSize, Qt

from jsgui.app.export import pictures
from jsgui.solver.recording.moment import Cursor
from tests.tables import click_row

# A text of a title or a cell in each.
PANELS = {
    "successors": "Bound",
    "incumbents": "49",
    "workers": "tabu search",
    "proof": "Pair rule: ",
}


@pytest.fixture(params=PANELS)
def panel(request, open_window, qtbot):
    window = open_window("demo", "hybrid" if request.param == "workers" else "pidfs", 10**6)
    window.workspace.go_to(request.param)
    window.repaint()
    qtbot.waitUntil(lambda: not window.session.proof.job.busy, timeout=60_000)
    return window.workspace.panels[request.param]


def test_the_transport_keeps_its_keys_while_a_table_has_the_focus(open_window, qtbot):
    window = open_window("demo", step=3)
    window.workspace.go_to("successors")
    session, table = window.session, window.workspace.panels["successors"].table
    session.select(0)
    first, second = session.moment.children(0)[:2]
    click_row(table, first)
    for key, node in ((Qt.Key.Key_Right, second), (Qt.Key.Key_Left, first)):
        qtbot.keyClick(table, key)
        assert session.node == node
    qtbot.keyClick(table, Qt.Key.Key_Home)
    assert session.cursor == Cursor() and table.hasFocus()
    qtbot.keyClick(table, Qt.Key.Key_Space)
    assert window.playback.busy
    qtbot.keyClick(table, Qt.Key.Key_End)
    qtbot.waitUntil(lambda: session.moment.finished, timeout=60_000)
    assert table.hasFocus()


def test_a_figure_has_the_table_as_text_and_no_pointer(panel, tmp_path):
    table = panel.canvas.table
    assert table.hasFocus()
    with pictures.resized(panel, QSize(900, 700)):
        pictures.save_picture(panel, path := tmp_path / "table.svg")
    svg = path.read_text()
    assert PANELS[panel.name] in re.findall(r"<text[^>]*>([^<]*)<", svg) and "<image" not in svg
    plain, on_screen = pictures.image(panel), panel.grab().toImage()
    table.hovered = table.rows[table.places_in_view()[0]]
    assert panel.grab().toImage() != on_screen
    assert pictures.image(panel) == plain
