from itertools import combinations

import numpy as np
import pytest

from jsgui.problem.instance import Instance
from jsgui.solver.settings import ALGORITHMS
from jsgui.state.subject.machine_order import MachineOrder, Stretch, machine_order, pair_count


def closure(arcs):
    reach = arcs.copy()
    for via in range(len(reach)):
        reach |= reach[:, [via]] & reach[[via]]
    return reach


def order_of(size, arcs):
    precedes = np.zeros((size, size), bool)
    for arc in arcs:
        precedes[arc] = True
    return MachineOrder(np.arange(size), precedes)


def test_a_case_worked_by_hand():
    # 0 and 1 in either order, then 2; then 3 before 5, with 4 anywhere among those two.
    order = order_of(6, [(0, 2), (1, 2), (2, 3), (2, 4), (3, 5)])
    assert order.open_pairs() == [(0, 1), (3, 4), (4, 5)]
    assert order.stretches == [Stretch(range(2), 1), Stretch(range(3, 6), 2)]
    assert [each.is_free for each in order.stretches] == [True, False]
    assert order.open_pairs_of(4) == [(3, 4), (4, 5)]


@pytest.mark.parametrize("size", [0, 1, 2, 9, 70])
@pytest.mark.parametrize("closed", [False, True])
@pytest.mark.parametrize("density", [0.3, 0.8])
def test_random_arcs_against_their_closure(size, closed, density):
    random = np.random.default_rng(size)
    shuffle = random.permutation(size)
    arcs = np.triu(random.random((size, size)) < density, 1)[shuffle][:, shuffle]
    reach = closure(arcs)
    order = MachineOrder(np.arange(size), reach if closed else arcs)
    line = order.operations
    assert sorted(line) == list(range(size))
    assert not any(reach[later, earlier] for earlier, later in combinations(line, 2))
    assert sorted(map(list, order.arcs)) == np.argwhere(reach & ~(reach @ reach)).tolist()
    assert order.open_pairs() == [pair for pair in combinations(line, 2) if not reach[pair]]
    assert order.open_count == sum(each.open_count for each in order.stretches)
    assert order.open_count == len(order.open_pairs())
    inside = {place for each in order.stretches for place in each.places[1:]}
    for place in range(1, size):
        assert reach[np.ix_(line[:place], line[place:])].all() == (place not in inside)


def test_a_cycle_keeps_its_arcs():
    arcs = [(0, 1), (1, 2), (2, 3), (3, 1)]
    order = order_of(4, arcs)
    assert sorted(order.arcs) == arcs
    assert sorted(order.operations) == [0, 1, 2, 3]


def test_a_job_orders_its_own_visits():
    instance = Instance([[(0, 1), (1, 2), (0, 0)], [(0, 3)], [(2, 1)]])
    order = machine_order(instance, None, 0)
    assert order.arcs == [(0, 2)]
    assert order.open_count == 2
    assert [pair_count(instance, machine) for machine in range(3)] == [2, 0, 0]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_node_with_a_schedule_is_in_the_order_of_that_schedule(open_session, algorithm):
    session = open_session("la16", algorithm, step=20)
    nodes = map(session.search.replay, range(min(session.moment.node_count, 80)))
    scheduled = [each for each in nodes if each.schedule is not None]
    assert scheduled
    for subject in scheduled:
        for machine, sequence in enumerate(subject.schedule.sequences):
            order = machine_order(session.instance, subject, machine)
            assert order.operations == sequence.tolist()
