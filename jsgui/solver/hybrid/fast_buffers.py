"""Allocates what the fast tree's kernels work on, for the shops that fit them."""

import numpy as np

from jsgui.problem.instance import Instance
from jsgui.solver.buffers import new_struct
from jsgui.solver.kernels.hybrid.fast import rules
from jsgui.solver.kernels.hybrid.fast.choice import CANDIDATE, Choice
from jsgui.solver.kernels.hybrid.fast.dive import ARC, DIVE_STATE, FAST_FRAME, ROOT_LEVEL, Dive
from jsgui.solver.kernels.hybrid.fast.rules import FastGraph, Lanes
from jsgui.solver.kernels.pairs.lookahead import FIRST_SPREAD
from jsgui.solver.kernels.support.lanes import LANES
from jsgui.solver.start import Start

MOST_JOBS = MOST_MACHINES = 32
PAIRS_TRIED = 6  # at each node


def fits(instance: Instance, upper: int) -> bool:
    """A lane is a job, so no job may come back to a machine."""
    if instance.job_count > MOST_JOBS or instance.machine_count > MOST_MACHINES:
        return False
    visits = np.bincount(instance.machine * instance.job_count + instance.job)
    return upper <= rules.LONGEST and bool(visits.max() == 1)


def width_of(instance: Instance) -> int:
    return -(-instance.job_count // LANES) * LANES


def new_fast_graph(instance: Instance) -> FastGraph:
    machines, width = instance.machine_count, width_of(instance)
    machine, job = instance.machine, instance.job
    present = np.zeros((machines, width), bool)
    present[machine, job] = True
    duration = np.zeros((machines, width), np.int64)
    duration[machine, job] = instance.duration
    root, place = np.zeros((2, 2, machines, width), np.int64)
    root[:, machine, job] = Start(instance).root_times + instance.duration
    place[0, machine, job], place[1, machine, job] = instance.position, -instance.position
    follows = (place[:, None] >= place[:, :, None]) & present & present[:, None]
    is_pair = present[:, :, None] & present[:, None] & ~np.eye(width, dtype=bool)
    finish = _aligned((_most_arcs(instance) + 3) * root.size)  # few levels are ever touched
    finish[ROOT_LEVEL * root.size :][: root.size] = root.ravel()
    scratch = np.zeros((rules.SCRATCH_ROWS, width), np.int64)
    scratch[rules.JOBS] = np.arange(width)
    return FastGraph(
        status=new_struct(rules.FAST_STATUS),
        jobs=instance.job_count,
        machines=machines,
        width=width,
        duration=_lanes(duration),
        finish=finish,
        lag=_lanes(np.where(follows, root[:, None] - root[:, :, None], rules.NEVER)),
        bias=_lanes(np.where([is_pair, is_pair], 0, rules.NEVER)),
        scratch=_lanes(scratch),
        order=np.zeros(width, np.uint8),
    )


def new_choice(instance: Instance, graph: FastGraph) -> Choice:
    mean, cells = max(float(instance.duration.mean()), 1.0), len(graph.duration)
    return Choice(
        candidates=np.zeros(PAIRS_TRIED, CANDIDATE),
        spread=np.full(cells * graph.width, FIRST_SPREAD, np.float32),
        weight=(graph.duration / mean).astype(np.float32),
        padding=mean / 5,
        per_tick=np.zeros(cells, np.float32),
    )


def new_dive(instance: Instance) -> Dive:
    rows = _most_arcs(instance) + 1
    return Dive(new_struct(DIVE_STATE), np.zeros(rows, FAST_FRAME), np.zeros(rows, ARC))


def _most_arcs(instance: Instance) -> int:
    return sum(len(each) * (len(each) - 1) // 2 for each in instance.on_machine)


def _aligned(length: int) -> Lanes:
    """A row of lanes that straddles two cache lines is slower."""
    zeros = np.zeros(length + 32, np.int16)
    return zeros[-zeros.ctypes.data % 64 // 2 :][:length]


def _lanes(values: np.ndarray) -> Lanes:
    lanes = _aligned(values.size)
    lanes[:] = values.ravel()
    return lanes
