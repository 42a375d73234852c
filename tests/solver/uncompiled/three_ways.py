"""Asserts that nothing tells an uncompiled search from a compiled one, or from one that changed.

It is a program, since a process that has loaded a compiled kernel never runs it uncompiled again.
"""

import warnings
from types import SimpleNamespace

from jsgui import Instance, read
from jsgui.problem.generate import random_job_shop
from jsgui.solver import compilation
from jsgui.solver.codes import HEAD, TAIL
from jsgui.solver.kernels.evaluation import evaluate
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, Settings
from tests.solver.shops import roughened_shop

DEMO = read("demo")
# Its times pass 32 bits.
LONG = Instance([[(m, p * 10**9 + m) for m, p in job] for job in DEMO.jobs])
# A machine's slots reach a word's sign bit, and a second word.
WIDE = Instance([[(0, 1 + job % 3), (1, 3 - job % 2)][:: 1 - job % 2 * 2] for job in range(66)])
CASES = [
    *((shop, Settings(name), 12) for name in ALGORITHMS for shop in (DEMO, LONG)),
    *((roughened_shop(5, 3), Settings(name, "pairs"), 8) for name in ALGORITHMS),
    (WIDE, Settings("brucker"), 1),
    (random_job_shop(6, 6, 2), Settings("hybrid", seed=7), 12),
]


def trace(search, last_step):
    """All that the record holds but its seconds, and the replay of each node."""
    record = search.run(last_step)
    replayer, replays = Replayer(record.start, record.settings), []
    for node in record.expansions["node"].tolist():
        visit = replayer.evaluation(record, node, record.upper_when_visited(node))
        time = replayer.graph.time
        replays.append((visit.changes.tolist(), visit.bound, time[[HEAD, TAIL]].tolist()))
        replays.append(replayer.schedule(record, node).start.tolist())
    return (
        [table.tobytes() for table in record.tables],
        [(each.step, each.node, each.schedule.start.tolist()) for each in record.incumbents],
        (record.refutations, record.work_periods, record.lower, record.finished),
        replays,
    )


def main():
    warnings.simplefilter("error")
    compiler = SimpleNamespace(is_pending=True)
    compilation.run_uncompiled_during(compiler)
    uncompiled = [trace(Search(shop, settings), steps) for shop, settings, steps in CASES]
    halfway = [Search(shop, settings) for shop, settings, _ in CASES]
    for search, (*_, steps) in zip(halfway, CASES, strict=True):
        search.run(steps // 4)
        search.advance(steps, work=300)  # and on into a step
    assert not evaluate.signatures
    compiler.is_pending = False
    for (shop, settings, steps), slow, search in zip(CASES, uncompiled, halfway, strict=True):
        assert slow == trace(search, steps) == trace(Search(shop, settings), steps), settings
    assert evaluate.signatures


if __name__ == "__main__":
    main()
