from itertools import combinations

import pytest

from jsgui.formats import read
from jsgui.problem.generate import random_job_shop
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, INFERENCE_LEVELS, Settings
from jsgui.state.compare.first_difference import Cause, find_parting, twin
from jsgui.state.compare.wording import parting_words

SETTINGS = [Settings(name, level) for name in ALGORITHMS for level in INFERENCE_LEVELS]


@pytest.fixture(scope="module")
def pairs(kernels):
    instances = [read("demo"), *(random_job_shop(4, 4, seed=seed) for seed in range(3))]
    runs = [[Search(instance, each).run() for each in SETTINGS] for instance in instances]
    return [pair for records in runs for pair in combinations(records, 2)]


def route(record, node):
    """What each move from the root adds."""
    return [
        (
            set(record.move(each).arcs),
            {arc for move in (record.move(each), *record.inherited(each)) for arc in move.arcs},
        )
        for each in record.ancestry(node)[1:]
    ]


def at_end(record):
    return Moment(record, Cursor(record.last_step))


def parting_of(records):
    return find_parting(records, range(1, max(each.last_step for each in records) + 2))


def test_a_twin_is_the_node_with_the_same_route_and_none_is_missed(pairs):
    found = lonely = 0
    for a, b in pairs[:132:6]:
        routes = [route(b, node) for node in range(min(len(b.nodes), 3000))]
        for node in range(min(len(a.nodes), 40)):
            wanted, other = route(a, node), twin(a, node, at_end(b))
            if other is None:
                assert wanted not in routes
            else:
                assert route(b, other) == wanted
            found, lonely = found + (other is not None), lonely + (other is None)
    assert found > 50
    assert lonely > 10


def test_a_twin_does_not_exist_before_it_is_generated(pairs):
    record = pairs[0][0]
    assert twin(record, 1, Moment(record, Cursor(0))) is None
    assert twin(record, 1, Moment(record, Cursor(1))) == 1


def test_searches_visit_twins_until_they_part_and_the_fork_is_in_both_trees(pairs):
    causes = set()
    for a, b in pairs:
        parting = parting_of((a, b))
        causes.add(parting.cause)
        never = parting.cause is Cause.NEVER
        if never:
            assert a.last_step == b.last_step
        for step in range(1, a.last_step + 1 if never else parting.step):
            assert route(a, a.step_node(step)) == route(b, b.step_node(step))
        if parting.cause is Cause.ORDER:
            visited = [each.step_node(parting.step) for each in (a, b)]
            assert route(a, visited[0]) != route(b, visited[1])
            parents = a.parent(visited[0]), b.parent(visited[1])
            deeper = int(b.deciding_step(parents[1]) > a.deciding_step(parents[0]))
            assert parting.nodes[deeper] == parents[deeper]
        shown = Moment(b, Cursor(parting.shown_step))
        assert twin(a, parting.nodes[0], shown) == parting.nodes[1]
        assert parting_words((a, b), parting).startswith("The searches ")
    assert causes >= {Cause.ORDER, Cause.SCHEDULE, Cause.FATE, Cause.NEVER}


def test_it_says_so_when_the_roots_schedules_differ(kernels):
    a, b = (Search(read("demo"), Settings(name)).run(2) for name in ("pidfs", "pidfs-is"))
    length = int(a.expansion(0)["makespan"])
    b.expansions["makespan"][0] = length + 1
    words = parting_words((a, b), find_parting((a, b), range(1, 3)))
    assert "differ already in the root's schedule" in words
    assert f"A builds one of {length}; B builds one of {length + 1}" in words
