import os
import subprocess
import sys

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from jsgui.views.common.plot_canvas import PlotCanvas
from jsgui.views.common.plot_frame import Axis, PlotFrame

FIRST_PAINT = """
import os, sys, time
from jsgui import read
from jsgui.app.assembly import application, build_window
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import Settings
from jsgui.state.session.session import Session
from jsgui.views.common.theme import Theme

app, hook = application(), sys.excepthook
window = build_window(Session(read("demo"), Settings()), Theme())
window.show()
window.grab()
assert "pyqtgraph" not in sys.modules
window.session.go_to(Cursor(3))
window.workspace.toggle_maximised("timeline")
deadline = time.monotonic() + 60
while "pyqtgraph" not in sys.modules and time.monotonic() < deadline:
    app.processEvents()
window.grab()
assert sys.modules["pyqtgraph"].Qt.QT_LIB == "PySide6"
assert sys.excepthook is hook and os.environ["PYQTGRAPH_QT_LIB"] == "PyQt5"
window.close()
"""


def test_pyqtgraph_comes_after_the_first_paint_and_leaves_the_process_as_it_was(kernels):
    environment = os.environ | {"PYQTGRAPH_QT_LIB": "PyQt5"}
    command = [sys.executable, "-W", "error", "-c", FIRST_PAINT]
    ended = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)
    assert (ended.returncode, "Traceback" in ended.stderr) == (0, False), ended.stderr


@pytest.mark.parametrize(
    ("low", "high", "logarithmic", "width", "expected"),
    [
        (-0.1, 3.1, False, 800, [0, 1, 2, 3]),  # no half steps, though there is room
        (0, 3225, False, 400, [0, 500, 1000, 1500, 2000, 2500, 3000]),
        (0.7, 60, True, 800, [1, 2, 5, 10, 20, 50]),
        (0.7, 6000, True, 300, [1, 10, 100, 1000]),
    ],
)
def test_ticks_are_round_and_as_close_as_fits(
    qtbot, theme, low, high, logarithmic, width, expected
):
    written = set()

    def words(value):
        written.add(round(value, 6))
        return f"{value:.0f}"

    qtbot.addWidget(canvas := PlotCanvas(theme, "A plot"))
    frame = PlotFrame(QRectF(40, 10, width, 60), Axis(low, high, words, 1, logarithmic), Axis(0, 1))
    image = QImage(900, 100, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        canvas.scene().begin(painter, frame)
        written.clear()
        canvas.scene().render()
    assert sorted(written) == expected
