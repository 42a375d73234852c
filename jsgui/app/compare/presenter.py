"""Presents a comparison: under each score its tree, and its schedule."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from jsgui.app.compare.side import Side
from jsgui.app.display.headline import Headline
from jsgui.app.display.panel_presenter import digit_of
from jsgui.app.display.presenter_mode import PresenterMode
from jsgui.app.shell.frame import Frame
from jsgui.state.compare.comparison import Comparison
from jsgui.state.compare.wording import position_words

TREES, RACE = "tree", "timeline"  # the chart of both searches has the key of the main window's map


class ComparePresenter(PresenterMode):
    def __init__(
        self,
        window: Frame,
        comparison: Comparison,
        sides: Sequence[Side],
        chart: QWidget,
        table: QWidget,
    ) -> None:
        self._comparison, self._sides, self._chart, self._table = comparison, sides, chart, table
        super().__init__(window, Headline(window.theme, sides[0].session, self._titles, ()))
        self._is_on = {TREES: True, RACE: False}
        self._add_view(TREES, "Trees", digit_of(TREES), self._toggle_view)
        for panel in sides[0].tabbed:
            self._add_view(panel.name, panel.title, digit_of(panel.name), self._show_panel)
        self._add_view(RACE, "Best and bound", digit_of(RACE), self._toggle_view)
        for side in sides:
            side.score.clicked.connect(lambda: self._open_menu())
        sides[0].tabs.currentChanged.connect(self._show_actions)
        comparison.moved.connect(self.headline.update)
        self._show_actions()

    def _titles(self) -> list[str]:
        comparison = self._comparison
        position = position_words(comparison.pace, comparison.position)
        lead = f"{comparison.instance.name or 'Untitled'} · {position}"
        a, b = (record.settings for record in comparison.records)
        rivals = f"{a.strategy.title}  vs  {b.strategy.title}"
        if a.inference == b.inference:
            return [f"{lead} · {rivals} ▾", f"{lead} ▾"]
        levels = f"inference {a.inference}  vs  {b.inference}"
        return [f"{lead} · {rivals} · {levels} ▾", f"{lead} · {levels} ▾"]

    def _stage(self) -> None:
        for side in self._sides:
            side.set_presented(self.presenting)
            side.show_tree(self._is_on[TREES] or not self.presenting)
        self._table.setVisible(not self.presenting)
        if figures := self._chart.parentWidget():
            figures.setVisible(self._is_on[RACE] or not self.presenting)

    def _is_shown(self, view: str) -> bool:
        return self._is_on.get(view, self._sides[0].front.name == view)

    def _show_panel(self, name: str) -> None:
        self._sides[0].show_panel(name)
        self._show_actions()

    def _toggle_view(self, name: str) -> None:
        self._is_on[name] = not self._is_on[name]
        self._stage()
        self._show_actions()
