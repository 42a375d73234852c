"""The base of everything that the window can dock, present or export."""

from typing import ClassVar

from PySide6.QtCore import QPoint, QSize, Qt, Signal
from PySide6.QtGui import QAction, QPainter
from PySide6.QtWidgets import QHBoxLayout, QMenu, QToolButton, QVBoxLayout, QWidget

from jsgui.state.session.viewer import Viewer
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.theme import Theme


class Panel(QWidget):
    """A panel has a row of controls over a body. The body alone is its picture."""

    name: ClassVar[str]  # in layouts, lessons and `jsgui render --view`
    title: ClassVar[str]

    maximise_requested = Signal()

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__()
        self.viewer, self.theme = viewer, theme
        self.body: QWidget = self
        self.menu: list[QAction] = []  # all that its controls and keys do, for the menu bar
        self.setAccessibleName(self.title)
        self.control_row = QWidget()
        self.controls = QHBoxLayout(self.control_row)
        self.controls.setContentsMargins(6, 2, 6, 2)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        self._column.addWidget(self.control_row)

    @property
    def is_relevant(self) -> bool:
        """A panel with nothing to say about this run gets no tab."""
        return True

    def add_button(self, action: QAction) -> QToolButton:
        """A click leaves the keyboard with the body."""
        button = QToolButton(autoRaise=True)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.setDefaultAction(action)
        button.setAccessibleName(action.text())
        self.controls.addWidget(button)
        return button

    def add_menu(self, text: str, tip: str, content: QMenu | list[QAction]) -> QToolButton:
        menu = content if isinstance(content, QMenu) else QMenu(text, self, toolTipsVisible=True)
        if isinstance(content, list):
            menu.addActions(content)
        button = QToolButton(autoRaise=True)
        button.setText(text)
        button.setAccessibleName(text)
        button.setToolTip(tip)
        button.setMenu(menu)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.controls.addWidget(button)
        return button

    def set_body(self, body: QWidget) -> None:
        """Set the body after filling `controls`."""
        self.body = body
        self._column.addWidget(body, 1)
        self.setFocusProxy(body)
        if isinstance(body, Canvas):
            body.maximise_requested.connect(self.maximise_requested)
        self.show_controls(True)

    def show_controls(self, shown: bool) -> None:
        self.control_row.setVisible(shown and self.controls.count() > 0)

    def fit(self) -> None:
        if isinstance(self.body, Canvas):
            self.body.fit()

    def picture_size(self) -> QSize:
        return self.body.size()

    def paint_picture(self, painter: QPainter) -> None:
        """Paint the body onto any device: an image, an SVG or a PDF."""
        if isinstance(self.body, Canvas):
            self.body.paint_as_figure(painter)
        else:
            self.body.render(painter, QPoint())
