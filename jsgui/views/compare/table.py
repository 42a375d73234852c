"""Both searches' figures at the cursor."""

from PySide6.QtCore import QSize, Qt

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.work_periods import fast_nodes
from jsgui.solver.traversal import Traversal
from jsgui.state.compare.comparison import SIDES, Comparison
from jsgui.state.words.terms import OUTCOME_WORDS, seconds_words
from jsgui.views.common.table import REST, Cell, Column, Table, TableCanvas
from jsgui.views.common.theme import Theme
from jsgui.views.compare.colors import side_color

ROWS, WIDTH, ROW_HEIGHT, VALUE_WIDTH = 6, 610, 19, 56
NAMES_SHARE = 0.16  # of the width, for the names of the first group


class RaceTable(TableCanvas[int]):
    """The table has two groups of figures side by side."""

    def __init__(self, comparison: Comparison, theme: Theme) -> None:
        super().__init__(comparison.sessions[1], Table(theme, "Figures of both searches"))
        self._comparison = comparison
        self.table.gap = 20
        self.table.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.table.header.setSectionsClickable(False)  # the figures of a row have no order
        comparison.moved.connect(self.refresh_in_turn)
        comparison.runs_changed.connect(self.refresh)
        theme.changed.connect(self._resize)
        self._resize()

    def rows(self) -> list[tuple[str, str, str]]:
        """Each row has a name, then A's and B's value."""
        a, b = (_figures(each.moment, each.search.traversal) for each in self._comparison.sessions)
        return [(name, a[name], b[name]) for name in a]

    def fill(self) -> None:
        rows, fitting = self.rows(), self.height() // (ROWS + 1) / self.theme.scale
        self.table.row_height = self.table.title_height = min(fitting, 1.4 * ROW_HEIGHT)
        self.place_table(self.rect())
        so_far = self._group("So far", rows[:ROWS], NAMES_SHARE * self.width())
        self.table.show_rows(so_far + self._group("Pruned", rows[ROWS:], REST), range(ROWS))

    def _group(
        self, title: str, rows: list[tuple[str, str, str]], room: float
    ) -> list[Column[int]]:
        theme, (names, *values) = self.theme, zip(*rows, strict=True)
        cells = [Cell(name, color=theme.colors.muted) for name in names]
        columns = [Column[int](title, cells.__getitem__, width=room, color=theme.colors.text)]
        for side, texts in enumerate(values):
            width = max(VALUE_WIDTH * theme.scale, *map(theme.measure(12), texts))
            color = side_color(theme, side)
            columns.append(Column(SIDES[side], texts.__getitem__, "", True, width, color))
        return columns

    def _resize(self) -> None:
        self.setMinimumSize(QSize(WIDTH, (ROWS + 1) * ROW_HEIGHT + 6) * self.theme.scale)


def _figures(moment: Moment, traversal: Traversal) -> dict[str, str]:
    time, counts = moment.instance.time_text, traversal.tally(moment, 0)
    # Past the memory cap, the counts are those of the recorded part.
    more = "" if moment.recorded else "+"
    uncounted = (
        "+" if fast_nodes(moment.work_periods) or not (moment.recorded or moment.finished) else ""
    )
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
