"""The graph with its controls."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QComboBox, QMenu, QToolButton

from jsgui.state.session.viewer import Viewer
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme
from jsgui.views.graph.arc_filter import Detail
from jsgui.views.graph.canvas import GraphCanvas, Rows

ZOOM_STEP = 1.5
ROW_WORDS = {Rows.MACHINES: "machine", Rows.JOBS: "job"}


class GraphPanel(Panel):
    name = "graph"
    title = "Disjunctive graph"

    def __init__(self, viewer: Viewer, theme: Theme) -> None:
        super().__init__(viewer, theme)
        self.canvas = GraphCanvas(viewer, theme)
        self.rows_box = self._add_box("Rows", "A row for each machine, or for each job")
        self.rows_box.addItems([f"By {word}" for word in ROW_WORDS.values()])
        self.machine_box = self._add_box("Machine in focus", "Show all the arcs of one machine")
        self._rows = self._add_choices(
            {f"Rows by {word}": partial(self.set_rows, rows) for rows, word in ROW_WORDS.items()}
        )
        details = self._add_choices(
            {f"Arcs: {detail.lower()}": partial(self._show_detail, detail) for detail in Detail}
        )
        self._actions = [*self._rows, *details]
        for text, slot in (
            ("Focus on the next machine", lambda: self._turn_machine(1)),
            ("Focus on the previous machine", lambda: self._turn_machine(-1)),
            ("Focus on no machine", lambda: viewer.focus.choose_machine(None)),
            ("Scroll to the evidence or the move", self.canvas.reveal_subject),
            ("Zoom out of the graph", lambda: self._zoom(1 / ZOOM_STEP)),
            ("Zoom into the graph", lambda: self._zoom(ZOOM_STEP)),
            ("Fit the graph", self.fit),
        ):
            self._actions.append(QAction(text, self))
            self._actions[-1].triggered.connect(slot)
        self._add_menu([*details, *self._actions[-4:-1]])
        self._actions[-1].setIconText("Fit")
        self.add_button(self._actions[-1])
        self.controls.addStretch()
        self._show_rows()
        self._list_machines()
        self.machine_box.activated.connect(self._choose_machine)
        self.rows_box.activated.connect(lambda index: self._rows[index].trigger())
        self.canvas.rows_changed.connect(self._show_rows)
        viewer.run_changed.connect(self._list_machines)
        viewer.focus.changed.connect(self._show_machine)
        self.set_body(self.canvas)

    def menu_actions(self) -> list[QAction]:
        return list(self._actions)

    def set_rows(self, rows: str) -> None:
        self.canvas.set_rows(Rows(rows))

    def _add_choices(self, slots: dict[str, Callable[[], None]]) -> list[QAction]:
        """Add actions of which exactly one is checked, beginning with the first."""
        group = QActionGroup(self)
        for text, slot in slots.items():
            action = group.addAction(text)
            action.setCheckable(True)
            action.triggered.connect(lambda _=False, slot=slot: slot())
        group.actions()[0].setChecked(True)
        return group.actions()

    def _add_box(self, name: str, tip: str) -> QComboBox:
        box = QComboBox()
        box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        box.setAccessibleName(name)
        box.setToolTip(tip)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        box.setMinimumWidth(70)
        box.setMaximumWidth(105)
        self.controls.addWidget(box)
        return box

    def _add_menu(self, actions: list[QAction]) -> None:
        button = QToolButton(autoRaise=True)
        button.setText("Show")
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.setToolTip("Which arcs are drawn, and which part of the graph")
        button.setAccessibleName("Show")
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        menu = QMenu(button)
        menu.addActions(actions)
        button.setMenu(menu)
        self.controls.addWidget(button)

    def _show_rows(self) -> None:
        index = list(ROW_WORDS).index(self.canvas.rows)
        self.rows_box.setCurrentIndex(index)
        self._rows[index].setChecked(True)

    def _list_machines(self) -> None:
        self.machine_box.clear()
        self.machine_box.addItems(["All machines", *self.viewer.instance.machine_names])
        self._show_machine()

    def _show_machine(self) -> None:
        machine = self.viewer.focus.machine
        self.machine_box.setCurrentIndex(0 if machine is None else machine + 1)

    def _choose_machine(self, index: int) -> None:
        self.viewer.focus.choose_machine(index - 1 if index else None)

    def _turn_machine(self, by: int) -> None:
        self._choose_machine((self.machine_box.currentIndex() + by) % self.machine_box.count())

    def _show_detail(self, detail: Detail) -> None:
        self.canvas.detail = detail
        self.canvas.update()

    def _zoom(self, factor: float) -> None:
        self.canvas.zoom(factor, QRectF(self.canvas.rect()).center())
