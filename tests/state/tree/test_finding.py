import pytest

from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.codes import HEAD, Outcome
from jsgui.state.tree.finding import find_nodes
from jsgui.state.tree.nodes import Node

END = 10**6


def depth(node):
    return len(node.moment.record.ancestry(node.number)) - 1


def name(node):
    return node.move and node.moment.instance.operation_name(node.move.operation)


@pytest.mark.parametrize(
    ("query", "matches"),
    [
        ("node 7", lambda node: node.number == 7),
        ("j3.4", lambda node: name(node) == "J3.4"),
        ("J3", lambda node: (name(node) or "").startswith("J3.")),
        (
            "J3.4 to the front of its block on M3",
            lambda node: name(node) == "J3.4" and node.move.side == HEAD,
        ),
        ("M3 back", lambda node: node.move and (node.move.block.machine, node.move.side) == (2, 1)),
        ("depth 2", lambda node: depth(node) == 2),
        ("bound<=49", lambda node: node.bound is not None and node.bound <= 49),
        ("long path depth > 1", lambda node: node.outcome == Outcome.LONG_PATH and depth(node) > 1),
    ],
)
def test_a_query_finds_what_asking_each_node_finds(open_session, query, matches):
    moment = open_session(step=END).moment
    expected = [each for each in range(moment.node_count) if matches(Node(moment, each))]
    assert 0 < len(expected) < moment.node_count
    assert find_nodes(moment, query).tolist() == expected


def test_names_may_hold_spaces_and_bounds_decimals(open_session):
    whole = open_session(step=END).moment
    jobs = [[(machine, length / 2) for machine, length in job] for job in whole.instance.jobs]
    names = [f"big saw {number}" for number in range(whole.instance.machine_count)]
    halved = open_session(Instance(jobs, machine_names=names), step=END).moment
    expected = find_nodes(whole, "M3 depth 1 bound 48").tolist()
    assert find_nodes(halved, "Big Saw 2 depth 1 bound 24.0").tolist() == expected


@pytest.mark.parametrize(
    ("query", "cause"),
    [("", "Type"), ("J99.1", "“j99.1” is not known"), ("depth 99", "No node"), ("bound", "known")],
)
def test_a_query_that_finds_nothing_says_why(open_session, query, cause):
    with pytest.raises(InputError, match=cause):
        find_nodes(open_session(step=END).moment, query)
