import pytest

from jsgui.views.graph.panel import GraphPanel


@pytest.fixture
def show(qtbot, theme):
    def show_panel(session, size=(800, 400), rows=None):
        panel = GraphPanel(session, theme)
        qtbot.addWidget(panel)
        panel.show_controls(False)
        if rows:
            panel.set_rows(rows)
        panel.resize(*size)
        panel.show()
        return panel

    return show_panel


@pytest.fixture
def written():
    """The texts of a panel's exported figure, or of the same drawing as on screen."""
    from PySide6.QtGui import QImage, QPainter

    class Recorder(QPainter):
        def drawText(self, *arguments):
            self.texts.append(arguments[-1])

    def texts_of(panel, figure=True):
        image = QImage(panel.body.size(), QImage.Format.Format_RGB32)
        painter = Recorder(image)
        painter.texts = []
        try:
            (panel.paint_picture if figure else panel.body.paint)(painter)
        finally:
            painter.end()
        return painter.texts

    return texts_of
