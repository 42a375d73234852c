"""Where the tabu search starts."""

from heapq import heappop, heappush

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.buffers import dispatched_schedule
from jsgui.solver.codes import TAIL
from jsgui.solver.start import Start

# Up to this many operations, the tabu search soon makes up for a poor start.
FORGIVING_SIZE = 2000


def first_schedule(instance: Instance) -> Schedule:
    """Give the root's schedule, or for a large shop a priority rule's if that is shorter."""
    schedules = [dispatched_schedule(instance)]
    if instance.operation_count > FORGIVING_SIZE:
        schedules.append(without_delay(instance))
    return min(schedules, key=lambda schedule: schedule.makespan)


def without_delay(instance: Instance) -> Schedule:
    """A free machine takes the waiting operation with the most work to follow for its duration."""
    priority = Start(instance).root_times[TAIL] / (instance.duration + 1)
    machine, duration = instance.machine.tolist(), instance.duration.tolist()
    rank, is_last = (-priority).tolist(), set((instance.job_start[1:] - 1).tolist())
    queues: list[list[tuple[float, int]]] = [[] for _ in range(instance.machine_count)]
    for operation in instance.job_start[:-1].tolist():
        heappush(queues[machine[operation]], (rank[operation], operation))
    start, busy = [0] * len(machine), [False] * len(queues)
    running: list[tuple[int, int]] = []  # ends and operations
    now, woken = 0, list(range(len(queues)))
    while True:
        for each in woken:
            if queues[each] and not busy[each]:
                _, operation = heappop(queues[each])
                start[operation], busy[each] = now, True
                heappush(running, (now + duration[operation], operation))
        if not running:
            return Schedule(instance, start)
        now, ended = heappop(running)
        busy[machine[ended]], woken = False, [machine[ended]]
        if ended not in is_last:
            heappush(queues[machine[ended + 1]], (rank[ended + 1], ended + 1))
            woken.append(machine[ended + 1])
