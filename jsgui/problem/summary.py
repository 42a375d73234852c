"""Says in a few lines what a check found."""

from jsgui.problem.bound import root_bound
from jsgui.problem.schedule import Schedule
from jsgui.problem.swaps import critical_swaps
from jsgui.problem.violations import Checked, exact_time_text

MOST_NAMES = 12  # of a critical path


def verdict(checked: Checked) -> str:
    instance, count = checked.schedule.instance, len(checked.violations)
    if count:
        return f"{instance.name}: infeasible, {count:,} violation{'s' if count > 1 else ''}"
    return f"{instance.name}: feasible, makespan {exact_time_text(instance, checked.makespan or 0)}"


def summary(checked: Checked) -> list[str]:
    """List the violations, or else why the schedule is this long. The verdict comes last."""
    if checked.feasible:
        schedule = checked.schedule
        rows = [("bound", _bound(checked)), ("path", _path(schedule))]
        if schedule.makespan > root_bound(schedule.instance).value:
            rows.append(_advice(schedule))
    else:
        rows = [(each.kind, each.text) for each in checked.violations]
    return [*(f"{label:10}{text}" for label, text in rows), verdict(checked)]


def _bound(checked: Checked) -> str:
    instance = checked.schedule.instance
    value, machine = root_bound(instance)
    text = f"The work on {instance.machine_names[machine]} allows no schedule below "
    ending = ", so this one is optimal." if checked.makespan == value else "."
    return text + instance.time_text(value) + ending


def _path(schedule: Schedule) -> str:
    names = list(map(schedule.instance.operation_name, schedule.critical_path))
    if len(names) > MOST_NAMES:
        kept = (MOST_NAMES - 1) // 2
        names[kept:-kept] = [f"{len(names) - 2 * kept:,} more"]
    return ", ".join(names)


def _advice(schedule: Schedule) -> tuple[str, str]:
    name, time = schedule.instance.operation_name, schedule.instance.time_text
    first = schedule.critical_path[0]
    if schedule.start[first]:
        closed = (schedule.heads + schedule.instance.duration).max()
        return "gaps", f"{name(first)} could start earlier. Closing all gaps gives {time(closed)}."
    swaps = critical_swaps(schedule)
    if not swaps or swaps[0].makespan >= schedule.makespan:
        return "swap", "No swap of two neighbours on the critical path shortens it."
    first, second, makespan = swaps[0]
    machine = schedule.instance.machine_names[schedule.instance.machine[first]]
    return "swap", f"{name(second)} before {name(first)} on {machine} gives {time(makespan)}."
