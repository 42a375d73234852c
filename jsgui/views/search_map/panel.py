"""The search map as a panel."""

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QToolButton

from jsgui.state.session.session import Session
from jsgui.views.common.actions import add_action
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.search_map.canvas import SearchMapCanvas
from jsgui.views.search_map.layout import side_key_width


class SearchMapPanel(SessionPanel):
    name = "timeline"
    title = "Search map"

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas = SearchMapCanvas(session, theme)
        self.seconds = QAction("Seconds on the map's axis", self, checkable=True)
        self.seconds.setToolTip("Seconds of search on the axis, in place of steps")
        self.seconds.toggled.connect(self.canvas.show_seconds)
        closer = add_action(self, "Zoom into the map", lambda: self._zoom(2))
        away = add_action(self, "Zoom out of the map", lambda: self._zoom(0.5))
        fit = add_action(self, "Fit the map", self.fit)
        fit.setIconText("fit")
        self.menu = [self.seconds, closer, away, fit]
        # A row of controls would take a third of the height, so the buttons sit in a corner.
        corner = self._corner = QHBoxLayout(self.canvas)
        corner.setSpacing(4)
        corner.setSizeConstraint(QHBoxLayout.SizeConstraint.SetNoConstraint)
        corner.addStretch()
        self.fit_button, self.seconds_button = QToolButton(), QCheckBox("seconds")
        self.fit_button.setDefaultAction(fit)
        self.seconds_button.setToolTip(self.seconds.toolTip())
        self.seconds_button.toggled.connect(self.seconds.setChecked)
        self.seconds.toggled.connect(self.seconds_button.setChecked)
        self.maximise_button = QToolButton(autoRaise=True)
        self.maximise_button.setText("↕")
        self.maximise_button.setToolTip("Maximise the map, or bring the other panels back  ( X )")
        self.maximise_button.clicked.connect(self.maximise_requested)
        for button, name, focus in (
            (self.fit_button, fit.text(), Qt.FocusPolicy.TabFocus),
            (self.maximise_button, f"Maximise {self.title}", Qt.FocusPolicy.NoFocus),
            (self.seconds_button, self.seconds.text(), Qt.FocusPolicy.TabFocus),
        ):
            button.setFocusPolicy(focus)
            button.setAccessibleName(name)
            button.setFixedHeight(18)
            corner.addWidget(button, 0, Qt.AlignmentFlag.AlignBottom)
        self._has_controls = True
        self.set_body(self.canvas)
        theme.changed.connect(self._place_buttons)
        session.record_changed.connect(self._offer_buttons)
        self.canvas.view_changed.connect(self._offer_buttons)
        self._offer_buttons()

    def sizeHint(self) -> QSize:
        return self.canvas.sizeHint()

    def show_controls(self, shown: bool) -> None:
        super().show_controls(shown)
        self._has_controls = shown
        self._offer_buttons()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_buttons()

    def _place_buttons(self) -> None:
        self._corner.setContentsMargins(0, 0, side_key_width(self.theme, self.canvas.size()) + 2, 1)

    def _offer_buttons(self) -> None:
        offered, viewport = self._has_controls and not self.canvas.is_blank, self.canvas.viewport
        self.seconds_button.setVisible(offered)
        self.maximise_button.setVisible(offered)
        self.fit_button.setVisible(offered and (viewport.is_zoomed or viewport.headroom != 1))

    def _zoom(self, factor: float) -> None:
        self.canvas.zoom(factor, QPointF(self.canvas.map().end_x, 0))
