"""Draws the arcs among the rows of the jobs, with the source and the sink."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath

from jsgui.state.session.focus import Focus
from jsgui.state.subject.machine_order import Arc
from jsgui.views.common.theme import Theme
from jsgui.views.graph.arc_filter import DrawnArcs, standing_out
from jsgui.views.graph.grid import END_ROOM, Grid
from jsgui.views.graph.routes import Route, Router, fan, straight
from jsgui.views.graph.scene import Kind, Scene
from jsgui.views.graph.strokes import critical_band, draw_arcs, draw_band, fresh_band

MOST_ROUTES = 400  # whatever was asked for: more could not be read, nor drawn within a frame
MOST_LEAVING = 12  # arcs that run out of view; any more become stubs
MOST_ARROWHEADS = 150  # on job arcs, which all point one way


class Wiring:
    """It paints the arcs in view, once."""

    def __init__(
        self, theme: Theme, grid: Grid, scene: Scene, choice: DrawnArcs, focus: Focus
    ) -> None:
        self._theme, self._grid, self._scene, self._choice = theme, grid, scene, choice
        self._has_evidence = bool(focus.spotlight.operations or focus.spotlight.arcs)
        self._focus = focus
        self._size = max(0.5, min(1.0, grid.cell_height / (30 * theme.scale)))
        self.routes: dict[Arc, Route] = {}
        self.left_out = 0
        self._find_routes()

    def draw(self, painter: QPainter) -> None:
        theme, choice = self._theme, self._choice
        dimmed = self._has_evidence or choice.machine is not None
        for arcs, color in (
            (choice.path_arcs, critical_band(theme, dimmed, self._size)),
            (sorted(choice.fresh), fresh_band(theme)),
        ):
            paths = [self.routes[arc].path for arc in arcs if arc in self.routes]
            draw_band(painter, theme, paths, color, self._size**2)
        self._draw_jobs(painter)
        self._draw_ends(painter, dimmed)
        stands_out = standing_out(self._scene, self._focus, choice)
        batches: dict[tuple[bool, Kind], list[Route]] = defaultdict(list)
        for arc, kind in choice.arcs.items():
            if arc in self.routes:
                batches[stands_out(arc), kind].append(self.routes[arc])
        for (forward, kind), routes in sorted(batches.items()):
            draw_arcs(painter, theme, kind, routes, self._size, not forward)

    def lines(self) -> Iterator[tuple[Arc, QPainterPath]]:
        """List every arc and open pair that is drawn."""
        yield from ((arc, route.path) for arc, route in self.routes.items())
        grid = self._grid
        for arc in (pair for job in grid.rows for pair in pairwise(grid.shown_of(job))):
            yield arc, straight(*(QPointF(*grid.center(each)) for each in arc)).path

    def _find_routes(self) -> None:
        grid, choice = self._grid, self._choice
        router = Router(grid)
        ends_shown = {
            arc: grid.shows(arc[0]) + grid.shows(arc[1])
            for arc in (*choice.path_arcs, *choice.arcs)
        }
        far = {
            arc
            for arc, shown in ends_shown.items()
            if shown == 1 and abs(grid.row[arc[0]] - grid.row[arc[1]]) > max(len(grid.rows), 10)
        }
        on_path = set(choice.path_arcs)
        stubbed: set[tuple[int, bool, Kind | None]] = set()
        for arc, shown in ends_shown.items():
            if not shown:
                continue
            if len(self.routes) >= MOST_ROUTES and arc not in on_path:
                self.left_out += 1
            elif arc in far and len(far) > MOST_LEAVING:
                near, other = arc if grid.shows(arc[0]) else arc[::-1]
                stub = near, other > near, choice.arcs.get(arc)
                if stub not in stubbed or arc in on_path:
                    stubbed.add(stub)
                    self.routes[arc] = router.stub(arc)
            else:
                self.routes[arc] = router.route(arc)

    def _draw_jobs(self, painter: QPainter) -> None:
        """Draw one line for each job. The boxes then cover it in part."""
        grid, theme = self._grid, self._theme
        half, sink = grid.box_width / 2, grid.x(grid.counts[0] - 1)
        lines = [QLineF(grid.x(0), grid.y(job), sink + half, grid.y(job)) for job in grid.rows]
        painter.setPen(theme.pen(theme.colors.faint if self._size > 0.5 else theme.colors.grid))
        painter.drawLines(lines)
        targets = [each for job in grid.rows for each in grid.shown_of(job) if grid.column[each]]
        if len(targets) <= MOST_ARROWHEADS:
            tips = [QPointF(x - half, y) for x, y in map(grid.center, targets)]
            routes = [Route(QPainterPath(), tip, QPointF(1, 0)) for tip in tips]
            draw_arcs(painter, theme, Kind.JOB, routes, self._size)

    def _draw_ends(self, painter: QPainter, dimmed: bool) -> None:
        """The source and the sink stay level with the middle of the view."""
        grid, theme, path = self._grid, self._theme, self._scene.path
        radius, middle = 10 * theme.scale, grid.area.center().y()
        reach = END_ROOM * theme.scale - radius - 3
        source = QPointF(grid.x(-0.5) - reach, middle)
        sink = QPointF(grid.x(grid.counts[0] - 0.5) + reach, middle)
        first, last = (
            grid.x(0) - grid.box_width / 2,
            grid.x(grid.counts[0] - 1) + grid.box_width / 2,
        )
        beside = QPointF(radius, 0)
        starts = {job: fan(source + beside, QPointF(first, grid.y(job))) for job in grid.rows}
        ends = {job: fan(sink - beside, QPointF(last, grid.y(job))) for job in grid.rows}
        bands = []
        if path and grid.row[path[0]] in starts and grid.column[path[0]] == 0:
            bands.append(starts[grid.row[path[0]]].path)
        if path and (job := grid.row[path[-1]]) in ends:
            rest = straight(QPointF(*grid.center(path[-1])), ends[job].tip)
            bands += [ends[job].path, rest.path]
        draw_band(painter, theme, bands, critical_band(theme, dimmed, self._size), self._size**2)
        crowded = len(starts) > 20
        draw_arcs(painter, theme, Kind.JOB, list(starts.values()), self._size, crowded)
        pen = theme.pen(theme.colors.grid if crowded else theme.colors.faint)
        for route in ends.values():
            painter.strokePath(route.path, pen)
        painter.setFont(theme.font(12, bold=True))
        painter.setBrush(theme.colors.panel)
        for center, letter in ((source, "S"), (sink, "T")):
            circle = QRectF(center.x() - radius, middle - radius, 2 * radius, 2 * radius)
            painter.setPen(theme.pen(theme.colors.muted))
            painter.drawEllipse(circle)
            painter.setPen(theme.colors.text)
            painter.drawText(circle, Qt.AlignmentFlag.AlignCenter, letter)
