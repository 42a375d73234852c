"""The graph with its controls."""

from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtWidgets import QComboBox

from jsgui.state.session.viewer import Viewer
from jsgui.views.common.actions import add_action, exclusive
from jsgui.views.common.machine_chooser import MachineChooser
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
        tip = "Show all the arcs of one machine"
        self.machine_box = MachineChooser(viewer, "All machines", "Machine in focus", tip)
        self.machine_box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.machine_box.setMaximumWidth(105)
        self.controls.addWidget(self.machine_box)
        add = partial(add_action, self)
        self._rows = [
            add(f"Rows by {word}", partial(self.set_rows, rows)) for rows, word in ROW_WORDS.items()
        ]
        details = [
            add(f"Arcs: {each.lower()}", partial(self._show_detail, each)) for each in Detail
        ]
        exclusive(self, self._rows)
        exclusive(self, details)
        machines = [
            add("Focus on the next machine", partial(self._turn_machine, 1)),
            add("Focus on the previous machine", partial(self._turn_machine, -1)),
            add("Focus on no machine", partial(self.machine_box.choose, 0)),
        ]
        views = [
            add("Scroll to the reason or the move", self.canvas.reveal_subject),
            add("Zoom out of the graph", partial(self._zoom, 1 / ZOOM_STEP)),
            add("Zoom into the graph", partial(self._zoom, ZOOM_STEP)),
            add("Fit the graph", self.fit),
        ]
        self.menu = [*self._rows, *details, *machines, *views]
        tip = "The rows, which arcs are drawn, and which part of the graph"
        self.add_menu("Show", tip, self._rows + details + views)
        self.controls.addStretch()
        self._show_rows()
        self.canvas.rows_changed.connect(self._show_rows)
        self.set_body(self.canvas)

    def set_rows(self, rows: str) -> None:
        self.canvas.set_rows(Rows(rows))

    def _show_rows(self) -> None:
        self._rows[list(ROW_WORDS).index(self.canvas.rows)].setChecked(True)

    def _turn_machine(self, by: int) -> None:
        self.machine_box.choose((self.machine_box.currentIndex() + by) % self.machine_box.count())

    def _show_detail(self, detail: Detail) -> None:
        self.canvas.detail = detail
        self.canvas.update()

    def _zoom(self, factor: float) -> None:
        self.canvas.zoom(factor, QRectF(self.canvas.rect()).center())
