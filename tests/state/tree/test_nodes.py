import re
from pathlib import Path

import numpy as np
import pytest

import jsgui.views
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.settings import ALGORITHMS
from jsgui.state.tree.nodes import Node, incumbent_nodes, own_bounds


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_one_node_and_many_answer_alike(open_session, algorithm):
    moment = open_session("la19", algorithm, step=40).moment
    record, many = moment.record, np.arange(moment.node_count)
    each = [Node(moment, number) for number in range(moment.node_count)]
    assert len(each) > 10
    assert record.depth(many).tolist() == [len(record.ancestry(node)) - 1 for node in many]
    assert record.rank(many).tolist() == [record.rank(node.number) for node in each]
    assert moment.outcome(many).tolist() == [node.outcome for node in each]
    assert record.parent(many).tolist() == [-1, *(node.parent for node in each[1:])]
    assert own_bounds(moment, many).tolist() == [
        -1 if node.bound is None else node.bound for node in each
    ]


def test_a_node_knows_nothing_later_but_the_step_that_will_decide_it(open_session):
    record = open_session("demo", "brucker", step=5).record
    early, late = (Node(Moment(record, Cursor(step)), record.step_node(2)) for step in (1, 2))
    assert (early.outcome, early.bound) == (Outcome.WAITING, None)
    assert early.number not in incumbent_nodes(early.moment)
    assert late.outcome != Outcome.WAITING
    assert (early.deciding_step, early.parent) == (2, 0)
    assert record.rank(early.number) == record.generated_rank(early.number) == 0


def test_no_view_asks_for_the_strategy():
    raw = re.compile(r"\.strategy\.|\.is_pair\b")
    sources = list(Path(jsgui.views.__file__).parent.rglob("*.py"))
    assert sources
    assert [path.name for path in sources if raw.search(path.read_text(encoding="utf-8"))] == []
