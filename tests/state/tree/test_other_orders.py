"""Given another `Traversal`, what the panels show is right for a search that is not depth first."""

from types import SimpleNamespace

import numpy as np
import pytest

from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.strategy import NodeSelection
from jsgui.solver.traversal import TRAVERSALS, traversal_of
from jsgui.solver.traversal.depth_first import DepthFirst
from jsgui.state.search.tree_goals import SubtreeEnd
from jsgui.state.search_map.dots import waiting_in
from jsgui.state.successors.listing import Listing
from jsgui.state.tree.order import next_node
from jsgui.state.tree.wording import subtree_facts
from jsgui.views.effort.icicle import build_icicle
from jsgui.views.tree.layout.members import Filter, gather
from tests.plain_traversal import PlainTraversal, breadth_first, children, subtree


@pytest.fixture
def moment(open_session, monkeypatch):
    record = breadth_first(open_session("la19", "brucker", 10**6).record)
    monkeypatch.setitem(TRAVERSALS, NodeSelection.DEPTH_FIRST, PlainTraversal)
    return Moment(record, Cursor(200))


def test_sizes_next_and_waiting_nodes_come_from_the_traversal(moment):
    record, traversal = moment.record, traversal_of(moment.record)
    visits = np.arange(1, record.last_step + 1)
    assert not DepthFirst().explains(record, visits, record.nodes["ranked"][1:])
    sizes = {node: len(subtree(moment, node)) for node in children(moment, 0)}
    assert DepthFirst().sizes(moment, np.array([*sizes])).tolist() != [*sizes.values()]

    icicle, preorder = build_icicle(moment, traversal, 0, 1), subtree(moment, 0)
    assert icicle.nodes[np.argsort(icicle.left)].tolist() == preorder
    members = gather(
        moment, traversal, np.array([0]), singled_out=(), opened=(), fresh=[0], only=Filter()
    )
    assert np.maximum(members.sizes[1:], 1).tolist() == [*sizes.values()]
    largest = max(sizes, key=sizes.get)
    assert Listing(moment, 0).row(largest).fate == f"expanded, {sizes[largest]:,} nodes"
    assert subtree_facts(moment, traversal, largest)[0].startswith(f"{sizes[largest]:,} nodes")

    assert next_node(moment) == record.step_node(201)
    waiting = np.flatnonzero(moment.outcome(slice(None)) == Outcome.WAITING)
    assert sorted(waiting_in(moment, 190, 200)[1].nodes) == waiting.tolist()
    whole = subtree(Moment(record, Cursor(record.last_step)), largest)
    end = SubtreeEnd(SimpleNamespace(record=record), largest).find(200, record.last_step)
    assert end.position == record.deciding_step(np.array(whole)).max()
