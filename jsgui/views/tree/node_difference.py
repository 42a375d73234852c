"""The arcs, heads and tails in which two nodes differ."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QDialog, QHeaderView, QLabel, QTableView, QVBoxLayout, QWidget

from jsgui.solver.codes import HEAD, TAIL
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.trace import NodeGraph
from jsgui.state.background import Job
from jsgui.state.session.focus import Spotlight
from jsgui.state.session.session import Session
from jsgui.state.session.subject_loader import WAIT_SECONDS
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.tree.wording import node_facts, node_name
from jsgui.state.words.terms import counted

ARC = 2  # a kind of difference, beside HEAD and TAIL
AnyIndex = QModelIndex | QPersistentModelIndex
NO_INDEX = QModelIndex()


class Difference(NamedTuple):
    """For an arc, a value is 1 if `operation` goes first, -1 if `other` does, and 0 if open."""

    kind: int
    operation: int
    other: int
    first: int
    second: int


class Differences(Sequence[Difference]):
    """A large shop may have a million, so a row is only made when it is asked for."""

    def __init__(self, columns: NDArray[np.int64]) -> None:
        self._columns = columns

    def __len__(self) -> int:
        return self._columns.shape[1]

    def __getitem__(self, index: Any) -> Any:
        return Difference(*self._columns[:, index].tolist())

    def count_of(self, kind: int) -> int:
        return int(np.count_nonzero(self._columns[0] == kind))


def differences(first: NodeGraph, second: NodeGraph) -> Differences:
    rows = []
    for machine, operations in enumerate(first.instance.on_machine):
        if np.array_equal(first.successor_bits[operations], second.successor_bits[operations]):
            continue
        fixed = (graph.precedes(machine).astype(np.int8) for graph in (first, second))
        one, two = (each - each.T for each in fixed)
        i, j = np.nonzero(np.triu(one != two))
        rows.append([np.full(len(i), ARC), operations[i], operations[j], one[i, j], two[i, j]])
    for side in (HEAD, TAIL):
        at = np.flatnonzero(first.time[side] != second.time[side])
        rows.append([np.full(len(at), side), at, at, first.time[side][at], second.time[side][at]])
    return Differences(np.hstack(rows))


class DifferenceTable(QAbstractTableModel):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self._session = session
        self.rows: Sequence[Difference] = []
        self._titles = ["", "", ""]

    def fill(self, rows: Sequence[Difference], first: int, second: int) -> None:
        self.beginResetModel()
        self.rows = rows
        self._titles = ["What differs", f"{node_name(first)}, marked", node_name(second)]
        self.endResetModel()

    def rowCount(self, parent: AnyIndex = NO_INDEX) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: AnyIndex = NO_INDEX) -> int:
        return 3

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        across = orientation == Qt.Orientation.Horizontal
        return self._titles[section] if across and role == Qt.ItemDataRole.DisplayRole else None

    def data(self, index: AnyIndex, role: int = 0) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        row, instance = self.rows[index.row()], self._session.instance
        name, other = map(instance.operation_name, (row.operation, row.other))
        if index.column() == 0:
            what = {HEAD: "Earliest start r", TAIL: "Tail q", ARC: "Order"}[row.kind]
            return f"{what} of {name}" + (f" and {other}" if row.kind == ARC else "")
        value = row.first if index.column() == 1 else row.second
        if row.kind == ARC:
            return {1: f"{name} → {other}", -1: f"{other} → {name}", 0: "open"}[value]
        return instance.time_text(value)


class NodeDifferenceDialog(QDialog):
    """It sets the marked node beside whichever is selected, for as long as it is open."""

    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self.session, self.marked = session, 0
        self.setWindowTitle("Compare two nodes")
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating)
        self.resize(520, 400)
        self.summary = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.model, self.table = DifferenceTable(session, self), QTableView()
        self.table.setAccessibleName("Differences between the two nodes")
        self.table.setToolTip("Click a row to light it up in the other views")
        self.table.setModel(self.model)
        self.table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.table.setAlternatingRowColors(True)
        self.table.verticalHeader().hide()
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Interactive)
        self.table.setColumnWidth(0, 210)
        self.table.selectionModel().currentRowChanged.connect(self._light)
        column = QVBoxLayout(self)
        column.addWidget(self.summary)
        column.addWidget(self.table)
        self._replays: dict[tuple[Moment, int], Job[Subject]] = {}
        self._lit: Spotlight | None = None
        self._soon = QTimer(self, singleShot=True)
        self._soon.timeout.connect(self.refresh)
        session.subject_changed.connect(self._soon.start)
        session.moment_changed.connect(self._soon.start)

    def open_beside(self, tree: QWidget) -> None:
        """The other node is yet to be chosen there, so the tree must not be covered."""
        if not self.isVisible():
            screen, corner = (
                tree.screen().availableGeometry(),
                tree.mapToGlobal(tree.rect().topRight()),
            )
            x = corner.x() + 8
            if x + self.width() > screen.right():
                x = corner.x() - tree.width() - self.width() - 8
            self.move(max(x, screen.left()), min(corner.y(), screen.bottom() - self.height()))
        self.show()

    def _replayed(self) -> list[Subject]:
        """Return both nodes, or none while a large instance keeps them waiting."""
        search, old = self.session.search, self._replays
        keys = [(search.moment, node) for node in (self.marked, self.session.node)]
        self._replays = {key: old.pop(key) if key in old else self._replay(key[1]) for key in keys}
        for unwanted in old.values():
            unwanted.cancel()
        if not all(replay.wait(WAIT_SECONDS / 2) for replay in self._replays.values()):
            return []
        return [replay.result() for replay in self._replays.values()]

    def _replay(self, node: int) -> Job[Subject]:
        search = self.session.search
        replay = partial(search.finder(), Selection(node))
        return search.replays.run(replay, lambda _: self._soon.start())

    def refresh(self) -> None:
        if not self.isVisible():
            return
        session = self.session
        rows: Sequence[Difference] = []
        moment, node = session.moment, session.node
        if self.marked >= moment.node_count:
            text = f"{node_name(self.marked)} is marked, and is not yet generated at this step."
        elif node == self.marked:
            text = f"{node_name(node)} is marked. Select another node to compare it with."
        elif session.full_speed or not session.ready:
            text = "Pause the search to compare."
        elif replayed := self._replayed():
            first, second = replayed
            rows = differences(first.graph, second.graph)
            text = self._summary(first, second, rows)
        else:
            text = "Replaying the two nodes…"
        self._unlight()
        self.summary.setText(text)
        self.model.fill(rows, self.marked, node)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._soon.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._replays = {}
        self._unlight()

    def _summary(self, first: Subject, second: Subject, rows: Differences) -> str:
        moment, lines = self.session.moment, []
        for each in (first, second):
            note = "" if each.evaluated else " (not evaluated: its parent's graph is shown)"
            lines.append(" · ".join(node_facts(moment, each.node)) + note)
        shared = max(
            set(moment.record.ancestry(first.node)) & set(moment.record.ancestry(second.node))
        )
        arcs, heads, tails = (
            counted(rows.count_of(kind), noun)
            for kind, noun in ((ARC, "arc"), (HEAD, "head"), (TAIL, "tail"))
        )
        lines.append(
            f"Their paths part at node {shared:,}. They differ in {arcs}, {heads} and {tails}."
        )
        return "\n".join(lines)

    def _light(self, index: QModelIndex) -> None:
        if index.isValid():
            row = self.model.rows[index.row()]
            pair = (row.operation, row.other)[:: -1 if (row.second or row.first) < 0 else 1]
            arcs = ((pair[0], pair[1]),) if row.kind == ARC else ()
            self._lit = Spotlight(tuple(dict.fromkeys(pair)), arcs)
            self.session.focus.shine(self._lit)

    def _unlight(self) -> None:
        if self._lit == self.session.focus.spotlight:
            self.session.focus.shine(Spotlight())
        self._lit = None
