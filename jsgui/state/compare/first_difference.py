"""What two searches of one instance have in common, and where that ends."""

from dataclasses import dataclass
from enum import Enum, auto

from jsgui.solver.codes import PRUNES
from jsgui.solver.recording.moment import Moment
from jsgui.solver.recording.record import Origin, Record
from jsgui.solver.strategy import Branching

Arcs = frozenset[tuple[int, int]]
Records = tuple[Record, Record]


def twin(record: Record, node: int, other: Moment) -> int | None:
    """Find the node of `other` that has the same arcs by the same moves from the root."""
    found = 0
    for each in record.ancestry(node)[1:]:
        wanted, operation = _branch(record, each), record.moved_operation(each)
        children = other.children(found)
        # A pair's move may name either of its operations.
        if record.strategy.branching is not Branching.PAIRS:
            children = children[other.record.moved_operation(children) == operation]
        same = [child for child in children.tolist() if _branch(other.record, child) == wanted]
        if not same:
            return None
        found = same[0]
    return found


class Cause(Enum):
    ORDER = auto()  # they visit different nodes
    FATE = auto()  # one prunes a node that the other expands
    SCHEDULE = auto()  # both expand a node, with another makespan or critical path
    OFF_TREE = auto()  # a step beside the tree, which the other does not take alike
    END = auto()  # one is finished, and the other is not
    NEVER = auto()
    UNRECORDED = auto()  # they agree as far as the memory cap lets one tell


@dataclass(frozen=True)
class Parting:
    cause: Cause
    step: int = 0  # the first that differs
    shown_step: int = 0  # where to stand to see why
    nodes: tuple[int, int] = (0, 0)  # twins: what to look at there


def find_parting(records: Records, steps: range, inherited: int = 0) -> Parting | None:
    """Look through `steps`, which each search has made unless it ended. All earlier ones agree.

    The first `inherited` steps are a saved run's, in which someone may have chosen the nodes.
    """
    a, b = records
    if steps.start > inherited and a.settings == b.settings and _given(a) == _given(b):
        return Parting(Cause.NEVER)
    return next(filter(None, (_compare_step(records, step) for step in steps)), None)


def _compare_step(records: Records, step: int) -> Parting | None:
    a, b = records
    ended = [step > record.last_step for record in records]
    if all(ended):
        return Parting(Cause.NEVER)
    if any(record.last_recorded_step < min(step, record.last_step) for record in records):
        return Parting(Cause.UNRECORDED, step)
    if any(ended):
        return Parting(Cause.END, step, step - 1, _fork(records, step))
    if a.off_tree_result(step) or b.off_tree_result(step):
        results = [
            (r.off_tree_result(step) is None, r.upper(step), r.lower_bounds[step]) for r in records
        ]
        nodes = a.step_node(step - 1), b.step_node(step - 1)
        return None if results[0] == results[1] else Parting(Cause.OFF_TREE, step, step, nodes)
    x, y = nodes = a.step_node(step), b.step_node(step)
    if _parent_step(a, x) != _parent_step(b, y) or _branch(a, x) != _branch(b, y):
        return Parting(Cause.ORDER, step, step - 1, _fork(records, step))
    pruned = a.outcome(x) in PRUNES
    if pruned != (b.outcome(y) in PRUNES):
        return Parting(Cause.FATE, step, step, nodes)
    if not pruned and _schedule(a, x) != _schedule(b, y):
        return Parting(Cause.SCHEDULE, step, step, nodes)
    return None


def _fork(records: Records, step: int) -> tuple[int, int]:
    """Return the deeper of the two nodes whose successor is visited in `step`, in both trees."""
    going_on = [record for record in records if step <= record.last_step]
    visited = max(_parent_step(record, record.step_node(step)) for record in going_on)
    return records[0].step_node(visited), records[1].step_node(visited)


def _parent_step(record: Record, node: int) -> int:
    # While two searches agree, the nodes that they visit in the same step are twins.
    return record.deciding_step(record.parent(node)) if node else 0


def _branch(record: Record, node: int) -> tuple[Arcs, Arcs]:
    """Return the arcs of the node's move, and all that it adds before any deduction."""
    move = record.move(node)
    own = frozenset(move.arcs if move else ())
    return own, own.union(*(each.arcs for each in record.inherited(node)))


def _schedule(record: Record, node: int) -> tuple[int, tuple[int, ...]]:
    return record.makespan(node), record.critical_path(node)


def _given(record: Record) -> list[int]:
    return [each.makespan for each in record.incumbents if each.origin == Origin.GIVEN]
