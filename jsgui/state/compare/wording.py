"""A comparison in words."""

from jsgui.solver.codes import PRUNES
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.recording.record import Incumbent, Record
from jsgui.solver.recording.work_periods import fast_nodes
from jsgui.state.compare.comparison import SIDES
from jsgui.state.compare.first_difference import Cause, Parting, Records
from jsgui.state.compare.pace import Pace
from jsgui.state.tree.order import waiting_successors
from jsgui.state.words.moves import move_words
from jsgui.state.words.strategy import finder
from jsgui.state.words.terms import OUTCOME_WORDS, counted, seconds_words


def position_words(pace: Pace, position: float) -> str:
    if pace is Pace.TIME:
        return seconds_words(position)
    return f"step {position:,.0f}" if pace is Pace.VISITED else f"{position:,.0f} expanded"


def standing_words(moment: Moment) -> str:
    if moment.best is None:
        return "no schedule yet"
    best = moment.instance.time_text(moment.best)
    if moment.finished:
        fast = fast_nodes(moment.work_periods)
        unrecorded = f", and {fast:,} unrecorded" if fast else ""
        return f"{best} is optimal, {counted(moment.expanded, 'node')} expanded{unrecorded}"
    return f"best {best}, bound {moment.instance.time_text(moment.lower)}"


def parting_words(records: Records, parting: Parting) -> str:
    cause, step = parting.cause, parting.step
    if cause is Cause.NEVER:
        return "The searches never part: they visit the same nodes in the same order, to the end."
    if cause is Cause.UNRECORDED:
        return f"The searches agree for {counted(step - 1, 'step')}. No later node is recorded."
    deeds = "; ".join(
        f"{name} {_deed(record, parting, node)}"
        for name, record, node in zip(SIDES, records, parting.nodes, strict=True)
    )
    where = _node_words(*parting.nodes)
    if cause is not Cause.SCHEDULE:
        return f"The searches part in step {step:,}, at {where}. {deeds}."
    lead = f"part in step {step:,}, in the schedule of {where}"
    if parting.nodes[0] == 0:
        lead = "differ already in the root's schedule"
    return f"The searches {lead}, so they branch on different critical paths. {deeds}."


def _node_words(a: int, b: int) -> str:
    if a == b:
        return f"node {a:,}" if a else "the root"
    return f"node {a:,} of A, which is node {b:,} of B"


def _deed(record: Record, parting: Parting, node: int) -> str:
    """Say what one search does in the step that differs."""
    time = record.instance.time_text
    if parting.step > record.last_step:
        return "has finished its proof"
    if result := record.off_tree_result(parting.step):
        if isinstance(result, Incumbent):
            return f"finds a schedule of {time(result.makespan)} by {finder(result)}"
        return f"raises the bound to {time(result.lower)} beside the tree"
    if parting.cause is Cause.SCHEDULE:
        return f"builds one of {time(record.makespan(node))}"
    if parting.cause is Cause.FATE:
        outcome = record.outcome(node)
        return f"prunes it ({OUTCOME_WORDS[outcome]})" if outcome in PRUNES else "expands it"
    visited = record.step_node(parting.step)
    move = record.move(visited)
    if move is None:
        return "visits the root"
    words = move_words(record.instance, move)
    if record.parent(visited) != node:
        return f"has no successor left there, and backtracks to {words}"
    waiting = waiting_successors(Moment(record, Cursor(parting.step - 1)), node)
    if not record.strategy.order.scores_successors:
        is_next = visited == min(waiting)
        return f"takes {words}, next in Brucker's order" if is_next else f"takes {words}"
    bound, bounds = record.waiting_bound(visited), list(map(record.waiting_bound, waiting))
    if bound > min(bounds):
        return f"takes {words}"
    if (tied := bounds.count(bound)) > 1:
        return f"takes {words}, one of {tied} that tie for the least bound ({time(bound)})"
    return f"takes {words}, with the least bound ({time(bound)})"
