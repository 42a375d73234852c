"""Allocates what the tabu search's kernels work on."""

import numpy as np

from jsgui.problem.instance import Instance
from jsgui.solver.buffers import new_struct
from jsgui.solver.codes import HEAD, TAIL
from jsgui.solver.kernels.hybrid.sequencing import Sequencing
from jsgui.solver.kernels.hybrid.tabu import WALK, Tabu
from jsgui.solver.kernels.support.arc_table import arc_table_length


def new_tabu(instance: Instance) -> Tabu:
    nobody = count = instance.operation_count
    number = np.arange(count + 1)
    in_job = np.array([number - 1, number + 1])
    in_job[HEAD, instance.job_start] = in_job[TAIL, instance.job_start - 1] = nobody
    sequencing = Sequencing(
        duration=np.append(instance.duration, 0),
        in_job=in_job.astype(np.uint32),
        on_machine=np.zeros((2, count + 1), np.uint32),
        finish=np.zeros((2, count + 1), np.int64),
        order=np.zeros(count, np.uint32),
        place=np.zeros(count, np.uint32),
        job_ends=(instance.job_start[1:] - 1).astype(np.uint32),
        carried=np.zeros(count + 1, np.uint32),
        is_carried=np.zeros(count + 1, np.uint8),
    )
    return Tabu(
        sequencing=sequencing,
        walk=new_struct(WALK),
        best_order=np.zeros(count, np.uint32),
        forbidden_until=np.zeros(arc_table_length(instance.operation_count), np.int64),
        path=np.zeros(count, np.uint32),
    )
