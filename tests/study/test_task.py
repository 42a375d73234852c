import pytest

from jsgui import read, solve
from jsgui.solver.settings import ALGORITHMS
from jsgui.study.manifest import Plan
from jsgui.study.task import Task, perform


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_run_gets_the_plans_settings_and_keeps_every_incumbent(kernels, algorithm):
    plan = Plan((algorithm,), "pairs", node_limit=40, seed=3, threads=2)
    row = perform(Task(read("ft10"), algorithm, plan))
    alone = solve(read("ft10"), algorithm, inference="pairs", node_limit=40, seed=3, threads=2)
    assert [each[1] for each in row.history] == [each[1] for each in alone.history]
    assert row.generated == alone.generated and row.seconds_to_best < row.seconds
    assert plan.settings(algorithm).seed == 3
