"""Chooses among the user's schedules, closes them, and starts a search from one."""

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QToolBar, QToolButton

from jsgui.app.editing.unsaved_edits import UnsavedEdits
from jsgui.app.shell.window import MainWindow
from jsgui.app.widgets.setting_picker import Captioned
from jsgui.solver.recording.moment import Cursor
from jsgui.state.editing.draft import Draft

PICKER_WIDTH = 230  # pixels


class ScheduleControls(QObject):
    def __init__(
        self, window: MainWindow, edits: UnsavedEdits, open_action: QAction, search_action: QAction
    ) -> None:
        super().__init__(window)
        self._window, self._document = window, window.session.schedule_document
        self._listed: tuple[Draft, ...] = ()
        self.picker = QComboBox(maxVisibleItems=20)
        self.picker.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.picker.setFixedWidth(PICKER_WIDTH)
        self.picker.setStyleSheet("combobox-popup: 0")  # or else the list fills the screen
        self.picker.activated.connect(lambda index: window.series_playback.jump(Cursor(index)))
        self.open_button = self._button(open_action, "folder-open-outline")
        self.search_button = self._button(search_action, "file-tree")
        self.close = window.menus.add(
            "open", "&Close the schedules", lambda: edits.guard(self._document.reset)
        )
        window.session.series.moment_changed.connect(self._show_schedules)

    def fill_start(self, toolbar: QToolBar) -> None:
        self._open_handle = toolbar.addWidget(self.open_button)
        self._picker_handle = toolbar.addWidget(Captioned("Schedule", self.picker))

    def fill_end(self, toolbar: QToolBar) -> None:
        self._search_handle = toolbar.addWidget(self.search_button)
        self._show_schedules()

    def offer(self) -> None:
        """Show those controls in the toolbar that have something to do."""
        offered, draft = self._window.workspace.is_inspecting, self._document.draft
        self._open_handle.setVisible(offered)
        self._picker_handle.setVisible(offered and len(self._document.drafts) > 1)
        self._search_handle.setVisible(offered and draft is not None and not draft.violations)

    def _button(self, action: QAction, icon: str) -> QToolButton:
        self._window.menus.set_icon(action, icon)
        button = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.setDefaultAction(action)
        button.setAccessibleName(action.iconText())
        button.setIconSize(self._window.toolbar.iconSize())
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        return button

    def _show_schedules(self) -> None:
        document = self._document
        if document.drafts is not self._listed:
            self._listed = document.drafts
            self.picker.clear()
            self.picker.addItems([_entry(each) for each in document.drafts])
        self.picker.setCurrentIndex(document.index)
        self.offer()
        self.close.setEnabled(bool(document.drafts))


def _entry(draft: Draft) -> str:
    length = draft.schedule.instance.time_text(draft.schedule.makespan)
    return f"{draft.name} ({'not feasible' if draft.violations else length})"
