"""Where the parts of the map lie, and what is under the pointer."""

import math
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.record import Incumbent
from jsgui.state.search_map.density import Density
from jsgui.state.search_map.dots import Dots, decided_in, dots_of
from jsgui.state.search_map.summary import Branch, branches
from jsgui.state.search_map.survey import Survey
from jsgui.state.search_map.viewport import LEAST_STEPS, Viewport
from jsgui.state.words.terms import seconds_words
from jsgui.views.common.plot_frame import Axis, PlotFrame
from jsgui.views.common.theme import Theme

WIDE = 640
LARGE_HEIGHT = 230  # below it the map has no summary, and a drag anywhere scrubs
MOST_DOTS, MOST_SMALL_DOTS = 2500, 400
ROW, AXIS_HEIGHT, TRACK_GAP, PADDING, REACH = 22, 20, 4, 8, 7


class MapLayout:
    """A large map has, from the top, a summary, key, branches, cycles, plot and track.

    A small map has the last three.
    """

    def __init__(
        self, theme: Theme, size: QSize, moment: Moment, viewport: Viewport, density: Density
    ) -> None:
        self.moment, self.viewport, self._scale = moment, viewport, theme.scale
        scale, width, instance = theme.scale, size.width(), moment.instance
        self.is_large = size.height() >= LARGE_HEIGHT * scale
        self.is_wide = width >= WIDE * scale
        digits = "0" * (len(str(instance.duration.sum())) + bool(instance.decimals))
        left = round(theme.measure(11)(digits) + 12 * scale)
        label = f"{'lower bound' if self.is_wide else 'optimum'} {digits}"
        right = width - theme.measure(12, bold=True)(label)
        inner = max(round(right - 10 * scale) - left, 40)
        row, key_gap, lane_gap = (round(ROW * scale), 4 * scale, 3) if self.is_large else (0, 0, 0)
        self.summary_row = QRectF(8 * scale, 3 * scale, width - 16 * scale, row)
        self.key_row = self.summary_row.translated(0, row)
        self.branch_row = QRectF(left, round(self.key_row.bottom() + key_gap), inner, row)
        lane_height = round(min(size.height() / 13, 44 * scale) if self.is_large else 7 * scale)
        lane = QRectF(left, self.branch_row.bottom() + lane_gap, inner, lane_height)
        self.track = round(size.height() - AXIS_HEIGHT * scale)
        top = lane.bottom() + round((4 if self.is_large else 1) * scale)
        area = QRectF(left, top, inner, max(self.track - round(TRACK_GAP * scale) - top, 10))

        most_dots = MOST_DOTS if self.is_large else MOST_SMALL_DOTS
        self.survey = survey = Survey(
            moment, viewport, density, most_dots, inner * 2 // (3 if self.is_large else 5)
        )
        first, last = viewport.span
        beside = (last - first) * PADDING * scale / max(inner - 2 * PADDING * scale, 1)
        words = (seconds_words, 1e-6) if viewport.in_seconds else ("{:,.0f}".format, 1)
        across = Axis(first - beside, last + beside, *words)
        beyond = (survey.high - survey.low) * (7 if self.is_large else 5) * scale / area.height()
        up = Axis(
            survey.low - beyond,
            survey.high + beyond,
            lambda ticks: instance.time_text(round(ticks)),
            ruled=survey.waits is None,  # a grid would look like waiting nodes
        )
        self.frame = PlotFrame(area, across, up)
        self.lane = PlotFrame(lane, Axis(across.low, across.high), Axis(0, 1))
        self.cursor_x = float(self.x(moment.cursor.step))
        self.end_x = min(max(self.cursor_x, area.left()), area.right())
        self.branches = branches(moment, *viewport.steps) if self.is_large else []
        self.marks = self._spaced_incumbents()

    def x(self, steps: Any) -> Any:
        return self.frame.x(self.viewport.position(steps))

    def step_at(self, x: float) -> int:
        return self.viewport.nearest_step(self.frame.position(x))

    def lane_places(self, cycles: Dots) -> tuple[Ints, Ints]:
        """Return positions, and heights from 0 to 1. The cycles of one step form a heap."""
        order = np.argsort(cycles.steps, kind="stable")
        steps, ranks = cycles.steps[order], np.empty(len(order), np.int64)
        ranks[order] = np.arange(len(order)) - np.searchsorted(steps, steps)
        sizes = np.searchsorted(steps, cycles.steps, "right") - np.searchsorted(steps, cycles.steps)
        (first, last), area, pitch = self.viewport.steps, self.lane.area, 9 * self._scale
        step_width = area.width() / (max(last - first, LEAST_STEPS) + 1)
        abreast = np.minimum(max(int(0.85 * step_width / pitch), 1), sizes)
        rows, across = np.divmod(ranks, abreast)
        steps = cycles.steps + (across + 1 - abreast) * pitch / step_width
        edge = min(0.6 * pitch / area.height(), 0.5)
        rise = min(pitch / area.height(), (1 - 2 * edge) / max(rows.max(initial=0), 1))
        return self.viewport.position(steps), edge + rise * rows

    def place_of(self, node: int) -> QPointF | None:
        """A node whose step is out of view has no place. One above the map is at its top."""
        dots = self.survey.dots
        if dots is None or node not in dots.nodes:
            dots = dots_of(self.moment, np.array([node]))
        [[x], [y]] = (each[dots.nodes == node] for each in self._places(dots))
        if dots.outcomes[dots.nodes == node] != Outcome.CYCLE:
            y = min(max(y, self.frame.area.top()), self.frame.area.bottom())
        return QPointF(x, y) if self.frame.area.left() <= x <= self.frame.area.right() else None

    def node_at(self, at: QPointF) -> int | None:
        dots, reach = self.survey.dots, REACH * self._scale
        if self.survey.grid is not None:
            dots = decided_in(
                self.moment, self.step_at(at.x() - reach), self.step_at(at.x() + reach)
            )
        if dots is None or not self.lane.area.united(self.frame.area).contains(at):
            return None
        dots = dots.only((dots.outcomes == Outcome.CYCLE) == (at.y() < self.frame.area.top()))
        xs, ys = self._places(dots)
        if self.survey.grid is not None and at.y() < self.frame.area.top():
            ys = np.full(len(xs), at.y())  # the lane then shows only how many there are
        distances = np.hypot(xs - at.x(), ys - at.y())
        return int(dots.nodes[distances.argmin()]) if (distances <= reach).any() else None

    def incumbent_place(self, incumbent: Incumbent) -> QPointF:
        return QPointF(float(self.x(incumbent.step)), self.frame.y(incumbent.makespan))

    def incumbent_at(self, at: QPointF) -> Incumbent | None:
        def distance(each: Incumbent) -> float:
            return QLineF(at, self.incumbent_place(each)).length()

        nearest = min(self.marks, key=distance, default=None)
        return nearest if nearest and distance(nearest) <= REACH * self._scale else None

    def branch_box(self, branch: Branch) -> QRectF:
        left, right = self.x(np.array([branch.first - 0.5, branch.last + 0.5])).tolist()
        row = self.branch_row
        return QRectF(left, row.top(), right - left, row.height()).intersected(row)

    def branch_at(self, at: QPointF) -> Branch | None:
        return next((each for each in self.branches if self.branch_box(each).contains(at)), None)

    def pick(self, at: QPointF) -> int | None:
        """Return the node that a click would select."""
        if self.is_on_track(at):
            return None
        if (found := self.incumbent_at(at)) and 0 <= found.node < self.moment.node_count:
            return found.node
        return branch.node if (branch := self.branch_at(at)) else self.node_at(at)

    def is_on_track(self, at: QPointF) -> bool:
        """A small map is all track."""
        return not self.is_large or at.y() > self.frame.area.bottom()

    def _places(self, dots: Dots) -> tuple[Ints, Ints]:
        xs, ys = self.x(dots.steps), self.frame.y(dots.bounds)
        cyclic = dots.outcomes == Outcome.CYCLE
        positions, heights = self.lane_places(dots.only(cyclic))
        xs[cyclic], ys[cyclic] = self.lane.x(positions), self.lane.y(heights)
        return xs, ys

    def _spaced_incumbents(self) -> list[Incumbent]:
        """Keep only the best of any marks that would cover each other."""
        kept, latest = [], QPointF(math.inf, 0)
        for each in () if self.survey.is_empty else reversed(self.survey.incumbents):
            place = self.incumbent_place(each)
            if (
                self.frame.area.contains(place)
                and (latest - place).manhattanLength() >= 8 * self._scale
            ):
                kept.append(each)
                latest = place
        return kept[::-1]
