"""One run, as it is sent to a process or to a cluster. It carries no known bounds."""

from dataclasses import dataclass
from functools import cache

from jsgui.problem.instance import Instance
from jsgui.solver.settings import Settings
from jsgui.study.manifest import Plan
from jsgui.study.results import FAILED, Row, one_line

_LONGEST_ERROR = 300


@dataclass(frozen=True)
class Task:
    instance: Instance
    algorithm: str
    plan: Plan

    def failure(self, cause: str | BaseException) -> Row:
        text = cause if isinstance(cause, str) else f"{type(cause).__name__}: {cause}"
        return Row(
            self.instance.name, self.algorithm, FAILED, error=one_line(text)[:_LONGEST_ERROR]
        )


def perform(task: Task) -> Row:
    """An error becomes a failed row, so that the other runs go on."""
    try:
        return _solve(task)
    except Exception as error:
        return task.failure(error)


@cache
def _rehearse(algorithm: str) -> None:
    """Solves a tiny shop, so that a process's first run is not slowed by loading the solver."""
    from jsgui.solver.solve import solve_and_record
    from jsgui.solver.warmup import warm_up

    warm_up()  # an uncompiled run would distort the times
    jobs = [[((job + step) % 3, 1 + job * step) for step in range(3)] for job in range(4)]
    solve_and_record(Instance(jobs), Settings(algorithm), None, 50)


def _solve(task: Task) -> Row:
    from jsgui.solver.solve import solve_and_record  # Only the searching process needs Numba.

    _rehearse(task.algorithm)
    plan = task.plan
    settings = Settings(task.algorithm, plan.inference, plan.seed)
    limits = plan.time_limit, plan.node_limit
    result, _ = solve_and_record(task.instance, settings, *limits, threads=plan.threads)
    if result.status == "interrupted":
        return task.failure("it was interrupted")
    history = tuple((round(seconds, 6), makespan) for seconds, makespan in result.history)
    return Row(
        instance=task.instance.name,
        algorithm=task.algorithm,
        status=result.status,
        makespan=result.makespan,
        lower_bound=result.lower_bound,
        root_lower_bound=result.root_lower_bound,
        expanded=result.expanded,
        generated=result.generated,
        seconds=round(result.seconds, 6),
        seconds_to_best=history[-1][0],
        history=history,
    )
