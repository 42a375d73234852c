"""One Undo and Redo for the two documents."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence, QUndoGroup, QUndoStack
from PySide6.QtWidgets import QWidget

from jsgui.app.shell.application import running_application
from jsgui.app.shell.window import MainWindow
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.instance_editor.panel import EditorPanel


class Undo(QObject):
    """Undo acts on the history of the panel that was last worked in, or last changed."""

    def __init__(self, window: MainWindow, editor: EditorPanel, gantt: GanttPanel) -> None:
        super().__init__(window)
        self._stacks: dict[QWidget, QUndoStack] = {
            editor: window.session.instance_document.undo_stack,
            gantt: window.session.schedule_document.undo_stack,
        }
        self._group = group = QUndoGroup(self)
        for stack in self._stacks.values():
            group.addStack(stack)
            stack.indexChanged.connect(self._follow_change)
        for action, own, icon in (
            (group.createUndoAction(window, "&Undo"), gantt.commands.undo, "undo"),
            (group.createRedoAction(window, "&Redo"), gantt.commands.redo, "redo"),
        ):
            action.setShortcuts(own.shortcuts())
            own.setShortcut(QKeySequence())
            action.setToolTip(f"{icon.capitalize()} in the panel that you last worked in")
            window.addAction(action)
            window.menus.set_icon(action, icon)
            window.menus.insert("undo", action)
        running_application().focusChanged.connect(self._follow_focus)

    def _follow_change(self) -> None:
        stack = self.sender()
        if isinstance(stack, QUndoStack) and stack.count():
            self._group.setActiveStack(stack)

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        for panel, stack in self._stacks.items():
            if new is not None and panel.isAncestorOf(new):
                self._group.setActiveStack(stack)
