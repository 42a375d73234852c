import pytest

from jsgui.views.gantt.panel import GanttPanel


@pytest.fixture
def open_panel(qtbot, open_session, theme):
    def open_at(*args, **options):
        panel = GanttPanel(open_session(*args, **options), theme)
        qtbot.addWidget(panel)
        panel.resize(900, 420)
        with qtbot.waitActive(panel):
            panel.show()
            panel.activateWindow()
        panel.setFocus()
        return panel

    return open_at
