"""What Why says of blocks, inherited arcs and bounds, against the reference search."""

import re

import pytest

from jsgui.formats import read
from jsgui.solver.codes import Outcome, Rule
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.reference import Node, ReferenceSearch, at_end
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from jsgui.state.search.narration import narrate
from jsgui.state.search.node_subject import NodeSubject
from jsgui.state.subject.facts import Order
from jsgui.state.subject.subject import Selection
from jsgui.state.why.answers import origin, where
from jsgui.state.why.page import page
from jsgui.state.words.html import as_html
from jsgui.state.words.text import folded
from tests.solver.shops import roughened_shop


def finder(instance, steps, algorithm="pidfs-is", cursor=None):
    record = Search(instance, Settings(algorithm)).run(steps)
    moment, replayer = (
        Moment(record, cursor or Cursor(record.last_step)),
        Replayer(record.start, record.settings),
    )
    return lambda selection: NodeSubject(replayer, moment, selection)


def nodes_named(subject, opened=()):
    html = as_html(folded(page(subject), lambda section: section in opened), str)
    return {int(each) for each in re.findall(r"name:node/(\d+)", html)}


def reference_successors(subject):
    """They stand under their numbers, and hold only the arcs that branching adds."""
    record, (heads, tails) = subject.moment.record, subject.graph.time.tolist()
    node = Node(frozenset(), 0, dict(enumerate(heads)), dict(enumerate(tails)))
    successors = ReferenceSearch(record.start, record.settings).branch(node, list(subject.path))
    return dict(enumerate(successors, int(subject.moment.children(subject.node).min())))


def test_the_successors_of_a_block_and_the_siblings_of_an_arc_are_the_references(kernels):
    blocks = arcs = 0
    for seed in range(8):
        find = finder(roughened_shop(7, seed), 4, "pidfs")
        moment = find(Selection(0)).moment
        for parent in (each for each in moment.path if len(moment.children(each))):
            expected = reference_successors(whole := find(Selection(parent)))
            for block in whole.schedule.blocks:
                own = {n for n, s in expected.items() if tuple(s.move.block) == block.operations}
                assert nodes_named(find(Selection(parent, block=block.number))) == own
                blocks += 1
            for node, successor in expected.items():
                subject = find(Selection(node))
                for arc in sorted(successor.arcs)[::3]:
                    if origin(subject, Order(*arc)) != (Rule.INHERITED, node):
                        continue
                    named = nodes_named(find(where(subject, Order(*arc))))
                    _, _, block, side = expected[min(named)].move
                    # They are one whole set, which this node rules out by keeping that end.
                    assert named == {n for n, s in expected.items() if s.move[2:] == (block, side)}
                    assert arc in at_end(block[side], block, side) <= successor.arcs
                    assert node not in named
                    arcs += 1
    assert blocks > 20 and arcs > 100


@pytest.fixture(scope="module")
def la18(kernels):
    return finder(read("la18"), 1)


def test_a_bound_begins_with_its_result(la18):
    lines = str(page(la18(Selection(0)))).splitlines()
    assert lines[1:4] == ["Bound 809", "770 from M4 alone (f_PS)", "809 with probing (f_IS)"]
    assert lines[4].startswith("A probe refutes 808") and "our reconstruction" in lines[5]


def test_one_probe_halves_nothing(la18):
    subject = la18(Selection(12))
    assert len(subject.probes) == 1 and "halves" not in str(page(subject))


def test_a_cycle_below_the_root_names_the_sibling_that_has_its_schedules(la18):
    subject = la18(Selection(16))  # J6.3 to the back of a block of two
    assert subject.outcome == Outcome.CYCLE and nodes_named(subject) == {6}


def test_a_move_against_a_deduced_arc_says_so_and_links_to_its_reason(kernels):
    find = finder(read("demo"), 10**6)
    subjects = (find(Selection(node)) for node in range(find(Selection(0)).moment.node_count))
    subject = next(each for each in subjects if "against a deduced arc" in str(page(each)))
    arc = Order(*subject.claim.arcs[1])
    rule, node = origin(subject, arc)
    assert rule in (Rule.PAIR, Rule.EDGE)
    assert f"was deduced at node {node}" in str(page(subject))
    assert f'why:Order/{arc.before}/{arc.after}" class="">Why ' in as_html(page(subject), str)


def test_the_move_that_the_narration_names_is_on_the_chart(kernels):
    subject = finder(read("la18"), 1, cursor=Cursor(1, Stage.GENERATING, 12))(Selection(0))
    move = subject.moment.record.move(12)
    assert subject.chart.move == move
    assert subject.instance.operation_name(move.operation) in narrate(subject.moment, subject)


def test_a_tie_for_the_front_is_called_a_tie(kernels):
    subject = finder(read("la18"), 1, "pidfs", Cursor(1, Stage.SORTED))(Selection(0))
    assert "with 770, in a tie with 5 others" in narrate(subject.moment, subject)


@pytest.mark.parametrize(("name", "is_advised"), [("ft06", True), ("la05", False)])
def test_less_inference_is_advised_only_where_it_gives_a_tree(kernels, name, is_advised):
    moment = finder(read(name), 10**6)(Selection(0)).moment
    grows = Search(read(name), Settings(inference="off")).run().expanded > 1
    assert moment.expanded == 1
    assert ("inference off" in narrate(moment)) == grows == is_advised


def test_a_nodes_page_names_the_siblings_behind_each_inherited_set(la18):
    subject = la18(Selection(20))
    assert {4, 8, 9, 11, 12, 15} <= nodes_named(subject, ["inherited"])
    line = next(each for each in str(page(subject)).splitlines() if "J10.7 stays first" in each)
    assert "parent's B5 on M8" in line and line.endswith("Otherwise: nodes 11, 12, 15.")
