"""The kernels do what the reference says."""

from collections import Counter
from itertools import islice

import numpy as np
import pytest
from hypothesis import given

from jsgui import read
from jsgui.problem.catalogue import find
from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.reference import ReferenceSearch
from jsgui.solver.search import Search
from jsgui.solver.settings import INFERENCE_LEVELS, Settings
from jsgui.solver.start import Start
from jsgui.solver.strategy import STRATEGIES, Branching
from tests.published import REFERENCE
from tests.solver.shops import ragged_shops, random_start, roughened_shop, seeded

SPECIFIED = [
    name
    for name, strategy in STRATEGIES.items()
    if strategy.branching is Branching.BLOCKS and not strategy.beside_tree
]
every_setting = pytest.mark.parametrize(
    "settings",
    [Settings(a, level) for a in SPECIFIED for level in INFERENCE_LEVELS],
    ids=lambda settings: f"{settings.algorithm}-{settings.inference}",
)


def by_the_kernels(start, settings):
    """Each node's outcome. If it was expanded, also its bound, UB, arcs, heads and tails."""
    record, replayer = Search(start, settings).run(), Replayer(start, settings)
    for node in np.argsort(record.nodes["step"], kind="stable").tolist():
        row = record.nodes[node]
        if row["outcome"] in PRUNES:
            yield (Outcome(row["outcome"]),)
            continue
        graph = replayer.evaluation(record, node, record.upper_when_visited(node)).end
        arcs = {
            (operations[i], operations[j])
            for machine, operations in enumerate(start.instance.on_machine)
            for i, j in np.argwhere(graph.precedes(machine))
        }
        times = (dict(enumerate(each)) for each in graph.time)
        yield Outcome(row["outcome"]), row["final_bound"], record.upper(row["step"]), arcs, *times


def by_the_reference(start, settings):
    search = ReferenceSearch(start, settings)
    for node in search.run():
        if node.outcome in PRUNES:
            yield (node.outcome,)
        else:
            yield node.outcome, node.bound, search.upper, node.arcs, node.r, node.q


def assert_same_nodes(start, settings, limit=None):
    """Give how many there are with each outcome."""
    pairs = zip(by_the_kernels(start, settings), by_the_reference(start, settings), strict=True)
    outcomes = Counter()
    for found, expected in islice(pairs, limit):
        assert found == expected, f"after {outcomes.total()} nodes"
        outcomes[found[0]] += 1
    return outcomes


def expansions(outcomes):
    return outcomes[Outcome.EXPANDED] + outcomes[Outcome.SOLVED]


@every_setting
@seeded(10)
@given(instance=ragged_shops(jobs=5, machines=3, length=4))
def test_both_make_the_same_nodes_of_small_ragged_shops(settings, instance):
    assert_same_nodes(Start(instance), settings)


@every_setting
def test_both_make_the_same_nodes_of_ragged_shops_with_real_trees(settings):
    starts = [Start(roughened_shop(6, seed)) for seed in (16, 57)]
    assert sum(expansions(assert_same_nodes(each, settings)) for each in starts) >= 5 * len(starts)


@every_setting
def test_both_make_the_same_nodes_of_the_demo(settings):
    outcomes = assert_same_nodes(Start(read("demo")), settings)
    assert expansions(outcomes) >= 5
    assert outcomes[Outcome.LONG_PATH] and outcomes[Outcome.OVERLOADED]


@every_setting
def test_both_make_the_same_nodes_from_any_start(settings):
    starts = [random_start(roughened_shop(5, seed), seed) for seed in range(8)]
    assert sum(expansions(assert_same_nodes(each, settings)) for each in starts) > len(starts)


def test_both_begin_a_ten_by_ten_alike():
    assert expansions(assert_same_nodes(Start(read("la16")), Settings("brucker"), limit=30)) >= 3


def test_the_reference_finds_the_published_values():
    search = ReferenceSearch(Start(read("ft06")), Settings("pidfs"))
    root, *_ = search.run()
    assert (root.bound, search.upper) == (REFERENCE["ft06"][0], find("ft06").upper)
    probed = next(ReferenceSearch(Start(read("ft10")), Settings("pidfs-is")).run())
    assert probed.bound == REFERENCE["ft10"][1]
