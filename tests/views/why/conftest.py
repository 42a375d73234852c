import pytest

from jsgui.views.why.panel import WhyPanel


@pytest.fixture
def open_panel(qtbot, open_session, theme):
    def open_on(*arguments, **options):
        panel = WhyPanel(open_session(*arguments, **options), theme)
        qtbot.addWidget(panel)
        panel.resize(560, 300)
        panel.show()
        return panel

    return open_on
