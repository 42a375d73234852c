"""One search of a comparison: its settings and its tree, over its schedule or its successors."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QMenu,
    QSizePolicy,
    QSplitter,
    QStackedWidget,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from jsgui.app.display.headline import Headline
from jsgui.app.search.run_controls import ALGORITHM_TIPS, ALGORITHM_TITLES, INFERENCE_TIPS
from jsgui.app.shell.frame import Frame
from jsgui.app.widgets.setting_picker import SettingPicker
from jsgui.state.compare.comparison import SIDES
from jsgui.state.compare.wording import standing_words
from jsgui.state.session.session import Session
from jsgui.views.common.panel import Panel
from jsgui.views.compare.colors import side_color
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.successors.panel import SuccessorPanel
from jsgui.views.tree.panel import TreePanel
from jsgui.views.why.panel import WhyPanel

SCORE = ("Best", "Bound", "Expanded")


class Side(QSplitter):
    settings_chosen = Signal(object)

    def __init__(self, window: Frame, session: Session, number: int) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=3)
        self.session, self.letter = session, SIDES[number]
        self._frame, self._number, theme = window, number, window.theme
        self.tree = TreePanel(session, theme)
        self.gantt = GanttPanel(session, theme)
        self.gantt.commands.search.setVisible(False)  # it would start only one of the two
        self.successors = SuccessorPanel(session, theme)
        self.tabbed: list[Panel] = [self.gantt, self.successors, WhyPanel(session, theme)]
        self.panels = [self.tree, *self.tabbed]
        self._add_header()
        self.addWidget(self._titled_tree())
        self.addWidget(self._tabbed())
        self._sizes_with_tree: list[int] = []
        self.setSizes([1000, 1000])
        for panel in self.panels:
            panel.setAccessibleName(f"{panel.title} of {self.letter}")
            title = f"{self.letter}: {panel.title}"
            window.menus.add_submenu("panel actions", title).addActions(panel.menu)
        self._window_keys = [
            action
            for action in self.findChildren(QAction)
            if action.shortcuts() and action.shortcutContext() == Qt.ShortcutContext.WindowShortcut
        ]
        self.set_active(False)
        session.run_changed.connect(self._show_settings)
        session.moment_changed.connect(self._show_standing)
        theme.changed.connect(self._dress)
        self._show_settings()
        self._show_standing()

    @property
    def front(self) -> Panel:
        return self.tabbed[self.tabs.currentIndex()]

    def show_panel(self, name: str) -> None:
        self.tabs.setCurrentIndex([panel.name for panel in self.tabbed].index(name))

    def set_presented(self, presented: bool) -> None:
        """The score then stands in for all controls."""
        self.score.setVisible(presented)
        for widget in (self.tabs, self.standing):
            widget.setVisible(not presented)
        for panel in self.panels:
            panel.show_controls(not presented)

    def show_tree(self, shown: bool) -> None:
        """Without the tree, the panel under it takes its room."""
        if shown == self.tree.isHidden():
            sizes = self.sizes()
            self.tree.setVisible(shown)
            self.setSizes(self._sizes_with_tree if shown else [1, sum(sizes)])
            self._sizes_with_tree = sizes

    def set_active(self, active: bool) -> None:
        """The keys that a panel claims in the whole window go to the active side alone."""
        self.active, context = active, Qt.ShortcutContext
        for action in self._window_keys:
            action.setShortcutContext(context.WindowShortcut if active else context.WidgetShortcut)
        self._dress()

    def _add_header(self) -> None:
        menus = self._frame.menus
        self._badge = QLabel(self.letter, alignment=Qt.AlignmentFlag.AlignCenter)
        self._badge.setToolTip("The arrow keys walk the tree whose letter is filled")
        self.algorithm = self._choice(
            menus.add_submenu("settings", f"Algorithm of &{self.letter}"),
            "algorithm",
            ALGORITHM_TIPS,
            ALGORITHM_TITLES,
        )
        self.inference = self._choice(
            menus.add_submenu("settings", f"Inference level of {self.letter}"),
            "inference",
            INFERENCE_TIPS,
        )
        widgets = self._badge, self.algorithm, QLabel("inference"), self.inference
        for index, widget in enumerate(widgets):
            self.tree.controls.insertWidget(index, widget)
        self.tree.controls.insertStretch(len(widgets), 1)

    def _choice(
        self, menu: QMenu, field: str, tips: dict[str, str], titles: dict[str, str] | None = None
    ) -> SettingPicker:
        def choose(value: Any) -> None:
            if value != getattr(self.session.settings, field):
                self.settings_chosen.emit(replace(self.session.settings, **{field: value}))

        choice = SettingPicker(self._frame.menus, menu, tips, choose, titles)
        choice.setAccessibleName(menu.menuAction().iconText())
        return choice

    def _titled_tree(self) -> QWidget:
        theme = self._frame.theme
        color = partial(side_color, theme, self._number)
        self.score = Headline(theme, self.session, self._titles, SCORE, color)
        self.score.hide()
        column = QVBoxLayout(box := QWidget())
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.score)
        column.addWidget(self.tree, 1)
        return box

    def _titles(self) -> list[str]:
        return [f"{self.letter}: {self.session.settings.algorithm}", self.letter]

    def _tabbed(self) -> QWidget:
        self.tabs, stack = QTabBar(drawBase=False, expanding=False), QStackedWidget()
        self.tabs.setObjectName("tabs")
        self.tabs.setAccessibleName(f"Lower panel of {self.letter}")
        self.tabs.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.tabs.setUsesScrollButtons(False)
        for panel in self.tabbed:
            self.tabs.addTab(panel.title)
            stack.addWidget(panel)
        self.tabs.currentChanged.connect(stack.setCurrentIndex)
        self.session.asked.connect(lambda: self.tabs.setCurrentIndex(len(self.tabbed) - 1))  # Why
        self.standing = QLabel(
            alignment=Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        )
        self.standing.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        row = QHBoxLayout()
        row.setContentsMargins(0, 0, 10, 0)
        row.addWidget(self.tabs)
        row.addWidget(self.standing, 1)
        column = QVBoxLayout(box := QWidget())
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(row)
        column.addWidget(stack, 1)
        return box

    def _show_settings(self) -> None:
        self.algorithm.show_value(self.session.settings.algorithm)
        self.inference.show_value(self.session.settings.inference)

    def _show_standing(self) -> None:
        self.standing.setText(f"{self.letter}: {standing_words(self.session.moment)}")

    def _dress(self) -> None:
        theme = self._frame.theme
        color, paper = side_color(theme, self._number).name(), theme.colors.background.name()
        fill, ink = (color, paper) if self.active else (paper, color)
        self._badge.setStyleSheet(
            f"QLabel {{ background: {fill}; color: {ink}; border: 2px solid {color};"
            " border-radius: 5px; padding: 0 3px; font-weight: bold; }"
        )
        self.standing.setStyleSheet(f"color: {color}; font-weight: bold;")
