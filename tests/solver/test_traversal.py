import random

import numpy as np
import pytest

from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.settings import ALGORITHMS
from jsgui.solver.traversal import traversal_of
from tests.plain_traversal import PlainTraversal, children, subtree

PLAIN = PlainTraversal()


def moments(record, steps):
    """The end of each step, and the stages within those that expand a node."""
    for step in steps:
        done = Moment(record, Cursor(step))
        successors = len(done.children(done.current))
        if successors and not done.off_tree_result:
            for stage in (Stage.ARRIVED, Stage.EVALUATED, Stage.SCHEDULED, Stage.BLOCKS):
                yield Moment(record, Cursor(step, stage))
            yield Moment(record, Cursor(step, Stage.GENERATING, successors // 2))
            yield Moment(record, Cursor(step, Stage.SORTED))
        yield done


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_subtree_of_a_small_search_is_as_recursion_finds_it(open_session, algorithm):
    record = open_session("demo", algorithm, 30).record
    traversal = traversal_of(record)
    for moment in moments(record, range(record.last_step + 1)):
        nodes = np.arange(moment.node_count)
        families = [children(moment, node) for node in nodes]
        assert [moment.children(node).tolist() for node in nodes] == families
        members, counts = moment.families(nodes)
        assert members.tolist() == [child for family in families for child in family]
        assert counts.tolist() == [len(family) for family in families]
        assert np.array_equal(traversal.sizes(moment, nodes), PLAIN.sizes(moment, nodes))
        assert np.array_equal(traversal.tally(moment, nodes), PLAIN.tally(moment, nodes))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("shuffled", [False, True])
def test_the_counts_are_right_in_any_order_of_asking(open_session, algorithm, shuffled):
    record = open_session("la16", algorithm, 300).record
    rng, traversal = random.Random(1), traversal_of(record)
    asked = list(moments(record, [0, 1, *sorted(rng.sample(range(2, record.last_step), 6))]))
    if shuffled:
        rng.shuffle(asked)
    for moment in asked:
        tops = np.array([*moment.path[-3:], *rng.choices(record.expansions["node"].tolist(), k=8)])
        tops = tops[tops < moment.node_count]
        marked = np.unique([moment.current, *rng.choices(range(moment.node_count), k=20)])
        top = rng.choice(moment.path)
        for question, *arguments in (
            ("tally", tops),
            ("tally", top),
            ("count_marked", tops, marked),
            ("large", top, rng.choice([1, 2, 20])),
            *(("count_older", top, node) for node in subtree(moment, top)[1:][-2:]),
        ):
            answers = (getattr(each, question)(moment, *arguments) for each in (traversal, PLAIN))
            assert np.array_equal(*answers), question


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_next_node_is_the_one_then_visited_and_no_open_node_is_missed(open_session, algorithm):
    record = open_session("la16", algorithm, 100).record
    traversal = traversal_of(record)
    visits = [step for step in range(1, record.last_step + 1) if not record.off_tree_result(step)]
    assert len(visits) > 10
    assert traversal.explains(record, np.array(visits), record.nodes["ranked"][1:])
    for step in visits[:-1]:
        moment = Moment(record, Cursor(step))
        assert traversal.next_node(moment) == PLAIN.next_node(moment)
        assert set(traversal.open_nodes(record, step)) >= set(PLAIN.open_nodes(record, step))


def test_the_tally_follows_a_growing_record_past_its_memory_cap(open_session):
    session = open_session("ft10", "brucker", memory_cap=150_000)
    for step in (1, 40, 900, 9000, 12000):
        session.go_to(Cursor(step))
        expected = np.bincount(session.moment.outcome(slice(None)), minlength=len(Outcome))
        assert session.search.traversal.tally(session.moment, 0).tolist() == expected.tolist()
    assert not session.moment.recorded
