"""One row above a panel, for the tabs of its group, its controls and a button to maximise it."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QTabBar, QToolButton

from jsgui.app.shell.panels import TAB_TITLES
from jsgui.app.widgets import styling
from jsgui.views.common.panel import Panel

HEIGHT = 26


class Header(QFrame):
    """Where the controls do not fit beside the tabs, they get a second row."""

    chosen = Signal(str)  # the name of another panel of the group

    def __init__(self, panel: Panel) -> None:
        super().__init__()
        self.setObjectName("header")
        self._panel, self._names = panel, [panel.name]
        self._maximised = False
        self.tabs = QTabBar(self, drawBase=False, expanding=False, usesScrollButtons=False)
        self.tabs.setObjectName("tabs")
        self.tabs.setAccessibleName(f"Tabs beside {panel.title}")
        self.tabs.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.tabs.setElideMode(Qt.TextElideMode.ElideRight)
        self.tabs.currentChanged.connect(self._choose)
        self.tabs.tabBarDoubleClicked.connect(lambda _: panel.maximise_requested.emit())
        self.button = QToolButton(self, autoRaise=True)
        self.button.setIconSize(QSize(14, 14))
        self.button.setAccessibleName(f"Maximise {panel.title}")
        self.button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.button.clicked.connect(panel.maximise_requested)
        panel.control_row.setParent(self)
        panel.controls.setContentsMargins(0, 0, 0, 0)
        panel.controls.setSpacing(2)
        panel.show_controls(True)
        panel.control_row.installEventFilter(self)
        panel.theme.changed.connect(self._dress)
        self.show_group([panel], False)

    def show_group(self, panels: Sequence[Panel], maximised: bool) -> None:
        self._names, self._maximised = [panel.name for panel in panels], maximised
        with QSignalBlocker(self.tabs):
            while self.tabs.count():
                self.tabs.removeTab(0)
            for panel in panels:
                title = TAB_TITLES.get(panel.name, panel.title) if len(panels) > 1 else panel.title
                self.tabs.setTabToolTip(self.tabs.addTab(title), panel.title)
        self._choose(self._names.index(self._panel.name))
        self._dress()
        self._place()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Show):
            self._place()
        return False

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._panel.maximise_requested.emit()

    def _choose(self, index: int) -> None:
        """Each panel of a group has a header of its own, whose own tab is always the chosen one."""
        with QSignalBlocker(self.tabs):
            self.tabs.setCurrentIndex(self._names.index(self._panel.name))
        if self._names[index] != self._panel.name:
            self.chosen.emit(self._names[index])

    def _dress(self) -> None:
        theme, name = self._panel.theme, "arrow-collapse" if self._maximised else "arrow-expand"
        self.button.setIcon(styling.icon(name, theme, color=theme.colors.muted))
        verb = "Bring the other panels back" if self._maximised else "Maximise"
        self.button.setToolTip(f"{verb}  ( X, or a double click )")

    def _place(self) -> None:
        controls, room = self._panel.control_row, self.width() - HEIGHT
        tabs = min(self.tabs.sizeHint().width(), room)
        wanted = controls.sizeHint().width() if self._panel.controls.count() else 0
        self.tabs.setGeometry(0, 0, tabs, HEIGHT)
        self.button.setGeometry(room + 2, 2, HEIGHT - 4, HEIGHT - 4)
        beside = not wanted or tabs + wanted <= room
        if beside:
            controls.setGeometry(room - wanted, 1, wanted, HEIGHT - 2)
        else:
            controls.setGeometry(4, HEIGHT + 1, min(wanted, self.width() - 8), HEIGHT - 2)
        self.setFixedHeight(HEIGHT if beside else 2 * HEIGHT)
