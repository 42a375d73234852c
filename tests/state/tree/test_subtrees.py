import random

import numpy as np
import pytest

from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.settings import ALGORITHMS
from jsgui.state.tree.subtrees import Census, families, incumbents_below, spans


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
def test_spans_and_families_agree_with_the_moment(open_session, algorithm):
    record = open_session("demo", algorithm, 30).record
    for moment in moments(record, range(record.last_step + 1)):
        nodes = np.arange(moment.node_count)
        below = spans(moment, nodes)
        children = [child for node in nodes for child in moment.children(node)]
        assert families(moment, nodes, below).tolist() == children
        assert below.size.tolist() == [len(moment.descendants(node)) for node in nodes]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("shuffled", [False, True])
def test_the_census_is_right_in_any_order_of_asking(open_session, algorithm, shuffled):
    record = open_session("la16", algorithm, 300).record
    rng, census = random.Random(1), Census()
    asked = list(moments(record, [0, 1, *sorted(rng.sample(range(2, record.last_step), 10))]))
    if shuffled:
        rng.shuffle(asked)
    for moment in asked:
        nodes = [*moment.path, *rng.choices(record.expansions["node"].tolist(), k=8)]
        nodes = [node for node in nodes if node < moment.node_count]
        outcomes, below = moment.outcome(slice(None)), spans(moment, nodes)
        found = zip(census.counts(moment, below), incumbents_below(moment, below), strict=True)
        for node, (counts, incumbents) in zip(nodes, found, strict=True):
            rows = moment.descendants(node)
            expected = np.bincount(outcomes[rows.start : rows.stop], minlength=len(Outcome))
            assert counts.tolist() == expected.tolist()
            assert incumbents == sum(each.node in rows for each in moment.incumbents)
        sizes = spans(moment, np.arange(moment.node_count)).size
        assert set(census.large(moment, 0, 20)) == set(np.flatnonzero(sizes >= 20))


def test_the_census_follows_a_growing_record_past_its_memory_cap(open_session):
    session, census = open_session("ft10", "brucker", memory_cap=150_000), Census()
    for step in (1, 40, 900, 9000, 12000):
        session.go_to(Cursor(step))
        expected = np.bincount(session.moment.outcome(slice(None)), minlength=len(Outcome))
        assert census.tally(session.moment, 0).tolist() == expected.tolist()
    assert not session.moment.recorded
