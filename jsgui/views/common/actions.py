"""The one way in which panels and menus make their actions."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QWidget


def add_action(
    owner: QWidget,
    text: str,
    run: Callable[[], object],
    keys: Iterable[str] = (),
    tip: str = "",
    anywhere: bool = False,
) -> QAction:
    """The keys work while `owner` or a child of it has the focus, or `anywhere` in the window."""
    action = QAction(text, owner)
    action.triggered.connect(lambda: run())
    action.setShortcuts([QKeySequence(key) for key in keys])
    key = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    action.setToolTip(f"{tip or action.iconText()}  ( {key} )" if key else tip)
    if not anywhere:
        action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
    owner.addAction(action)
    return action


def exclusive(owner: QWidget, actions: Iterable[QAction]) -> QActionGroup:
    """Make the actions a choice of which exactly one is checked, beginning with the first."""
    group = QActionGroup(owner)
    for action in actions:
        group.addAction(action).setCheckable(True)
    group.actions()[0].setChecked(True)
    return group
