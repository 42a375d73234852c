"""Chooses the arcs to draw, so that the graph never becomes a hairball."""

from collections.abc import Callable, Container, Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import pairwise

from jsgui.state.session.focus import Focus
from jsgui.state.subject.machine_order import Arc
from jsgui.views.graph.scene import Kind, Scene

SMALL = 40  # operations: up to here, everything is drawn
MEDIUM = 400  # operations: up to here, it is worth looking whether all new arcs would fit
MOST_ARCS = 30  # of one group, unasked
MOST_OPEN = 45  # on the machine in focus: all pairs of ten operations


class Detail(StrEnum):
    AUTOMATIC = "Automatic"
    NEW = "New at this node"
    FIXED = "All fixed"
    ALL = "Fixed and open"


@dataclass(frozen=True)
class Note:
    """A note tells the user which arcs are left out."""

    fact: str = ""
    hint: str = ""  # how to see it, which a figure does not say


@dataclass
class DrawnArcs:
    arcs: dict[Arc, Kind] = field(default_factory=dict)  # the first get the best lanes
    path_arcs: list[Arc] = field(default_factory=list)
    fresh: set[Arc] = field(default_factory=set)  # of the deduction just made
    machine: int | None = None  # in focus
    note: Note = Note()

    def add(self, arcs: Iterable[tuple[Arc, Kind]]) -> None:
        for arc, kind in arcs:
            # A wanted arc already stands for its open pair.
            if kind != Kind.OPEN or arc[::-1] not in self.arcs:
                self.arcs.setdefault(arc, kind)


def machine_in_focus(scene: Scene, focus: Focus) -> int | None:
    machine = scene.instance.machine
    if focus.hovered is not None:
        return int(machine[focus.hovered])
    if focus.machine is not None:
        return focus.machine
    return focus.spotlight.machine if focus.picked is None else int(machine[focus.picked])


def standing_out(scene: Scene, focus: Focus, choice: DrawnArcs) -> Callable[[Arc], bool]:
    """Return a test of whether an arc stands out, or recedes behind the claim or the focus."""
    sources: Container[int] = range(scene.instance.operation_count)
    if (focus.spotlight.operations or focus.spotlight.arcs) and focus.hovered is None:
        sources = ()
    elif choice.machine is not None:
        sources = set(scene.instance.on_machine[choice.machine].tolist())
    return lambda arc: arc[0] in sources or arc in choice.fresh or choice.arcs[arc] >= Kind.WANTED


def news(scene: Scene, focus: Focus) -> DrawnArcs:
    """Choose the arcs that are always drawn: the claim's, the move's, the newest and the path's."""
    choice = DrawnArcs(path_arcs=list(pairwise(scene.path)), machine=machine_in_focus(scene, focus))
    choice.add(
        (arc, Kind.EVIDENCE if scene.is_fixed(*arc) else Kind.SUPPOSED)
        for arc in focus.spotlight.arcs
    )
    if named := scene.subject and scene.subject.named_move:
        choice.add((arc, Kind.WANTED) for arc in named.arcs)
    choice.add(scene.move_arcs.items())
    if scene.deduction:
        choice.fresh = set(scene.deduction.arcs)
        kind = Kind.__members__.get(scene.deduction.rule.name, Kind.DEDUCED)
        choice.add((arc, kind) for arc in scene.deduction.arcs)
    return choice


def choose(scene: Scene, focus: Focus, detail: Detail, roomy: bool = True) -> DrawnArcs:
    """Choose the arcs for the graph whose rows are jobs."""
    is_bare = not (scene.path or scene.move)  # then the open pairs are all that there is to see
    if (
        detail == Detail.AUTOMATIC
        and (roomy or is_bare)
        and scene.instance.operation_count <= SMALL
    ):
        detail = Detail.ALL
    choice = news(scene, focus)
    choice.note = _add_fixed(choice, scene, detail, MOST_ARCS if roomy else MOST_ARCS // 3)
    if detail == Detail.ALL:
        for order in map(scene.order, range(scene.instance.machine_count)):
            if order.open_count <= MOST_OPEN:
                choice.add(_downwards(order.open_pairs()))
            else:
                choice.note = Note("not all open pairs", "hover for them")
    if choice.machine is not None:
        _add_machine(choice, scene, focus, choice.machine)
    return choice


def _downwards(pairs: Iterable[Arc]) -> list[tuple[Arc, Kind]]:
    """Each open pair gets one direction, so that it keeps its line from node to node."""
    return sorted(((min(pair), max(pair)), Kind.OPEN) for pair in pairs)


def _between_jobs(scene: Scene, machine: int) -> list[tuple[Arc, Kind]]:
    """List the fixed arcs between two jobs, as a job's row already shows its own order."""
    return [(arc, kind) for arc, kind in scene.fixed_arcs(machine).items() if kind != Kind.JOB]


def _add_fixed(choice: DrawnArcs, scene: Scene, detail: Detail, most: int) -> Note:
    instance = scene.instance
    automatic = detail == Detail.AUTOMATIC
    if detail in (Detail.FIXED, Detail.ALL):
        for machine in range(instance.machine_count):
            choice.add(_between_jobs(scene, machine))
        return Note()
    some = Note("not all arcs", "hover for a machine's")
    if automatic and instance.operation_count > MEDIUM:
        return some
    new = [
        (arc, kind)
        for machine in scene.changed_machines
        for arc, kind in scene.fixed_arcs(machine).items()
        if kind > Kind.EARLIER
    ]
    if automatic and len(new) > most:
        choice.add((arc, kind) for arc, kind in new if kind != Kind.DEDUCED)
        return some
    choice.add(new)
    return Note("new arcs only", "hover for the rest")


def _add_machine(choice: DrawnArcs, scene: Scene, focus: Focus, machine: int) -> None:
    instance, order = scene.instance, scene.order(machine)
    lit = [each for each in sorted(focus.lit) if instance.machine[each] == machine]
    fixed = _between_jobs(scene, machine)
    all_fixed, all_open = len(fixed) <= 2 * MOST_OPEN, order.open_count <= MOST_OPEN
    choice.add((arc, kind) for arc, kind in fixed if all_fixed or set(arc) & set(lit))
    name = instance.machine_names[machine]
    choice.note = Note(f"{name} in focus")
    if not (all_fixed and all_open):
        choice.note = Note(f"not all arcs of {name}", "hover for an operation's")
    pairs = order.open_pairs() if all_open else [p for o in lit for p in order.open_pairs_of(o)]
    choice.add(_downwards(pairs))
