import pytest

from jsgui.problem.generate import random_job_shop
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.solver.start import Start
from jsgui.state.tree.incumbents import summary, way_to
from jsgui.state.tree.nodes import Node
from jsgui.state.tree.order import choice_number, next_node, reason_for_turn, turn_sentence
from jsgui.state.tree.wording import node_facts

END = 10**6


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_node_called_next_is_the_one_visited_next_and_no_hand_chose_it(open_session, algorithm):
    record = open_session("la19", algorithm, 150).record
    visits = [
        step for step in range(2, record.last_step + 1) if record.off_tree_result(step) is None
    ]
    assert len(visits) > 50
    for step in visits:
        moment, node = Moment(record, Cursor(step - 1)), record.step_node(step)
        if node:
            assert next_node(moment) == node
            assert reason_for_turn(moment, node) and "hand" not in reason_for_turn(moment, node)


def test_the_reason_names_the_runner_up_and_both_numbers(open_session):
    moment = open_session("ft10", step=1).moment
    first, second, third = moment.children(0)[:3]  # with bounds 868, 874 and 874
    assert turn_sentence(moment, first) == (
        f"Next, as the 1st choice of 30 successors: its bound, 868, is the least of the siblings "
        f"left; node {second} has 874."
    )
    assert f"ties with that of node {third}" in reason_for_turn(moment, second)
    assert f"behind node {first}: its bound is 874, against 868" in turn_sentence(moment, second)
    assert choice_number(Moment(moment.record, Cursor(1, Stage.GENERATING, 30)), first) is None


def test_a_successor_chosen_by_hand_is_not_credited_to_its_bound(open_session):
    search = Search(open_session("ft10").instance, Settings())
    search.run(1)
    first, *_, last = search.choices()
    search.choose(last)
    moment = Moment(search.run(2), Cursor(2))
    assert reason_for_turn(moment, last) == f"it was chosen by hand, ahead of node {first}"


def test_the_way_to_an_incumbent_has_its_ranks_in_both_orders(open_session):
    moment = open_session("ft10", step=END).moment
    way = way_to(moment, moment.incumbent)
    assert way.ranks[0] == (13, 1, 2, 1, 1, 1, 1)
    for node, rank in zip(way.nodes, way.ranks[1], strict=True):
        siblings = sorted(moment.children(Node(moment, node).parent))
        by_key = sorted(siblings, key=moment.record.key)
        assert by_key[rank - 1] == node
    assert "7 moves to 930: 5 by bound" in summary(moment, way)[0]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_root_that_is_pruned_against_the_optimum_shows_no_bound_above_it(kernels, algorithm):
    """The sum that prunes it supposes a shorter schedule, so it can exceed the optimum."""
    overshot = 0
    for seed in range(30):
        shop = random_job_shop(4, 3, seed=seed)
        best = Search(shop, Settings()).run().incumbents[-1].schedule
        record = Search(Start(shop, incumbent=best), Settings(algorithm)).run()
        moment = Moment(record, Cursor(record.last_step))
        if moment.bound(0) > best.makespan:
            overshot += 1
            assert Node(moment, 0).bound == moment.lower == best.makespan
            assert f"bound {best.makespan}" in node_facts(moment, 0)
    assert overshot
