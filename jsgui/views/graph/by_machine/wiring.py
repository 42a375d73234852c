"""Draws the open stretches, the arcs and the critical path among the rows of the machines."""

from collections import defaultdict
from collections.abc import Iterator

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPainterPath

from jsgui.state.session.focus import Focus
from jsgui.state.subject.machine_order import Arc, Stretch
from jsgui.views.common.theme import Theme, blend
from jsgui.views.graph.arc_filter import standing_out
from jsgui.views.graph.by_machine.choice import RowArcs
from jsgui.views.graph.by_machine.curves import along_row, arch, headroom
from jsgui.views.graph.by_machine.hops import Hops
from jsgui.views.graph.grid import Grid
from jsgui.views.graph.routes import Route
from jsgui.views.graph.scene import Kind, Scene
from jsgui.views.graph.strokes import (
    critical_band,
    draw_arches,
    draw_arcs,
    draw_band,
    draw_trays,
    fresh_band,
)


class RowWiring:
    """It paints the arcs in view, once."""

    def __init__(
        self, theme: Theme, grid: Grid, scene: Scene, choice: RowArcs, focus: Focus
    ) -> None:
        self._theme, self._grid, self._scene, self._choice = theme, grid, scene, choice
        self._focus, self._hops = focus, Hops(grid, scene.blocks)
        room = min(grid.cell_width - grid.box_width, grid.row_gap)
        self._size = max(0.5, min(1.0, room / (13 * theme.scale)))
        drawn = choice.drawn
        self.path_routes = self._routes(dict.fromkeys(drawn.path_arcs, True))
        self.routes = self._routes(
            {arc: kind not in (Kind.WANTED, Kind.SUPPOSED) for arc, kind in drawn.arcs.items()}
        )
        self.job_routes = self._routes(dict.fromkeys(choice.job_arcs, True))
        self._arches: list[tuple[Arc, QPainterPath]] = []

    def draw(self, painter: QPainter) -> None:
        theme, grid, drawn, focus = self._theme, self._grid, self._choice.drawn, self._focus
        stretches = ((row, each) for row in grid.rows for each in self._scene.order(row).stretches)
        draw_trays(painter, theme, [self._tray(row, stretch) for row, stretch in stretches])
        dimmed = bool(focus.lit or focus.spotlight.operations or focus.spotlight.arcs)
        self._draw_path(painter, dimmed)
        fresh = [self.routes[arc].path for arc in sorted(drawn.fresh) if arc in self.routes]
        draw_band(painter, theme, fresh, fresh_band(theme), self._size)
        self._draw_arches(painter)
        stands_out = standing_out(self._scene, focus, drawn)
        batches: dict[tuple[bool, Kind, bool], list[Route]] = defaultdict(list)
        for arc, route in self.routes.items():
            kind, forward = drawn.arcs[arc], stands_out(arc)
            dips = grid.column[arc[1]] != grid.column[arc[0]] + 1
            is_minor = dips and kind <= Kind.DEDUCED and arc not in drawn.fresh
            if kind <= Kind.EARLIER and not dips:
                # What is decided stays legible behind the evidence.
                kind, forward = Kind.NEXT if forward else Kind.EARLIER, True
            batches[forward, kind, is_minor].append(route)
        for (forward, kind, is_minor), routes in sorted(batches.items()):
            size = self._size * (0.66 if is_minor else 1)
            draw_arcs(painter, theme, kind, routes, size, not forward)
        draw_arcs(painter, theme, Kind.FOCUSED_JOB, list(self.job_routes.values()), self._size)

    def lines(self) -> Iterator[tuple[Arc, QPainterPath]]:
        """List every arc and open pair that is drawn."""
        for routes in (self.routes, self.job_routes, self.path_routes):
            yield from ((arc, route.path) for arc, route in routes.items())
        yield from self._arches

    def _routes(self, is_fixed: dict[Arc, bool]) -> dict[Arc, Route]:
        grid = self._grid
        return {
            arc: along_row(grid, arc, fixed)
            if grid.row[arc[0]] == grid.row[arc[1]]
            else self._hops.route(arc)
            for arc, fixed in is_fixed.items()
            if grid.shows(arc[0]) or grid.spans_view(*arc)
        }

    def _tray(self, machine: int, stretch: Stretch) -> QRectF:
        grid = self._grid
        pad = min(0.17 * (grid.cell_width - grid.box_width), 4 * grid.scale)
        line = grid.lines[machine]
        boxes = grid.box(line[stretch.places[0]]) | grid.box(line[stretch.places[-1]])
        tray = boxes.adjusted(-pad, -headroom(grid), pad, min(pad, grid.row_gap / 6))
        return tray & grid.area.adjusted(-20, -200, 20, 200)

    def _draw_path(self, painter: QPainter, dimmed: bool) -> None:
        """Only job arcs get an arrowhead, since the schedule merely chose the machines' order."""
        theme, row = self._theme, self._grid.row
        hops = [route for arc, route in self.path_routes.items() if row[arc[0]] != row[arc[1]]]
        color = critical_band(theme, dimmed)
        for block in self._scene.blocks if self._scene.path else ():
            if (plate := self._grid.around(block.operations)) is not None:
                painter.fillRect(plate, blend(color, theme.colors.background, 0.7))
        draw_band(
            painter,
            theme,
            [route.path for route in self.path_routes.values()],
            color,
            0.85 * self._size,
        )
        draw_arcs(painter, theme, Kind.CRITICAL_JOB, hops, self._size, dimmed)

    def _draw_arches(self, painter: QPainter) -> None:
        grid, choice = self._grid, self._choice
        widest: dict[int, int] = defaultdict(int)
        for first, second in (*choice.arches, *choice.lit_arches):
            row = grid.row[first]
            widest[row] = max(widest[row], grid.column[second] - grid.column[first])
        spotlight, lit_rows = self._focus.spotlight, {grid.row[each] for each in self._focus.lit}
        has_evidence = bool(spotlight.operations or spotlight.arcs)
        forward = {row for row in grid.rows if choice.drawn.machine in (None, row)} - lit_rows
        for pairs, width, fade in (
            ([p for p in choice.arches if has_evidence or grid.row[p[0]] not in forward], 1, 0.5),
            ([p for p in choice.arches if not has_evidence and grid.row[p[0]] in forward], 1, 0),
            (choice.lit_arches, 2, 0),
        ):
            paths = [arch(grid, pair, widest[grid.row[pair[0]]]) for pair in pairs]
            self._arches += zip(pairs, paths, strict=True)
            draw_arches(painter, self._theme, paths, width, fade)
