"""A panel under its header, as something that Qt can dock."""

from PySide6.QtWidgets import QDockWidget, QVBoxLayout, QWidget

from jsgui.app.shell.header import Header
from jsgui.views.common.panel import Panel
from jsgui.views.common.table.canvas import TableCanvas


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
        # Qt calls a dock behind a tab visible, so its tables would fill themselves for nobody.
        for table in panel.findChildren(TableCanvas):
            self.visibilityChanged.connect(table.set_in_front)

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
