"""A panel under its header, as something that Qt can dock."""

from PySide6.QtWidgets import QDockWidget, QVBoxLayout, QWidget

from jsgui.app.shell.header import Header
from jsgui.views.common.panel import Panel


class Dock(QDockWidget):
    def __init__(self, panel: Panel, parent: QWidget, with_header: bool) -> None:
        super().__init__(panel.title, parent)
        self.setObjectName(panel.name)
        self._panel = panel
        self.header = Header(panel) if with_header else None
        column = QVBoxLayout(box := QWidget())
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        if self.header is not None:
            column.addWidget(self.header)
        column.addWidget(panel, 1)
        self.setWidget(box)
        self._no_title = QWidget(self)
        QVBoxLayout(self._no_title).setContentsMargins(0, 0, 0, 0)
        self.show_title_bar(False)

    def adopt_height_limits(self) -> None:
        """Qt is late in passing on a panel's least height, and never passes on its greatest."""
        if (box := self.widget()) is not None:
            box.setMinimumHeight(self._panel.minimumHeight())
            box.setMaximumHeight(self._panel.maximumHeight())
        if layout := self.layout():
            layout.activate()

    def show_title_bar(self, shown: bool) -> None:
        """Qt's own title bar is what a dock is dragged and floated by."""
        if shown != (self.titleBarWidget() is None):
            self.setTitleBarWidget(None if shown else self._no_title)  # type: ignore[arg-type]
