"""The guide shows every panel, in pictures that a script draws, with the product's numbers."""

import re
from pathlib import Path

import pytest

from jsgui.app.shell.panels import PANELS, TAB_TITLES
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.traversal import traversal_of
from jsgui.solver.tree import UNLIMITED
from jsgui.state.search.narration import narrate
from jsgui.state.search_map.summary import branches, pruned_count
from jsgui.state.subject.machine_order import machine_order, pair_count
from jsgui.state.tree.finding import find_nodes
from jsgui.state.tree.incumbents import order_titles, way_to
from jsgui.state.tree.nodes import Node
from jsgui.state.words.moves import move_words
from jsgui.state.words.terms import ordinal, percent
from scripts import pictures

DOCS = Path(__file__).parent.parent / "docs"
GUIDE = DOCS / "guide"


def read(name):
    return (GUIDE / name).read_text(encoding="utf-8")


def images_in(text):
    return re.findall(r"!\[.*?\]\((.*?)\)", text)


def section(page, anchor):
    parts = re.split(r"^#{1,2} (.*)$", read(page), flags=re.MULTILINE)
    anchors = [title.lower().replace(" ", "-") for title in parts[1::2]]
    return parts[2::2][anchors.index(anchor)]


@pytest.mark.parametrize("panel", PANELS, ids=lambda panel: panel.name)
def test_the_table_of_panels_leads_to_a_section_with_a_picture_of_it(panel):
    title = TAB_TITLES.get(panel.name, panel.title)
    row = re.search(rf"\[{title}\]\((.*?)#(.*?)\) \| `{panel.name}`", read("window.md"))
    assert row
    shown = [Path(each).stem for each in images_in(section(*row.groups()))]
    assert any(f"--view {panel.name} " in f"{pictures.RENDERED.get(name)} " for name in shown)


def test_the_script_draws_the_pictures_of_the_guide_and_no_others():
    used = {each for page in GUIDE.glob("*.md") for each in images_in(read(page))}
    assert used == {f"../images/{name}.png" for name in pictures.NAMES}


def test_no_image_is_left_over():
    others = {"window.gif", "gap-over-time.png"}  # of the film's script, and of the claim's study
    drawn = {f"{name}.png" for name in pictures.NAMES}
    assert {each.name for each in (DOCS / "images").iterdir()} == drawn | others


def test_the_first_search_says_what_the_product_does(open_session):
    session = open_session("ft10", step=UNLIMITED)
    said = [*about_the_first_step(session), *about_the_end(session), *about_node(session, 346)]
    page = " ".join(read("first-search.md").replace("\n>", "\n").split())
    assert [words for words in said if words not in page] == []


def move_of(moment, node):
    return move_words(moment.instance, moment.record.move(node))


def about_the_first_step(session):
    moment = Moment(session.record, Cursor(1))
    first = int(moment.children(0)[0])
    yield narrate(moment)
    yield f"node {first} would have been {ordinal(moment.record.generated_rank(first) + 1)}."
    yield f"draws the move: {move_of(moment, first)}."


def about_the_end(session):
    moment = session.moment
    way = way_to(moment, moment.incumbent)
    yield narrate(moment)
    yield f"has {len(way.nodes)} moves"
    yield f"{move_of(moment, way.nodes[0])}, was only the {ordinal(way.ranks[0][0])} choice"
    for title, ranks in zip(order_titles(moment), way.ranks, strict=True):
        yield f"| {title} | {', '.join(map(str, ranks))} | {ranks.count(1)} |"
    largest = max(branches(moment, 0, moment.step), key=lambda branch: branch.size)
    yield f"{percent(largest.size, moment.node_count)} of all nodes lie under node {largest.node},"
    yield f"step {moment.incumbent.step:,} of {moment.step:,}."
    tally = traversal_of(moment.record).tally(moment, 0)
    pruned = pruned_count(tally)
    yield f"{percent(pruned, moment.node_count)} of the nodes were pruned"
    yield f"{percent(tally[Outcome.CYCLE], pruned)} of those by a cycle"
    yield f"{percent(tally[Outcome.LONG_PATH], pruned)} by a long path"


def about_node(session, node):
    instance, subject = session.instance, session.search.replay(node)
    machines = range(len(instance.machine_names))
    counts = [len(machine_order(instance, subject, each).open_pairs()) for each in machines]
    pairs = sum(pair_count(instance, each) for each in machines)
    yield f"visit, step {Node(session.moment, node).deciding_step}."
    yield f"At node {node}, {sum(counts)} of {pairs} pairs are open"
    yield f"{instance.machine_names[counts.index(max(counts))]} has the most, {max(counts)}."
    yield f"node's move, {move_of(session.moment, node)}."


def test_every_example_of_find_matches_a_node(open_session):
    moment = open_session("ft10", step=300).moment
    table = read("tree.md").partition("### Finding nodes")[2].partition("##")[0]
    examples = re.findall("`(.*?)`", " ".join(re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)))
    assert examples
    assert all(len(find_nodes(moment, example)) for example in examples)
