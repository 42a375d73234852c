"""One Undo and Redo for a window's searches and its documents."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer
from PySide6.QtGui import QAction, QKeySequence, QUndoStack
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from jsgui.app.editing.unsaved_edits import UnsavedEdits
from jsgui.app.shell.application import running_application
from jsgui.app.shell.frame import Frame
from jsgui.app.shell.window import MainWindow
from jsgui.state.session.bookmarks import Place, SearchHistory
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.instance_editor.panel import EditorPanel

KEYS = {False: ["Ctrl+Z"], True: ["Ctrl+Shift+Z", "Ctrl+Y"]}  # by whether they go forward

Guard = Callable[[Place, Callable[[], None]], None]


class Undo(QObject):
    """Undo acts on what was last worked in or changed: a panel's document, or the search."""

    def __init__(
        self,
        window: Frame,
        searches: SearchHistory[Any],
        documents: Mapping[QWidget, QUndoStack],
        guard: Guard = lambda place, go: go(),
    ) -> None:
        """`guard` goes to a place once no edit would be lost by that."""
        super().__init__(window)
        self._window, self._searches, self._guard = window, searches, guard
        self._documents = documents
        self._document: QUndoStack | None = None  # the one that was last worked in or changed
        self._search_is_later = False
        self.actions = {forward: self._add_action(forward) for forward in (False, True)}
        for panel, stack in documents.items():
            self._take_keys_from(panel)
            stack.indexChanged.connect(self._follow_change)
        searches.left.connect(self._follow_search)
        searches.changed.connect(self._show)
        running_application().focusChanged.connect(self._follow_focus)
        self._show()

    def work_in(self, stack: QUndoStack) -> None:
        self._document, self._search_is_later = stack, False
        self._show()

    def _take_keys_from(self, panel: QWidget) -> None:
        ours = [action.shortcut() for action in self.actions.values()]
        for action in panel.findChildren(QAction):
            if action.shortcut() in ours:
                action.setShortcuts([])

    def _add_action(self, forward: bool) -> QAction:
        name, go = "redo" if forward else "undo", partial(self._go, forward)
        tip = f"{name.capitalize()} an edit, or the choice of another search"
        return self._window.menus.add("undo", name, go, KEYS[forward], name, tip)

    def _stack_for(self, forward: bool) -> QUndoStack | None:
        """Return the document that the key acts on, or None if it acts on the searches."""
        stack = self._document
        # A stack that is being deleted clears itself, and says so.
        if stack is None or not isValid(stack) or stack.count() == 0:
            return None
        # Undo stops at a document's first edit, as a key that is held down would run past it.
        is_spent = forward and not stack.canRedo()
        if self._searches.nearest(forward) and (self._search_is_later or is_spent):
            return None
        return stack

    def _go(self, forward: bool) -> None:
        if stack := self._stack_for(forward):
            (stack.redo if forward else stack.undo)()
        elif place := self._searches.nearest(forward):
            self._guard(place, partial(self._travel, place, forward))

    def _travel(self, place: Place, forward: bool) -> None:
        self._search_is_later = True
        self._searches.travel(forward)
        self._window.notify(f"{'Forward' if forward else 'Back'} to {place.words}.")

    def _follow_search(self) -> None:
        self._search_is_later = True
        QTimer.singleShot(0, self, self._offer_return)  # an edit may yet come in between

    def _offer_return(self) -> None:
        place = self._searches.nearest(forward=False)
        if place and place.is_begun and self._stack_for(forward=False) is None:
            key = self.actions[False].shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            self._window.notify(f"Undo ({key}) returns to {place.words}.")

    def _show(self) -> None:
        for forward, action in self.actions.items():
            if stack := self._stack_for(forward):
                words = stack.redoText() if forward else stack.undoText()
            elif place := self._searches.nearest(forward):
                words = f"to {place.words}".replace("&", "&&")
            else:
                words = ""
            action.setText(f"{'&Redo' if forward else '&Undo'} {words}".strip())
            action.setEnabled(bool(words))

    def _follow_change(self) -> None:
        stack = self.sender()
        if isinstance(stack, QUndoStack) and stack.count():
            self.work_in(stack)
        self._show()

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        for panel, stack in self._documents.items():
            if new is not None and panel.isAncestorOf(new):
                self._document = stack
                # The focus also comes back from a dialog or a list, which is no work in the panel.
                self._search_is_later &= old is None or old.window() is not self._window
                self._show()


def main_undo(
    window: MainWindow, editor: EditorPanel, gantt: GanttPanel, edits: UnsavedEdits
) -> Undo:
    session = window.session
    searches = SearchHistory(lambda: session.bookmark, session.return_to, window)
    session.leaving.connect(searches.leave)

    def guard(place: Place, go: Callable[[], None]) -> None:
        if place.instance is session.instance:
            go()
        else:
            edits.guard(go)

    instances, schedules = session.instance_document, session.schedule_document
    documents: dict[QWidget, QUndoStack] = {
        editor: instances.undo_stack,
        gantt: schedules.undo_stack,
    }
    undo = Undo(window, searches, documents, guard)
    editor.applied.connect(partial(undo.work_in, instances.undo_stack))
    return undo
