"""Takes a schedule along when its instance is edited."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from jsgui.problem.analysis import needless_wait
from jsgui.problem.instance import Instance
from jsgui.problem.resequence import repair
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import Kind, Placement, check_placements
from jsgui.state.editing.draft import Draft


def carried(drafts: Sequence[Draft], instance: Instance) -> list[Draft]:
    """A feasible draft keeps its orders and is retimed. An infeasible one is checked anew.

    Back on an instance that it came from, it is again exactly what it was.
    """
    matches = _matches(drafts[0].schedule.instance, instance) if drafts else {}
    return [_carried(draft, instance, matches) for draft in drafts]


def _carried(draft: Draft, instance: Instance, matches: dict[int, int]) -> Draft:
    earlier: Draft | None = draft
    while (earlier := earlier and earlier.carried_from) is not None:
        if earlier.schedule.instance == instance:
            return replace(earlier, schedule=Schedule(instance, earlier.schedule.start))
    old = draft.schedule
    starts = (old.start * instance.scale // old.instance.scale).tolist()
    if draft.violations:
        absent = {each.operations[0] for each in draft.violations if each.kind == Kind.MISSING}
        placed = {
            new: Placement(starts[each]) for each, new in matches.items() if each not in absent
        }
        checked = check_placements(instance, placed)
        return Draft(checked.schedule, checked.violations, draft.label, carried_from=draft)
    # A plan with gaps means them, so nothing in it starts earlier than it did.
    has_gaps = needless_wait(old).any()
    least = {new: starts[each] for each, new in matches.items()} if has_gaps else {}
    schedule = _timed(instance, _order(old, instance, matches), least)
    return Draft(schedule, (), draft.label, draft.edited, carried_from=draft)


def _order(old: Schedule, instance: Instance, matches: dict[int, int]) -> list[int]:
    """Keep the old order as far as the jobs allow. A new step follows the one before it."""
    spacing, place = int(instance.duration.sum()) + 1, old.order.argsort().tolist()
    placed = {new: Placement(spacing * place[each]) for each, new in matches.items()}
    order: list[int] = repair(check_placements(instance, placed).schedule).order.tolist()
    return order


def _timed(instance: Instance, order: list[int], least: dict[int, int]) -> Schedule:
    job, machine, duration = instance.job, instance.machine, instance.duration.tolist()
    job_free, machine_free = [0] * instance.job_count, [0] * instance.machine_count
    start = [0] * len(order)
    for each in order:
        start[each] = max(least.get(each, 0), job_free[job[each]], machine_free[machine[each]])
        job_free[job[each]] = machine_free[machine[each]] = start[each] + duration[each]
    return Schedule(instance, start)


def _matches(old: Instance, new: Instance) -> dict[int, int]:
    """Jobs match by name, or else by place. Their steps match along the machines they visit."""
    pairs: dict[int, int] = {}
    for job, name in enumerate(old.job_names):
        if name in new.job_names:
            twin = new.job_names.index(name)
        elif job < new.job_count and new.job_names[job] not in old.job_names:
            twin = job
        else:
            continue
        steps, new_steps = (
            range(*old.job_start[job : job + 2]),
            range(*new.job_start[twin : twin + 2]),
        )
        route, new_route = (
            [shop.machine_names[shop.machine[each]] for each in own]
            for shop, own in ((old, steps), (new, new_steps))
        )
        for _, *ends in SequenceMatcher(None, route, new_route, autojunk=False).get_opcodes():
            pairs.update(zip(steps[ends[0] : ends[1]], new_steps[ends[2] : ends[3]], strict=False))
    return pairs
