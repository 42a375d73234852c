"""The catalogue, as a list that narrows while one types."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QFrame, QLabel, QTreeWidgetItem, QVBoxLayout, QWidget

from jsgui.app.widgets.filtered_list import FilteredList
from jsgui.problem import catalogue
from jsgui.problem.instance import Instance

HEADINGS = ("Name", "Jobs × machines", "Known makespan", "By")


class InstancePicker(QComboBox):
    """It shows the open instance, and drops down the catalogue."""

    picked = Signal(object)  # a catalogue.Entry

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("swv20  (100×20)") + 34)
        self.popup = CataloguePopup(self)
        self.popup.picked.connect(self.picked)
        self._name = ""
        self.addItem("")

    def show_instance(self, instance: Instance) -> None:
        self._name = instance.name
        size = f"  ({instance.job_count}×{instance.machine_count})"
        metrics = self.fontMetrics()
        room = self.width() - 34 - metrics.horizontalAdvance(size)
        self.setItemText(
            0, metrics.elidedText(self._name, Qt.TextElideMode.ElideRight, room) + size
        )
        self.setToolTip(
            f"{instance.job_count} jobs on {instance.machine_count} machines. "
            "Click to pick one of the classic instances."
        )

    def showPopup(self) -> None:
        self.popup.move(self.mapToGlobal(self.rect().bottomLeft()))
        self.popup.open_at(self._name)


class CataloguePopup(QFrame):
    picked = Signal(object)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setObjectName("catalogue")
        self.setFrameShape(QFrame.Shape.Box)
        self.table = FilteredList(HEADINGS, lambda row, word: f" {word}" in f" {row}")
        self.table.setUniformRowHeights(True)
        self.table.setAccessibleName("Instances")
        self.table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.table.itemClicked.connect(self._pick)
        self.table.narrowed.connect(self._show_count)
        self.query = self.table.query
        self.query.setPlaceholderText("Search by name, size (10x10) or author")
        self.query.setAccessibleName("Search the instances")
        self.query.returnPressed.connect(lambda: self._pick(self.table.currentItem()))
        self._count = QLabel()
        self._count.setObjectName("caption")
        column = QVBoxLayout(self)
        for widget in (self.query, self.table, self._count):
            column.addWidget(widget)
        self.resize(620, 440)

    def open_at(self, name: str) -> None:
        if not self.table.topLevelItemCount():
            entries = filter(None, (catalogue.find(catalogue.DEMO), *catalogue.entries()))
            self.table.fill(map(_cells, entries), padding=12)
        self.query.clear()
        self.table.narrow("")
        self.show()
        self.query.setFocus()
        for item in self.table.findItems(name, Qt.MatchFlag.MatchExactly):
            self.table.setCurrentItem(item)

    def _show_count(self, shown: int) -> None:
        count = f"{shown} of {self.table.topLevelItemCount()}. " if shown else "Nothing matches. "
        self._count.setText(f"{count}For a file of your own, use File > Open.")

    def _pick(self, item: QTreeWidgetItem | None) -> None:
        if item is not None and not item.isHidden():
            self.hide()
            self.picked.emit(catalogue.find(item.text(0)))


def _cells(entry: catalogue.Entry) -> list[str]:
    proved = entry.lower == entry.upper
    known = f"{entry.upper}, optimal" if proved else f"{entry.lower} to {entry.upper}"
    return [entry.name, f"{entry.jobs}×{entry.machines}", known, entry.credit]
