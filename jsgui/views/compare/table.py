"""Both searches' figures at the cursor."""

from PySide6.QtCore import QLineF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.work_periods import fast_nodes
from jsgui.state.compare.comparison import SIDES, Comparison
from jsgui.state.tree.subtrees import Census
from jsgui.state.words.terms import OUTCOME_WORDS, seconds_words
from jsgui.views.common.canvas import Canvas
from jsgui.views.common.theme import Theme
from jsgui.views.compare.colors import side_color

Row = tuple[str, str, str]
ROWS, WIDTH, ROW_HEIGHT, VALUE_WIDTH, MARGIN = 6, 610, 19, 76, 10
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class RaceTable(Canvas):
    def __init__(self, comparison: Comparison, theme: Theme) -> None:
        super().__init__(theme, "Figures of both searches")
        self._comparison = comparison
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        comparison.moved.connect(self._repaint_in_turn)
        comparison.runs_changed.connect(self.update)
        theme.changed.connect(self._resize)
        self._resize()

    def rows(self) -> list[Row]:
        """A name, then A's and B's value."""
        a, b = (_figures(each.moment, each.census) for each in self._comparison.sessions)
        return [(name, a[name], b[name]) for name in a]

    def draw(self, painter: QPainter) -> None:
        rows, scale = self.rows(), self.theme.scale
        self.setAccessibleDescription("; ".join(f"{name}: A {a}, B {b}" for name, a, b in rows))
        split, margin = self.width() * 0.47, MARGIN * scale
        self._draw_group(painter, "So far", rows[:ROWS], margin, split - margin)
        self._draw_group(painter, "Pruned", rows[ROWS:], split + margin, self.width() - margin)

    def _draw_group(
        self, painter: QPainter, title: str, rows: list[Row], left: float, right: float
    ) -> None:
        theme, value = self.theme, VALUE_WIDTH * self.theme.scale
        height = min((self.height() - 6) / (ROWS + 1), 1.4 * ROW_HEIGHT * theme.scale)
        for index, (name, *values) in enumerate([(title, *SIDES), *rows]):
            line = QRectF(left, 3 + index * height, right - left, height)
            painter.setPen(theme.pen(theme.colors.grid))
            if index < len(rows):
                y = round(line.bottom()) - 0.5
                painter.drawLine(QLineF(left, y, right, y))
            painter.setFont(theme.font(12, bold=index == 0))
            painter.setPen(theme.colors.muted if index else theme.colors.text)
            painter.drawText(line, LEFT, name)
            for side, text in enumerate(values):
                painter.setPen(theme.colors.text if index else side_color(theme, side))
                painter.drawText(line.adjusted(0, 0, (side - 1) * value, 0), RIGHT, text)

    def _repaint_in_turn(self) -> None:
        self._comparison.sessions[1].repaints.ask(self, self.update)

    def _resize(self) -> None:
        self.setMinimumSize(QSize(WIDTH, (ROWS + 1) * ROW_HEIGHT + 6) * self.theme.scale)


def _figures(moment: Moment, census: Census) -> dict[str, str]:
    time, counts = moment.instance.time_text, census.tally(moment, 0)
    # Past the memory cap, the counts are those of the recorded part.
    more = "" if moment.recorded else "+"
    uncounted = "+" if fast_nodes(moment.work_periods) else more * (not moment.finished)
    pruned = {OUTCOME_WORDS[reason].capitalize(): counts[reason] for reason in PRUNES}
    pruned["All pruned"] = sum(pruned.values())
    return {
        "Best": "–" if moment.best is None else time(moment.best),
        "Bound": time(moment.lower),
        "Incumbents": f"{len(moment.incumbents):,}",
        "Search time": seconds_words(moment.record.seconds_at(moment.cursor.step)),
        "Expanded": f"{moment.expanded:,}{uncounted}",
        "Nodes": f"{moment.generated:,}{uncounted}",
        **{name: f"{count:,}{more}" for name, count in pruned.items()},
        "Still waiting": f"{counts[Outcome.WAITING]:,}" if moment.recorded else "–",
    }
