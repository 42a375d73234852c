import pytest

from jsgui.views.tree.panel import TreePanel


@pytest.fixture
def open_tree(qtbot, open_session, theme):
    """A shown panel that has the keyboard."""

    def open_at(*arguments, **options):
        panel = TreePanel(open_session(*arguments, **options), theme)
        qtbot.addWidget(panel)
        panel.resize(620, 400)
        with qtbot.waitActive(panel):
            panel.show()
            panel.activateWindow()
        panel.canvas.setFocus()
        return panel

    return open_at
