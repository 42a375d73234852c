"""The search map as a panel, which folds down to a scrubber."""

from PySide6.QtCore import QPointF, QSize, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QToolButton

from jsgui.state.session.session import Session
from jsgui.state.tree.nodes import SMALL_TREE
from jsgui.views.common.actions import add_action
from jsgui.views.common.session_panel import SessionPanel
from jsgui.views.common.theme import Theme
from jsgui.views.search_map.canvas import SearchMapCanvas
from jsgui.views.search_map.scrubber import HEIGHT, Scrubber

UNLIMITED_HEIGHT = 2**24 - 1  # Qt's QWIDGETSIZE_MAX


class SearchMapPanel(SessionPanel):
    """It starts folded, and offers to unfold once the tree is too large to be shown whole."""

    name = "timeline"
    title = "Search map"

    fold_changed = Signal(bool)

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, theme)
        self.canvas, self.scrubber = SearchMapCanvas(session, theme), Scrubber(session, theme)
        self.folded, self._unfolded_by_user, self._has_controls = True, False, True
        self._fold = add_action(self, "Unfold or fold the map", self._toggle_fold)
        self.seconds = QAction("Seconds on the map's axis", self, checkable=True)
        self.seconds.setToolTip("Seconds of search on the axis, in place of steps")
        self.seconds.toggled.connect(self.canvas.show_seconds)
        closer = add_action(self, "Zoom into the map", lambda: self._zoom(2))
        away = add_action(self, "Zoom out of the map", lambda: self._zoom(0.5))
        fit = add_action(self, "Fit the map", self.fit)
        fit.setIconText("fit")
        self.menu = [self._fold, self.seconds, closer, away, fit]
        # A row of controls would take a third of the height, so the buttons sit in a corner.
        corner = QHBoxLayout(self.canvas)
        corner.setContentsMargins(0, 0, 2, 1)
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
        self.fold_button = self._fold_button("▾", "Fold the map down to its scrubber")
        for button, name, focus in (
            (self.fit_button, fit.text(), Qt.FocusPolicy.TabFocus),
            (self.seconds_button, self.seconds.text(), Qt.FocusPolicy.TabFocus),
            (self.maximise_button, f"Maximise {self.title}", Qt.FocusPolicy.NoFocus),
            (self.fold_button, self.fold_button.toolTip(), Qt.FocusPolicy.TabFocus),
        ):
            button.setFocusPolicy(focus)
            button.setAccessibleName(name)
            button.setFixedHeight(18)
            corner.addWidget(button, 0, Qt.AlignmentFlag.AlignBottom)
        self.unfold_button = self._fold_button(
            f"{self.title} ▴", "Show every node of the search, by step and bound"
        )
        end = QHBoxLayout(self.scrubber)
        end.setContentsMargins(0, 0, 6, 0)
        end.addWidget(self.unfold_button, 0, Qt.AlignmentFlag.AlignRight)
        self.set_body(self.canvas)
        self.set_body(self.scrubber)
        theme.changed.connect(self._show_fold)
        session.run_changed.connect(self._fold_for_new_run)
        session.record_changed.connect(self._offer_buttons)
        session.record_changed.connect(self.scrubber.follow)
        self.canvas.view_changed.connect(self._offer_buttons)
        self._show_fold()

    def set_folded(self, folded: bool, by_user: bool = False) -> None:
        """Only a map that the user has unfolded offers to fold again."""
        changed, self.folded = folded != self.folded, folded
        self._unfolded_by_user = by_user and not folded
        self._show_fold()
        if changed:
            self.fold_changed.emit(folded)

    def sizeHint(self) -> QSize:
        return QSize(600, self.maximumHeight()) if self.folded else self.canvas.sizeHint()

    def show_controls(self, shown: bool) -> None:
        super().show_controls(shown)
        self._has_controls = shown
        self._offer_buttons()

    def _fold_button(self, text: str, tip: str) -> QToolButton:
        button = QToolButton(autoRaise=True)
        button.setText(text)
        button.setToolTip(tip)
        button.setAccessibleName(tip)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.clicked.connect(self._toggle_fold)
        return button

    def _toggle_fold(self) -> None:
        self.set_folded(not self.folded, by_user=True)

    def _fold_for_new_run(self) -> None:
        if self._unfolded_by_user and self.canvas.is_blank:
            self.set_folded(True)

    def _show_fold(self) -> None:
        had_focus, height = self.body.hasFocus(), round(HEIGHT * self.theme.scale)
        self.body = self.scrubber if self.folded else self.canvas
        self.body.show()
        self.setFocusProxy(self.body)
        if had_focus:
            self.body.setFocus()
        (self.canvas if self.folded else self.scrubber).hide()
        self.setMinimumHeight(height if self.folded else self.canvas.minimumHeight())
        self.setMaximumHeight(height if self.folded else UNLIMITED_HEIGHT)
        self._offer_buttons()

    def _offer_buttons(self) -> None:
        offered, viewport = self._has_controls and not self.canvas.is_blank, self.canvas.viewport
        self.seconds_button.setVisible(offered)
        self.maximise_button.setVisible(offered)
        self.fit_button.setVisible(offered and (viewport.is_zoomed or viewport.headroom != 1))
        self.fold_button.setVisible(self._unfolded_by_user)
        self._fold.setEnabled(not self.canvas.is_blank if self.folded else self._unfolded_by_user)
        is_needed = self._has_controls and self.session.record.generated > SMALL_TREE
        self.unfold_button.setVisible(is_needed)
        self.scrubber.kept_free = self.unfold_button.sizeHint().width() if is_needed else 0

    def _zoom(self, factor: float) -> None:
        self.canvas.zoom(factor, QPointF(self.canvas.map().end_x, 0))
