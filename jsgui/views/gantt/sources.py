"""Turns what was known at the cursor into a scene."""

from enum import Enum

from jsgui.problem.analysis import gap
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import NO_NODE, Outcome
from jsgui.solver.moment import Moment, Stage
from jsgui.solver.record import Origin
from jsgui.state.inspection import Inspection
from jsgui.views.common.words import OUTCOME_WORDS
from jsgui.views.gantt.scene import Scene

# The axis stays at the first schedule's length, up to this factor, so that gains can be seen.
MOST_SPARE_AXIS = 1.2


class Source(Enum):
    BEST = "Best so far"
    NODE = "This node"
    WORKBENCH = "What if"


def incumbent_scene(moment: Moment) -> Scene | None:
    """The best schedule at that moment. None before the first."""
    incumbent = moment.incumbent
    if incumbent is None:
        return None
    origin = {
        Origin.NODE: "" if incumbent.node == NO_NODE else f"built at node {incumbent.node}",
        Origin.TABU: "found by tabu search",
        Origin.GIVEN: "given at the start",
    }[incumbent.origin]
    title = "Optimal schedule" if moment.optimal else "Best so far"
    if incumbent.origin != Origin.NODE:
        title, origin = f"{title}, {origin}", ""
    details = (*_gap(incumbent.schedule, moment), origin, f"schedule no. {len(moment.incumbents)}")
    just_built = incumbent.origin == Origin.NODE and incumbent.step == moment.cursor.step
    return Scene(
        incumbent.schedule,
        title,
        tuple(filter(None, details)),
        lower=moment.lower,
        best=moment.best,
        horizon=_horizon(incumbent.schedule, moment),
        has_path=not just_built or moment.cursor.stage >= Stage.BLOCKS,
    )


def node_scene(inspection: Inspection) -> Scene | None:
    """The node's schedule, or else its parent's with the move. None for a root without one."""
    moment, node, move = inspection.moment, inspection.node, inspection.move
    own = inspection.schedule is not None
    schedule = inspection.schedule if own else inspection.parent_schedule
    if schedule is None:
        return None
    title, note = f"Node {node}", ""
    details = _gap(schedule, moment)
    if own:
        details = (f"node's bound {moment.instance.time_text(int(moment.bound(node)))}", *details)
    elif move is not None:
        title += ": its parent's schedule"
        note = f"Arrow: {move.words(moment.instance)}. {_why_no_schedule(inspection)}"
    return Scene(
        schedule,
        title,
        details,
        note,
        lower=moment.lower,
        best=moment.best,
        horizon=_horizon(schedule, moment),
        has_path=inspection.has_blocks or not own,
        move=None if own else move,
    )


def _why_no_schedule(inspection: Inspection) -> str:
    if inspection.outcome != Outcome.WAITING:
        return f"Pruned ({OUTCOME_WORDS[inspection.outcome]}), so it has none of its own."
    if inspection.node == inspection.moment.current:
        return "Its own is not built yet."
    return "Waiting, so it has none of its own yet."


def _gap(schedule: Schedule, moment: Moment) -> tuple[str, ...]:
    above = schedule.makespan - moment.lower
    share = gap(schedule.makespan, moment.lower)
    return (f"gap to the bound {moment.instance.time_text(above)} ({share:.1%})",) * (above > 0)


def _horizon(schedule: Schedule, moment: Moment) -> int:
    first = moment.incumbents[0].makespan if moment.incumbents else 0
    spare = min(first, int(MOST_SPARE_AXIS * schedule.makespan))
    return max(schedule.makespan, spare, moment.best or 0, moment.lower)
