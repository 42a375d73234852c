"""Turns what was known at the cursor into a scene."""

from enum import Enum

from jsgui.problem.analysis import gap
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Moment, Stage
from jsgui.state.editing.schedule_document import Draft
from jsgui.state.subject.paths import long_path
from jsgui.state.subject.subject import Subject
from jsgui.state.tree.nodes import Node
from jsgui.state.words.strategy import origin_words
from jsgui.state.words.terms import OUTCOME_WORDS, counted
from jsgui.views.gantt.scene import Scene, longer_or_shorter

# The axis stays at the first schedule's length, up to this factor, so that gains can be seen.
MOST_SPARE_AXIS = 1.03
SPARE_FOR_EDITS = 1.05


class Source(Enum):
    BEST = "Best so far"
    NODE = "This node"
    WHAT_IF = "What if"


def incumbent_scene(moment: Moment) -> Scene | None:
    """The best schedule at that moment. None before the first."""
    incumbent = moment.incumbent
    if incumbent is None:
        return None
    title = "Optimal schedule" if moment.optimal else "Best so far"
    details = (*_gap(incumbent.schedule, moment), f"schedule no. {len(moment.incumbents)}")
    just_built = incumbent.from_tree and incumbent.step == moment.cursor.step
    return Scene(
        incumbent.schedule,
        f"{title}, {origin_words(incumbent)}",
        details,
        lower=moment.lower,
        best=moment.best,
        horizon=_horizon(incumbent.schedule, moment),
        has_path=not just_built or moment.cursor.stage >= Stage.BLOCKS,
    )


def node_scene(subject: Subject, with_path: bool = True) -> Scene | None:
    """The node's schedule, or else its parent's with the move. None for a root without one."""
    moment, node, move = subject.moment, subject.node, subject.move
    own = subject.schedule is not None
    schedule = subject.schedule if own else subject.parent_schedule
    if schedule is None:
        return None
    title = f"{_whose(node)} schedule"
    details = _gap(schedule, moment)
    if own:
        details = (f"node's bound {moment.instance.time_text(int(moment.bound(node)))}",)
    elif move is not None:
        state, why = _without_schedule(subject)
        title, details = f"Node {node:,}{state}: its parent's schedule", (why,)
    path = long_path(subject) if with_path else None
    return Scene(
        schedule,
        title,
        details,
        lower=moment.lower,
        best=moment.best,
        horizon=max(_horizon(schedule, moment), path.length if path else 0),
        long_path=path,
        has_path=subject.has_blocks or not own,
        move=None if own else move,
        subject=subject,
    )


def pointed_scene(node: Node, parent_schedule: Schedule) -> Scene:
    """The move that leads to the node, on the schedule that it was found in."""
    moment = node.moment
    return Scene(
        parent_schedule,
        f"{_whose(node.parent or 0)} schedule, with the move to node {node.number:,}",
        lower=moment.lower,
        best=moment.best,
        horizon=_horizon(parent_schedule, moment),
        move=node.move,
        pointed=True,
    )


def draft_scene(draft: Draft, moment: Moment) -> Scene:
    schedule = draft.schedule
    title = f"What if: {draft.label}" if draft.edited else draft.label
    if draft.violations:
        verdict = f"not feasible: {counted(len(draft.violations), 'violation')}"
        return Scene(schedule, draft.label, verdict=verdict, violations=draft.violations)
    changes = []
    if draft.original is not None:
        changes.append(f"{longer_or_shorter(schedule, draft.original).lower()} before")
    # With room to spare, most edits leave the axis as it is.
    spare = int(SPARE_FOR_EDITS * (draft.original or schedule).makespan)
    return Scene(
        schedule,
        title,
        (*changes, *_gap(schedule, moment)),
        verdict="feasible",
        invitation="" if draft.edited else "drag a bar to try another order",
        lower=moment.lower,
        best=moment.best,
        horizon=max(spare, schedule.makespan, moment.best or 0, moment.lower),
    )


def _without_schedule(subject: Subject) -> tuple[str, str]:
    """The node's state, and why it has no schedule."""
    if subject.outcome != Outcome.WAITING:
        reason = OUTCOME_WORDS[subject.outcome]
        return ", pruned", f"A pruned node ({reason}) builds no schedule of its own."
    if subject.node == subject.moment.current:
        return "", "Its own schedule is not built yet."
    return ", waiting", "It builds its own schedule if it is visited."


def _whose(node: int) -> str:
    return f"Node {node:,}'s" if node else "The root's"


def _gap(schedule: Schedule, moment: Moment) -> tuple[str, ...]:
    above = schedule.makespan - moment.lower
    share = gap(schedule.makespan, moment.lower)
    return (f"gap to the bound {moment.instance.time_text(above)} ({share:.1%})",) * (above > 0)


def _horizon(schedule: Schedule, moment: Moment) -> int:
    first = moment.incumbents[0].makespan if moment.incumbents and not moment.optimal else 0
    spare = min(first, int(MOST_SPARE_AXIS * schedule.makespan))
    return max(schedule.makespan, spare, moment.best or 0, moment.lower)
