"""Each best schedule so far is feasible, and better than the one before."""

from itertools import pairwise

import numpy as np

from jsgui.problem import violations
from jsgui.problem.schedule import Schedule
from jsgui.solver.checking.require import LARGEST, require, within
from jsgui.solver.codes import NO_NODE
from jsgui.solver.recording.record import Incumbent, Origin, Record


def check_incumbents(record: Record) -> None:
    for number, incumbent in enumerate(record.incumbents, 1):
        name = f"schedule no. {number}"
        _check_schedule(incumbent.schedule, name)
        _check_origin(record, incumbent, name)
    for earlier, later in pairwise(record.incumbents):
        require(earlier.step < later.step, "the order of the schedules")
        require(earlier.makespan > later.makespan, "the makespan of a schedule")


def _check_schedule(schedule: Schedule, name: str) -> None:
    instance, start, end = schedule.instance, schedule.start, schedule.end
    require(within(start, 0, LARGEST), f"a start time of {name}")
    # The full check words the cause, but is too slow for thousands of large schedules.
    order = np.lexsort((end, start, instance.machine))
    overlap = (np.diff(instance.machine[order]) == 0) & (end[order[:-1]] > start[order[1:]])
    too_early = (instance.position[1:] > 0) & (end[:-1] > start[1:])
    if overlap.any() or too_early.any():
        cause = violations.check(schedule).violations[0].text
        raise ValueError(f"{name} is not feasible: {cause.removesuffix('.')}")
    path = np.array(schedule.critical_path, np.int64)
    what = f"the critical path of {name}"
    require(0 < len(path) == len(set(path)) and within(path, 0, len(start)), what)
    require(end[path] == [*start[path[1:]], schedule.makespan], what)
    in_job = (np.diff(path) == 1) & (instance.position[path[1:]] > 0)
    require(in_job | (np.diff(instance.machine[path]) == 0), what)


def _check_origin(record: Record, incumbent: Incumbent, name: str) -> None:
    step, node, what = incumbent.step, incumbent.node, f"the origin of {name}"
    require(
        0 <= step <= record.last_step and (step == 0) == (incumbent.origin == Origin.GIVEN), what
    )
    require(not incumbent.is_off_tree or bool(record.strategy.beside_tree), what)
    if not incumbent.from_tree or step > record.last_recorded_step:
        require(node == NO_NODE, what)
        return
    require(node == record.step_node(step) and record.nodes["expansion"][node] >= 0, what)
    require(record.nodes["step"][node] == step, what)
    require(record.critical_path(node) == incumbent.schedule.critical_path, what)
    require(record.expansion(node)["makespan"] == incumbent.makespan, what)
