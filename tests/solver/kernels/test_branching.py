import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from jsgui import Instance
from jsgui.solver import buffers
from jsgui.solver.codes import HEAD, TAIL, Outcome, Rule
from jsgui.solver.kernels import branching
from jsgui.solver.kernels.ordering import let_wait
from jsgui.solver.kernels.support.jit import entry
from jsgui.solver.recording.trace import arcs_of
from jsgui.solver.start import Start
from jsgui.solver.tables import DTYPES, ROWS, Tables
from tests.oracles import every_schedule
from tests.solver.shops import ragged_shops, seeded

# Operations 0 to 7, and a path through six of them: 0 → 2 on M0, then 3 → 4 → 6 on M1, then 7.
SHOP = Instance([[(0, 3), (2, 1)], [(0, 2), (1, 4)], [(1, 1), (2, 2)], [(1, 5), (3, 6)]])
PATH = [0, 2, 3, 4, 6, 7]


@entry
def branch(machine, time, tables, rows):
    expansion = tables.expansions[0]
    branching.add_sets(machine, tables, rows, expansion)
    branching.add_successors(time, tables, rows, expansion)
    let_wait(tables.nodes, rows, expansion)


class Branching:
    """The successors of the root, if `path` were its critical path."""

    def __init__(self, instance, path):
        self.instance = instance
        graph, rows = buffers.root_graph(Start(instance), "off"), buffers.new_struct(ROWS)
        self.tables = tables = Tables(*(np.zeros(2 * len(path) + 1, dtype) for dtype in DTYPES))
        tables.paths[: len(path)] = path
        tables.expansions["path_length"], tables.expansions["first_child"] = len(path), 1
        rows["nodes"] = 1
        branch(graph.shop.machine, graph.time, tables, rows)
        self.sets = [
            (tables.paths[start : start + length].tolist(), side)
            for start, length, _, side in tables.sets[: rows["sets"]].tolist()
        ]
        self.moves = [
            (row["operation"], tables.sets["side"][row["move_set"]])
            for row in tables.nodes[1 : rows["nodes"]]
        ]

    def arcs(self, operation, side):
        """Those that a successor fixes, each with its rule. None if they make a cycle."""
        graph = buffers.root_graph(Start(self.instance), "off")
        node, room = 1 + self.moves.index((operation, side)), buffers.new_cycle_search(graph.shop)
        if not branching.make_move(graph, room, self.tables, node, 999):
            assert graph.status["verdict"] == Outcome.CYCLE
            return None
        trail = graph.trail[: graph.status["trail_length"]]
        return {(i, j): rule for i, j, rule in zip(*arcs_of(trail), strict=True)}


def test_larger_blocks_come_first_and_the_ends_of_the_path_last():
    # 7 is alone on its machine, so there are two blocks. The smaller starts the path, so its
    # before set goes behind its after set.
    large, small = [3, 4, 6], [0, 2]
    assert Branching(SHOP, PATH).sets == [
        (large, HEAD),
        (large, TAIL),
        (small, TAIL),
        (small, HEAD),
    ]


def test_a_large_block_that_ends_the_path_has_its_after_set_last():
    # Both sets at the ends count as size 0, and keep their order along the path.
    large, small = [3, 4, 6], [0, 2]
    sets = Branching(SHOP, PATH[:-1]).sets
    assert sets == [(large, HEAD), (small, TAIL), (small, HEAD), (large, TAIL)]


def test_a_path_without_a_block_has_no_successors():
    assert Branching(SHOP, [6, 7]).moves == []


def test_successors_wait_by_rising_key():
    # Set by set, the keys are: r[4] = 0, r[6] = 0; q[3] = 0, q[4] = 2; q[0] = 1; r[2] = 0.
    moves = [(4, HEAD), (6, HEAD), (3, TAIL), (2, HEAD), (0, TAIL), (4, TAIL)]
    assert Branching(SHOP, PATH).moves == moves


def test_a_move_of_the_first_set_inherits_nothing():
    assert Branching(SHOP, PATH).arcs(6, HEAD) == {(6, 3): Rule.MOVE, (6, 4): Rule.MOVE}


def test_a_later_move_inherits_that_no_earlier_one_is_made():
    # Both sets of the large block are earlier: 3 stays first, and 6 stays last.
    inherited = dict.fromkeys([(3, 4), (3, 6), (4, 6)], Rule.INHERITED)
    assert Branching(SHOP, PATH).arcs(0, TAIL) == {(2, 0): Rule.MOVE, **inherited}


def test_a_move_against_what_it_inherits_is_a_cycle():
    # 3 cannot go last, since the block's before set is earlier and keeps it first.
    assert Branching(SHOP, PATH).arcs(3, TAIL) is None


@seeded(60)
@given(ragged_shops(jobs=3, machines=3, length=3), st.randoms(use_true_random=False))
def test_the_successors_share_no_schedule_and_lose_no_better_one(instance, random):
    schedules = list(every_schedule(instance))
    parent = random.choice(schedules)
    family = Branching(instance, parent.critical_path)
    fixed = [arcs for move in family.moves if (arcs := family.arcs(*move)) is not None]
    for schedule in schedules:
        holders = sum(arcs.keys() <= schedule.arcs for arcs in fixed)
        assert holders == 1 if schedule.makespan < parent.makespan else holders <= 1
    assert not any(arcs.keys() <= parent.arcs for arcs in fixed)
