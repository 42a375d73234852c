"""The yardstick: OR-Tools CP-SAT on the standard interval model, with its default parameters."""

import time
from collections import defaultdict
from dataclasses import dataclass

from ortools.sat.python import cp_model

from jsgui.problem.instance import Instance

WORKERS = (2, 8)  # the better of the two counts


@dataclass(frozen=True)
class Outcome:
    """`status` is "optimal" or "time_limit". `seconds` leaves out building the model."""

    status: str
    makespan: int | float | None
    bound: int | float
    seconds: float


def solve_with_cpsat(instance: Instance, workers: int, time_limit: float | None = None) -> Outcome:
    model = _model(instance)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = workers
    if time_limit is not None:
        solver.parameters.max_time_in_seconds = time_limit
    began = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - began
    if status in (cp_model.MODEL_INVALID, cp_model.INFEASIBLE):
        raise RuntimeError(f"CP-SAT calls {instance.name} {solver.status_name(status)}")
    found = status != cp_model.UNKNOWN
    return Outcome(
        status="optimal" if status == cp_model.OPTIMAL else "time_limit",
        makespan=instance.units(round(solver.objective_value)) if found else None,
        bound=instance.units(round(solver.best_objective_bound)),
        seconds=seconds,
    )


def _model(instance: Instance) -> cp_model.CpModel:
    model = cp_model.CpModel()
    horizon = int(instance.duration.sum())
    intervals = defaultdict(list)
    job_end: dict[int, cp_model.LinearExpr] = {}
    columns = instance.job.tolist(), instance.machine.tolist(), instance.duration.tolist()
    for job, machine, duration in zip(*columns, strict=True):
        start = model.new_int_var(0, horizon - duration, "")
        intervals[machine].append(model.new_fixed_size_interval_var(start, duration, ""))
        if job in job_end:
            model.add(start >= job_end[job])
        job_end[job] = start + duration
    for on_machine in intervals.values():
        model.add_no_overlap(on_machine)
    makespan = model.new_int_var(0, horizon, "makespan")
    model.add_max_equality(makespan, job_end.values())
    model.minimize(makespan)
    return model
