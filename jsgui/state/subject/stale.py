"""An evaluation that is cut short leaves heads and tails that its arcs would still raise."""

import numpy as np
from numpy.typing import NDArray

from jsgui.solver.codes import HEAD, TAIL
from jsgui.solver.recording.trace import NodeGraph

MOST_ROUNDS = 12  # over the machines; around a cycle, times would rise for ever


def stale_times(graph: NodeGraph) -> NDArray[np.bool_]:
    """[side, operation] is true if passing on what the graph holds would raise that time."""
    return np.array([_passed_on(graph, side) > graph.time[side] for side in (HEAD, TAIL)])


def _passed_on(graph: NodeGraph, side: int) -> NDArray[np.int64]:
    instance, time = graph.instance, graph.time[side].copy()
    duration, job, onward = instance.duration, instance.job, 1 if side == HEAD else -1
    waiting = set(range(instance.machine_count))

    def push_along_job(operation: int) -> None:
        while 0 <= (after := operation + onward) < len(job) and job[after] == job[operation]:
            if time[after] >= (end := time[operation] + duration[operation]):
                return
            time[operation := after] = end
            waiting.add(int(instance.machine[after]))

    earlier = np.flatnonzero(job[:-1] == job[1:]) + (side == TAIL)
    for operation in earlier[time[earlier + onward] < time[earlier] + duration[earlier]].tolist():
        push_along_job(operation)
    for _ in range(MOST_ROUNDS):
        for machine in sorted(waiting):
            waiting.discard(machine)
            operations, fixed = instance.on_machine[machine], graph.precedes(machine)
            before = fixed if side == HEAD else fixed.T
            # Each operation waits for every set of its predecessors, the latest first.
            sources = np.flatnonzero(before.any(axis=1))
            sources = sources[np.argsort(-time[operations[sources]])]
            before, earlier = before[sources], operations[sources, None]
            ends = (time[earlier] + np.cumsum(before * duration[earlier], axis=0)) * before
            finish = ends.max(axis=0, initial=0)
            for slot in np.flatnonzero(finish > time[operations]).tolist():
                time[operations[slot]] = max(time[operations[slot]], finish[slot])
                waiting.add(machine)
                push_along_job(int(operations[slot]))
    return time
