import re
from pathlib import Path

import numpy as np
import pytest

import jsgui.views
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.settings import ALGORITHMS
from jsgui.state.tree.nodes import Node, Nodes


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_one_node_and_many_answer_alike(open_session, algorithm):
    moment = open_session("la19", algorithm, step=40).moment
    many = Nodes(moment, np.arange(moment.node_count))
    each = [Node(moment, number) for number in range(moment.node_count)]
    assert len(each) > 10
    assert many.depths.tolist() == [node.depth for node in each]
    assert many.ranks.tolist() == [node.rank for node in each]
    assert many.outcomes.tolist() == [node.outcome for node in each]
    assert many.parents.tolist() == [-1, *(node.parent for node in each[1:])]
    assert many.bounds.tolist() == [-1 if node.bound is None else node.bound for node in each]


def test_a_node_knows_nothing_later_but_the_step_that_will_decide_it(open_session):
    record = open_session("demo", "brucker", step=5).record
    early, late = (Node(Moment(record, Cursor(step)), record.step_node(2)) for step in (1, 2))
    assert (early.outcome, early.bound, early.incumbent) == (Outcome.WAITING, None, None)
    assert late.outcome != Outcome.WAITING
    assert (early.deciding_step, early.parent, early.rank, early.generated_rank) == (2, 0, 0, 0)


def test_no_view_reads_the_columns_of_the_record_or_asks_for_the_hybrid():
    raw = re.compile(r"record\.(nodes|expansions?|steps|tables)\b|\.strategy\.|\.is_pair\b")
    sources = list(Path(jsgui.views.__file__).parent.rglob("*.py"))
    assert sources
    assert [path.name for path in sources if raw.search(path.read_text(encoding="utf-8"))] == []
