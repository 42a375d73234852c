"""Chooses what each row in view shows of its fixed arcs and open pairs."""

from dataclasses import dataclass, field
from itertools import pairwise

from jsgui.state.session.focus import Focus
from jsgui.state.subject.machine_order import Arc
from jsgui.views.graph.arc_filter import MOST_OPEN, Detail, DrawnArcs, Note, news
from jsgui.views.graph.by_machine.curves import has_room_for_words
from jsgui.views.graph.grid import Grid
from jsgui.views.graph.scene import Kind, Scene

PIXELS_AN_ARCH = 1.5  # of the gap between rows: with less, a stretch's arches run together
MOST_ARCHES = 21  # over one stretch, unasked
MOST_DIPS = 25  # fixed arcs under one row, unasked: ten operations never need more
MOST_ASKED = 90
MOST_NEW = 12  # new arcs that are drawn even though the stretches imply them
LEAST_GAP = 9  # between rows, in pixels: less has no room for curves


@dataclass
class RowArcs:
    drawn: DrawnArcs
    arches: list[Arc] = field(default_factory=list)
    lit_arches: list[Arc] = field(default_factory=list)
    job_arcs: list[Arc] = field(default_factory=list)  # of the jobs in focus
    left_out: int = 0  # fixed arcs that nothing drawn implies


def choose_by_machine(scene: Scene, focus: Focus, detail: Detail, grid: Grid) -> RowArcs:
    choice = RowArcs(news(scene, focus))
    for machine in grid.rows:
        _add_fixed(choice, scene, focus, detail, grid, machine)
        _add_open(choice, scene, focus, detail, grid, machine)
    for job in sorted({int(scene.instance.job[each]) for each in focus.lit}):
        choice.job_arcs += pairwise(range(*scene.instance.job_start[job : job + 2]))
    if detail == Detail.NEW:
        choice.drawn.note = Note("new arcs only")
    elif choice.left_out:
        choice.drawn.note = Note(f"{choice.left_out:,} arcs left out", "hover for them")
    return choice


def _add_fixed(
    choice: RowArcs, scene: Scene, focus: Focus, detail: Detail, grid: Grid, machine: int
) -> None:
    """An arc from one stretch to another says no more than the straight arrow between them."""
    order, column, drawn = scene.order(machine), grid.column, choice.drawn
    end_of = {place: each.places.stop for each in order.stretches for place in each.places}
    asked = detail in (Detail.FIXED, Detail.ALL) or machine == focus.machine
    few_new = detail == Detail.NEW or scene.new_arc_count <= MOST_NEW
    dips, lit = [], focus.lit
    for arc, kind in scene.fixed_arcs(machine).items():
        first, second = column[arc[0]], column[arc[1]]
        is_new = kind > Kind.EARLIER
        if first not in grid.columns and not grid.spans_view(*arc):
            continue
        if detail == Detail.NEW and not is_new:
            continue
        if second <= first + 1 or kind > Kind.DEDUCED or not lit.isdisjoint(arc):
            drawn.arcs.setdefault(arc, kind)
        elif asked or (is_new and few_new) or second < end_of.get(first, 0):
            dips.append((arc, kind))
    has_room = grid.row_gap >= LEAST_GAP * grid.scale
    if len(dips) <= (MOST_ASKED if asked else MOST_DIPS * has_room):
        drawn.add(dips)
    else:
        choice.left_out += sum(arc not in drawn.arcs for arc, _ in dips)


def _add_open(
    choice: RowArcs, scene: Scene, focus: Focus, detail: Detail, grid: Grid, machine: int
) -> None:
    order = scene.order(machine)
    lit = [each for each in sorted(focus.lit) if grid.row[each] == machine]
    choice.lit_arches += [pair for each in lit for pair in order.open_pairs_of(each)[:MOST_ASKED]]
    asked = detail == Detail.ALL or machine == focus.machine
    unasked = detail == Detail.AUTOMATIC and grid.row_gap >= LEAST_GAP * grid.scale
    most: float = MOST_ARCHES
    if has_room_for_words(grid):
        most = min(most, grid.row_gap / (PIXELS_AN_ARCH * grid.scale))
    for stretch in order.stretches:
        places = stretch.places
        if places.stop <= grid.columns.start or places.start >= grid.columns.stop:
            continue
        # A bare tray says more than all the arches of four or more operations.
        telling = stretch.open_count <= (3 if stretch.is_free else most)
        if (asked and stretch.open_count <= MOST_OPEN) or (unasked and telling):
            choice.arches += order.open_pairs(places)
