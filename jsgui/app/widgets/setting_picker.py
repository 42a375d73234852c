"""One setting with a few values, offered both in a submenu and in the toolbar."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QActionGroup, QWheelEvent
from PySide6.QtWidgets import QComboBox, QLabel, QMenu, QSizePolicy, QVBoxLayout, QWidget

from jsgui.app.widgets.explained_items import TITLE, WIDTH, ExplainedItems
from jsgui.app.widgets.menus import Menus


class SettingPicker(QComboBox):
    def __init__(
        self,
        menus: Menus,
        submenu: QMenu,
        tips: Mapping[str, str],
        choose: Callable[[str], None],
        titles: Mapping[str, str] | None = None,
    ) -> None:
        """`tips` says what each value means. In the lists, a value stands beside its title."""
        super().__init__()
        self.entry = submenu.menuAction()
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setItemDelegate(ExplainedItems(self))
        self.view().setMinimumWidth(WIDTH)
        self._group = QActionGroup(self)
        for index, (value, tip) in enumerate(tips.items()):
            self.addItem(value)
            self.setItemData(index, tip, Qt.ItemDataRole.ToolTipRole)
            text = f"{titles[value]} ({value})" if titles else value
            self.setItemData(index, text, TITLE)
            action = menus.add(submenu, text, partial(choose, value), tip=tip)
            action.setCheckable(True)
            self._group.addAction(action)
        self.textActivated.connect(choose)

    def show_value(self, value: str) -> None:
        self.setCurrentText(value)
        action = self._group.actions()[self.currentIndex()]
        action.setChecked(True)
        self.setToolTip(action.toolTip())

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # a stray turn of the wheel must not throw a run away


class Captioned(QWidget):
    """It shows a toolbar control under its name."""

    def __init__(self, name: str, control: QWidget) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        control.setAccessibleName(name)
        control.setMinimumHeight(self.fontMetrics().height() + 9)
        self.caption = QLabel(name)
        self.caption.setObjectName("caption")
        column = QVBoxLayout(self)
        column.setContentsMargins(2, 0, 2, 0)
        column.setSpacing(1)
        column.addWidget(self.caption)
        column.addWidget(control, 1)
