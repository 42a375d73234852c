"""Puts the nodes and the two bounds into the map's pyqtgraph scenes."""

import math
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QRectF

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.record import Origin
from jsgui.state.search_map.density import LEVELS, Grid
from jsgui.state.search_map.dots import Dots, Waits
from jsgui.views.common.theme import Theme, blend
from jsgui.views.search_map.layout import MapLayout
from jsgui.views.search_map.marks import cycle_shades, incumbent_mark, node_mark, shades

if TYPE_CHECKING:
    from jsgui.views.common.plot_scene import PlotScene

LEAST_ROW = 1.5  # pixels
BACK_TO_FRONT = (Outcome.WAITING, Outcome.LONG_PATH, Outcome.OVERLOADED, Outcome.OVERTAKEN)


def plot_nodes(scene: "PlotScene", theme: Theme, layout: MapLayout) -> None:
    survey = layout.survey
    if survey.is_empty:
        return
    if survey.grid is not None:
        _plot_density(scene, theme, layout, survey.grid)
    if survey.waits is not None and layout.is_large:
        _plot_waits(scene, theme, layout, survey.waits)
    _plot_bounds(scene, theme, layout)
    if survey.dots is not None:
        _plot_dots(scene, theme, layout, survey.dots)
    for origin in Origin:
        found = [each for each in layout.marks if each.origin == origin]
        xs = layout.viewport.position([each.step for each in found])
        mark = incumbent_mark(theme, origin, 14 if layout.is_large else 11)
        scene.points(origin, xs, [each.makespan for each in found], mark)


def plot_cycles(scene: "PlotScene", theme: Theme, layout: MapLayout) -> None:
    dots, grid = layout.survey.dots, layout.survey.grid
    if dots is not None:
        cycles = dots.only(dots.outcomes == Outcome.CYCLE)
        mark = node_mark(theme, Outcome.CYCLE, _dot_size(layout, dots))
        scene.points("cycles", *layout.lane_places(cycles), mark)
    elif grid is not None:
        columns, left, width = _columns(layout, grid)
        rows = round(layout.lane.area.height())
        heights = grid.cycles[columns] * rows / max(grid.cycles.max(), 1)
        cells = (np.arange(rows)[:, None] < heights).astype(np.uint8)
        scene.image("counts", cells, cycle_shades(theme), QRectF(left, 0, width, 1))


def _dot_size(layout: MapLayout, dots: Dots) -> int:
    if not layout.is_large:
        return 5
    return 11 if len(dots.nodes) < 150 else 8 if len(dots.nodes) < 900 else 6


def _columns(layout: MapLayout, grid: Grid) -> tuple[Ints, float, float]:
    """Return the grid's column for each column of pixels, and their left edge and width."""
    frame, viewport = layout.frame, layout.viewport
    last = min(layout.survey.last, layout.moment.step)
    ends = layout.x(np.array([layout.survey.first - 0.5, last + 0.5]))
    left, right = np.clip(ends, frame.area.left(), frame.area.right()).round()
    right = max(right, left + 1)
    steps = viewport.step(frame.position(np.arange(left, right) + 0.5)) + 0.5
    columns = np.clip((steps - grid.first) // grid.width, 0, len(grid.cells) - 1).astype(int)
    return columns, frame.position(left), frame.position(right) - frame.position(left)


def _plot_density(scene: "PlotScene", theme: Theme, layout: MapLayout, grid: Grid) -> None:
    columns, left, width = _columns(layout, grid)
    low = grid.level(layout.survey.low)
    high = max(min(grid.level(layout.survey.high) + 1, LEVELS - 1), low + 1)
    # A row thinner than a pixel could vanish, so levels share a row.
    pooled = math.ceil(LEAST_ROW * (high - low) / layout.frame.area.height())
    rows = math.ceil((high - low) / pooled)
    cells = np.zeros((rows, len(grid.cells)), np.uint8)
    for offset in range(pooled):
        levels = grid.cells[:, low + offset : high : pooled].T
        np.maximum(cells[: len(levels)], levels, out=cells[: len(levels)])
    box = QRectF(left, grid.base + low * grid.unit - 0.5, width, rows * pooled * grid.unit)
    scene.image("density", cells.take(columns, axis=1), shades(theme, cells), box)


def _plot_waits(scene: "PlotScene", theme: Theme, layout: MapLayout, waits: Waits) -> None:
    xs = layout.viewport.position(np.column_stack([waits.starts, waits.ends]).ravel())
    color = blend(theme.colors.faint, theme.colors.background, 0.45)
    scene.line(
        "waits", xs, np.repeat(waits.bounds, 2), theme.pen(color, 1 / theme.scale), pairs=True
    )


def _plot_dots(scene: "PlotScene", theme: Theme, layout: MapLayout, dots: Dots) -> None:
    position, size = layout.viewport.position, _dot_size(layout, dots)
    for outcome in BACK_TO_FRONT:
        these = dots.only(dots.outcomes == outcome)
        scene.points(
            outcome.name, position(these.steps), these.bounds, node_mark(theme, outcome, size)
        )
    visited = dots.only(np.isin(dots.outcomes, (Outcome.EXPANDED, Outcome.SOLVED)))
    visited = visited.only(np.argsort(visited.steps))
    xs = position(visited.steps)
    scene.line("way", xs, visited.bounds, theme.pen(theme.colors.accent), smooth=True)
    scene.points("visited", xs, visited.bounds, node_mark(theme, Outcome.EXPANDED, size))


def _plot_bounds(scene: "PlotScene", theme: Theme, layout: MapLayout) -> None:
    survey, position, colors = layout.survey, layout.viewport.position, theme.colors
    end = position(survey.last)
    scene.stairs(
        "lower", position(survey.lower.steps), survey.lower.values, end, theme.pen(colors.text, 2)
    )
    if survey.incumbents:
        steps = np.maximum([each.step for each in survey.incumbents], survey.first)
        values = [each.makespan for each in survey.incumbents]
        pen = theme.pen(colors.best, 3 if layout.is_large else 2)
        scene.stairs("best", position(steps), values, end, pen)
