"""Draws the precedence matrix: a triangle of pairs, with the operations along its diagonal."""

import math
from collections import defaultdict

import numpy as np
from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter

from jsgui.state.subject.facts import Order
from jsgui.state.subject.precedence import Cause, Precedence
from jsgui.state.words.terms import counted
from jsgui.views.common.text import CENTRE, MIDDLE, RIGHT, write
from jsgui.views.common.theme import Theme
from jsgui.views.machine.pair_cells import LEAST_SIGN, draw_cells
from jsgui.views.machine.pair_grid import PairGrid

MARGIN, LINE, LEGEND_WIDTH, LONGEST_NAME = 8, 17, 112, 110  # pixels
CAUSE_WORDS = {
    Cause.MOVE: "by a move",
    Cause.INHERITED: "inherited",
    Cause.DEDUCED: "deduced",
    Cause.JOB: "by the job",
    Cause.IMPLIED: "implied",
    Cause.OPEN: "open",
}


def caption(pairs: Precedence) -> str:
    machine = pairs.subject.instance.machine_names[pairs.machine]
    decided = pairs.pair_count - pairs.open_count
    return f"{machine}: {decided:,} of {counted(pairs.pair_count, 'pair')} decided"


class PairDrawing:
    def __init__(self, theme: Theme, pairs: Precedence, grid: PairGrid, size: QSize) -> None:
        """It fits the grid to the size."""
        self._theme, self._pairs, self._grid = theme, pairs, grid
        self._instance, scale = pairs.subject.instance, theme.scale
        self._names = [self._instance.operation_name(each) for each in pairs.operations]
        margin, line = MARGIN * scale, LINE * scale
        longest = theme.measure(12, True)(max(self._names, key=len))
        self._name_width = min(longest + 4 * scale, LONGEST_NAME * scale, size.width() / 4)
        self._caption = QRectF(margin, 2 * scale, size.width() - 2 * margin, line)
        area = QRectF(0, 0, size.width() - margin, size.height() - margin / 2)
        area.setTop(self._caption.bottom() + line)
        area.setLeft(margin + self._name_width)
        # The legend stands in the empty corner under the diagonal, as far as that is free.
        legend_top = area.bottom() - (len(Cause) + 1) * line
        free = (legend_top - area.top()) / max(area.height(), 1) - 1 / len(self._names)
        needed = LEGEND_WIDTH * scale - max(free, 0) * min(area.width(), area.height())
        area.setLeft(area.left() + max(needed, 0))
        grid.place(area, len(self._names), scale)
        self._legend_bottom = area.bottom()

    def draw(self, painter: QPainter, lit: set[int]) -> None:
        theme, pairs = self._theme, self._pairs
        line = QRectF(self._caption)
        width = write(painter, theme, line, caption(pairs), pixels=13, bold=True)
        line.setLeft(line.left() + width + 10 * theme.scale)
        keys = "a row runs before a column", "row before column", ""
        write(painter, theme, line, *keys, pixels=11, color=theme.colors.muted)
        painter.save()
        painter.setClipRect(self._grid.area.adjusted(-2, -2, 2, 2), Qt.ClipOperation.IntersectClip)
        self._draw_pairs(painter)
        self._outline_news(painter)
        painter.restore()
        self._draw_row_names(painter, lit)
        self._draw_column_names(painter, lit)
        self._draw_legend(painter)

    def _draw_pairs(self, painter: QPainter) -> None:
        grid, pairs, batches = self._grid, self._pairs, defaultdict(list)
        has_signs = grid.box(0, 0).height() >= LEAST_SIGN
        for row in grid.rows:
            first = max(row + 1, grid.columns.start)
            part = row, slice(first, grid.columns.stop)
            looks = np.stack([pairs.cause[part], pairs.is_new[part], pairs.is_reversed[part]], 1)
            starts = np.ones(len(looks), bool)
            if not has_signs:  # equal neighbours are one box
                starts[1:] = (looks[1:] != looks[:-1]).any(axis=1)
            places = np.flatnonzero(starts).tolist()
            for start, end, look in zip(
                places, [*places[1:], len(looks)], looks[starts].tolist(), strict=False
            ):
                batches[tuple(look)].append(grid.box(row, first + start, end - start))
        for (cause, is_new, is_reversed), boxes in batches.items():
            draw_cells(painter, self._theme, Cause(cause), bool(is_new), boxes, bool(is_reversed))

    def _outline_news(self, painter: QPainter) -> None:
        """Outline the pair that was asked about, or else those of the deduction just made."""
        subject, place = self._pairs.subject, self._pairs.place
        arcs = subject.deduction.arcs if subject.deduction else ()
        if isinstance(fact := subject.selection.fact, Order):
            arcs = ((fact.before, fact.after),)
        painter.setPen(self._theme.pen(self._theme.colors.spotlight, 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for one, other in arcs:
            if one in place and other in place:
                painter.drawRect(self._grid.box(*sorted((place[one], place[other]))))

    def _draw_row_names(self, painter: QPainter, lit: set[int]) -> None:
        """Where rows are too thin to name them all, every few are named, and the lit ones."""
        grid, theme = self._grid, self._theme
        pixels = min(max(0.62 * grid.height / theme.scale, 10), 14)
        every = math.ceil((pixels + 1) * theme.scale / grid.height)
        chosen = [row for row in grid.rows if self._pairs.operations[row] in lit]
        for row in grid.rows:
            is_lit = row in chosen
            if not is_lit and (row % every or any(abs(row - each) < every for each in chosen)):
                continue
            box = grid.box(row, row)
            # A name that is taller than its row must clear the row above.
            clearance = 4 * theme.scale + (every - 1) / 2 * grid.width
            box.setRight(max(box.right() - clearance, grid.area.left() - 4 * theme.scale))
            box.setLeft(max(box.right() - self._name_width - grid.width, 0))
            is_in_view = grid.area.top() <= box.center().y() <= grid.area.bottom()
            if is_in_view and box.right() <= grid.area.right():
                name, ink = self._names[row], theme.colors.accent if is_lit else None
                write(
                    painter,
                    theme,
                    box,
                    name,
                    pixels=pixels,
                    bold=is_lit,
                    color=ink,
                    align=RIGHT,
                    elide=MIDDLE,
                )

    def _draw_column_names(self, painter: QPainter, lit: set[int]) -> None:
        """The columns are headed by their operations or jobs, if all of those fit."""
        grid, theme, instance = self._grid, self._theme, self._instance
        columns = [each for each in grid.columns if each > 0]
        operations = [self._pairs.operations[column] for column in columns]
        choices = (
            [self._names[column] for column in columns],
            [instance.job_names[instance.job[each]] for each in operations],
        )
        for names, pixels in ((each, pixels) for each in choices for pixels in (12, 11, 10)):
            if all(theme.measure(pixels)(name) <= grid.width - 3 for name in names):
                break
        else:
            return
        for column, operation, name in zip(columns, operations, names, strict=True):
            box = grid.box(0, column)
            box.setTop(self._caption.bottom())
            box.setHeight(LINE * theme.scale)
            ink = theme.colors.accent if operation in lit else theme.colors.muted
            if grid.area.left() - 1 <= box.left() and box.right() <= grid.area.right():
                write(painter, theme, box, name, pixels=pixels, color=ink, align=CENTRE)

    def _draw_legend(self, painter: QPainter) -> None:
        theme, pairs, scale = self._theme, self._pairs, self._theme.scale
        subject, line = pairs.subject, LINE * scale
        entries = [
            (cause, False, f"{count:,} {CAUSE_WORDS[cause]}")
            for cause, count in pairs.counts.items()
        ]
        if subject.move is None and Cause.MOVE in pairs.counts:
            entries[0] = Cause.MOVE, False, f"{pairs.counts[Cause.MOVE]:,} given"
        if pairs.is_new.any():
            entries.append((Cause(pairs.cause[pairs.is_new].min()), True, "solid: new here"))
        top = self._legend_bottom - len(entries) * line
        paper = QRectF(0, top, (MARGIN + LEGEND_WIDTH) * scale, len(entries) * line)
        if self._grid.rows.start or self._grid.columns.start:  # cells may have been panned there
            painter.fillRect(paper, theme.colors.background)
        for place, (cause, is_new, words) in enumerate(entries):
            sample = QRectF(MARGIN * scale, round(top + place * line), line - 2, line - 2)
            draw_cells(painter, theme, cause, is_new, [sample])
            box = QRectF(sample.right() + 4 * scale, sample.top(), LEGEND_WIDTH * scale, line - 2)
            write(painter, theme, box, words, pixels=11, color=theme.colors.muted)
