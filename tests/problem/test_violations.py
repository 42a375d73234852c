import random
from decimal import Decimal
from itertools import combinations

from jsgui.problem import violations
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import Kind, Placement, check, check_orders, check_placements

SHOP = Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)]])


def found(checked):
    return [(each.kind, each.operations) for each in checked.violations]


def test_each_kind_of_fault_is_named_with_its_operations():
    checked = check_placements(SHOP, {0: Placement(0, 4, 1), 1: Placement(2), 2: Placement(1)})
    assert [(each.kind, each.operations, each.text) for each in checked.violations] == [
        (Kind.OVERLAP, (2, 1), "J2.1 (1 to 5) and J1.2 (2 to 4) overlap on M2."),
        (Kind.ORDER, (0, 1), "J1.2 starts at 2, before J1.1 ends at 3."),
        (Kind.DURATION, (0,), "J1.1 is given 4, but takes 3."),
        (Kind.MACHINE, (0,), "J1.1 is put on M2, but needs M1."),
        (Kind.MISSING, (3,), "J2.2 (on M1) is missing."),
    ]
    assert checked.schedule.start.tolist() == [0, 2, 1, 5]


def test_overlaps_are_the_pairs_where_neither_waits_for_the_other():
    rng = random.Random(1)
    for _ in range(100):
        shop = Instance([[(0, rng.randrange(4))] for _ in range(6)])
        schedule = Schedule(shop, [rng.randrange(8) for _ in range(6)])
        start, end = schedule.start, schedule.end
        pairs = [
            (a, b) for a, b in combinations(range(6), 2) if end[a] > start[b] and end[b] > start[a]
        ]
        assert sorted(tuple(sorted(pair)) for _, pair in found(check(schedule))) == pairs


def test_a_zero_duration_waits_for_its_machine():
    shop = Instance([[(0, 4)], [(0, 0)]])
    assert [check(Schedule(shop, [0, at])).feasible for at in (0, 2, 4)] == [True, False, True]


def test_times_between_ticks_are_judged_exactly():
    shop = Instance([[(0, 1)], [(0, 1)]])
    checked = check_placements(shop, {0: Placement(Decimal("0.5")), 1: Placement(Decimal("1.4"))})
    assert found(checked) == [(Kind.OVERLAP, (0, 1))]


def test_a_pile_of_operations_gives_a_bounded_list_that_names_them_all(monkeypatch):
    monkeypatch.setattr(violations, "MAX_OVERLAPS", 10)
    pile = found(check(Schedule(Instance([[(0, 1)]] * 100), [0] * 100)))
    assert len(pile) < 120
    assert {each for _, pair in pile for each in pair} == set(range(100))


def test_orders_give_the_earliest_starts_or_their_cycle():
    assert check_orders(SHOP, [[0, 3], [2, 1]]).schedule.start.tolist() == [0, 4, 0, 4]
    [(kind, cycle)] = found(check_orders(SHOP, [[3, 0], [1, 2]]))
    assert (kind, sorted(cycle)) == (Kind.CYCLE, [0, 1, 2, 3])
    assert found(check_orders(SHOP, [[0], [2, 1]])) == [(Kind.MISSING, (3,))]
