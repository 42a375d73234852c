"""The strip that says whose turn it is in You choose."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QFontMetrics
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QSizePolicy, QToolButton

from jsgui.solver.settings import ALGORITHMS
from jsgui.state.you_choose.node_counts import Counts
from jsgui.views.common.theme import Theme


class ChoiceBar(QFrame):
    """It has a button for each action that is enabled."""

    def __init__(self, theme: Theme, actions: Sequence[QAction]) -> None:
        super().__init__()
        self._theme = theme
        self.setObjectName("banner")
        self.setAccessibleName("You choose")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.label = QLabel(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 4, 12, 4)
        row.addWidget(self.label, 1)
        self.buttons = [QToolButton() for _ in actions]
        for button, action in zip(self.buttons, actions, strict=True):
            button.setDefaultAction(action)
            button.setAccessibleName(action.text().replace("&", ""))
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            row.addWidget(button)
        theme.changed.connect(self._restyle)
        self._restyle()
        self.hide()

    def say(self, html: str) -> None:
        self.label.setText(html)
        for button in self.buttons:
            button.setVisible(button.defaultAction().isEnabled())
        self.show()

    def _restyle(self) -> None:
        font = self._theme.font(14)
        self.label.setFont(font)
        # Two lines always, so that the panels do not jump from one step to the next.
        self.label.setMinimumHeight(2 * QFontMetrics(font).lineSpacing() + 2)
        for button in self.buttons:
            button.setFont(self._theme.font(13))
            button.setMinimumHeight(round(28 * self._theme.scale))


def score_table(own: Counts, counts: dict[str, Counts]) -> str:
    """Return a table of the person's counts beside each algorithm's."""

    def cell(found: Counts | None, count: str) -> str:
        if found is None:
            return "…"
        return f"{'' if found.finished else '≥ '}{getattr(found, count):,}"

    rows = [["<b>Proved. Nodes</b>", "<b>you</b>", *ALGORITHMS]]
    for count in ("expanded", "generated"):
        others = [cell(counts.get(name), count) for name in ALGORITHMS]
        rows.append([count, f"<b>{cell(own, count)}</b>", *others])
    start = "<td align=right style='padding-right: 22px; white-space: nowrap'>"
    body = "".join("<tr>" + "".join(start + text for text in row) for row in rows)
    return f"<table cellspacing=0>{body}</table>"
