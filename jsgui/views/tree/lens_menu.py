"""Chooses the tree's colours and its filter."""

from PySide6.QtWidgets import QDoubleSpinBox, QMenu, QWidget

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.state.words.terms import outcome_entry
from jsgui.views.common.actions import exclusive
from jsgui.views.tree.canvas import TreeCanvas
from jsgui.views.tree.layout.members import Filter
from jsgui.views.tree.lens import Lens


class LensMenu(QMenu):
    """`most_bound` shows only while the filter is by bound."""

    def __init__(self, canvas: TreeCanvas, parent: QWidget) -> None:
        super().__init__("Colour and filter", parent)
        self._canvas = canvas
        self.addAction("Colour by outcome")
        self._by_bound = self.addAction("Colour by bound")
        colours = exclusive(self, self.actions())
        self.addSeparator()
        self._unfiltered = self.addAction("All nodes")
        self._filters = {
            int(outcome): self.addAction(f"Only: {outcome_entry(outcome)}")
            for outcome in (*PRUNES, Outcome.WAITING, Outcome.EXPANDED, Outcome.SOLVED)
        }
        self._bounded = self.addAction("Only: bound at most…")
        filters = exclusive(self, [self._unfiltered, *self._filters.values(), self._bounded])
        self.most_bound = QDoubleSpinBox(prefix="≤ ")
        self.most_bound.hide()
        self.most_bound.setMaximumWidth(110)
        self.most_bound.setAccessibleName("Largest bound")
        self.most_bound.setToolTip("Nodes with a larger bound are hidden")
        self._bounded.triggered.connect(self._suggest_bound)
        for signal in (colours.triggered, filters.triggered, self.most_bound.valueChanged):
            signal.connect(self._apply)
        canvas.outcome_clicked.connect(self._toggle)
        canvas.session.run_changed.connect(self._drop_bound)

    def _apply(self) -> None:
        bounded, decimals = self._bounded.isChecked(), self._canvas.session.instance.decimals
        self.most_bound.setVisible(bounded)
        self._canvas.lens = Lens(
            by_bound=self._by_bound.isChecked(),
            only=Filter(
                next((o for o, action in self._filters.items() if action.isChecked()), None),
                round(self.most_bound.value() * 10**decimals) if bounded else None,
            ),
        )
        self._canvas.refold()

    def _suggest_bound(self) -> None:
        session = self._canvas.session
        instance = session.instance
        self.most_bound.setDecimals(instance.decimals)
        self.most_bound.setMaximum(instance.units(instance.duration.sum()))
        self.most_bound.setValue(instance.units(int(session.moment.bound(session.node))))

    def _toggle(self, outcome: int) -> None:
        action = self._filters[outcome]
        (self._unfiltered if action.isChecked() else action).trigger()

    def _drop_bound(self) -> None:
        """The number means nothing in another instance."""
        if self._bounded.isChecked():
            self._unfiltered.trigger()
