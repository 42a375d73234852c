"""The places within a step of the search where stepping by detail stops."""

from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor, Stage, frontier
from jsgui.solver.recording.record import Record


def visited_node(record: Record, step: int) -> int | None:
    """The start, a step beside the tree and a step past the memory cap have none."""
    unrecorded = record.last_recorded_step < step <= record.last_step
    if step == 0 or unrecorded or record.off_tree_result(step) is not None:
        return None
    return record.step_node(step)


def evaluated_node(record: Record, step: int) -> int | None:
    """Return the node whose deductions belong to the step. An overtaken node is not evaluated."""
    node = visited_node(record, step)
    return None if node is None or record.outcome(node) == Outcome.OVERTAKEN else node


def details(record: Record, step: int, deductions: int) -> list[Cursor]:
    """List every stop of a step that the record can show, in order."""
    node = visited_node(record, step)
    if node is None:
        return [Cursor(step)]
    stops = [(Stage.ARRIVED, 0)]
    stops += [(Stage.DEDUCING, count + 1) for count in range(deductions)]
    stops += [(Stage.EVALUATED, 0)]
    if record.outcome(node) in (Outcome.EXPANDED, Outcome.SOLVED):
        successors = record.successor_count(node)
        stops += [(Stage.SCHEDULED, 0), (Stage.BLOCKS, 0)]
        stops += [(Stage.GENERATING, count + 1) for count in range(successors)]
        if successors and record.strategy.order.scores_successors:
            stops += [(Stage.SORTED, 0)]
    cursors, latest = [Cursor(step, *stop) for stop in (*stops, (Stage.DONE, 0))], frontier(record)
    return [cursor for cursor in cursors if cursor <= latest]
