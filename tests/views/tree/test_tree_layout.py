import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.settings import ALGORITHMS
from jsgui.state.tree.nodes import SMALL_TREE
from jsgui.state.tree.order import next_node
from jsgui.views.tree.layout.folding import EXPAND_LIMIT
from jsgui.views.tree.layout.members import Filter, Role
from jsgui.views.tree.lens import Lens
from jsgui.views.tree.painting.plates import plate_of

END = 10**6


def check(canvas):
    """Nothing overlaps or crosses, families keep their order, and every node is accounted for."""
    scene = canvas.scene()
    moment, members, layout = scene.moment, scene.members, scene.layout
    assert len(set(members.identities)) == len(members.nodes)
    for y in set(layout.y):
        level = np.flatnonzero(layout.y == y)
        level = level[np.argsort(layout.x[level])]
        assert (layout.left[level[1:]] >= layout.right[level[:-1]] - 1e-6).all(), "places overlap"
        assert (np.diff(layout.x[members.parent[level]]) >= 0).all(), "edges cross"
    for place in members.unfolded:
        family = np.flatnonzero((members.parent == place) & members.is_node)
        family = family[family > 0]
        assert (layout.y[family] > layout.y[place]).all()
        if layout.spine.intersection(family):  # a row keeps its pruned nodes apart
            family = family[
                ~members.is_pruned[family] & (layout.y[family] == layout.y[family].max())
            ]
        shown = members.nodes[family[np.lexsort((layout.x[family], layout.y[family]))]].tolist()
        assert shown == [each for each in moment.children(members.nodes[place]) if each in shown]
    assert np.maximum(members.sizes, members.is_node).sum() == moment.node_count
    return members


def texts(canvas):
    canvas.grab()
    return [label.words.text for label in canvas.labels]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_small_tree_is_laid_out_whole_and_in_visiting_order(open_tree, algorithm):
    panel = open_tree("demo", algorithm, 40)
    panel.resize(4000, 400)
    small = np.flatnonzero(panel.session.record.generated_counts <= SMALL_TREE).tolist()
    assert len(small) > 2
    for step in range(panel.session.record.last_step + 1):
        panel.session.seek(Cursor(step))
        shown = len(check(panel.canvas).nodes)
        assert (shown == panel.session.moment.node_count) == (step in small)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("source", ["demo", "la16"])
def test_no_folding_and_no_size_makes_places_or_labels_overlap(open_tree, source, algorithm):
    panel, rng = open_tree(source, algorithm, 600), random.Random(2)
    session, canvas, labelled = panel.session, panel.canvas, 0
    for turn in range(16):
        session.seek(Cursor(rng.randrange(1, session.record.last_step + 1)))
        panel.resize(rng.randrange(380, 1300), rng.randrange(200, 700))
        session.select(rng.randrange(session.moment.node_count))
        parents = canvas.scene().members.nodes.tolist()
        if turn % 4 == 1:
            canvas.toggle_bars(rng.choice(parents))
        elif turn % 4 == 2:
            canvas.toggle(rng.choice(parents))
        elif turn == 11:
            canvas.model.folding.expand_below(session.moment, rng.choice(parents))
            canvas.refold()
        check(canvas)
        labelled += len(texts(canvas))
        clashes = [(a, b) for a, b in combinations(canvas.labels, 2) if a.box.intersects(b.box)]
        assert clashes == []
        if turn % 4 == 3:
            canvas.zoom_on_selection(rng.choice([0.8, 1.4, 2]))
    assert labelled > 2 * 16


def test_a_large_tree_unfolds_only_its_path_until_more_is_asked_for(open_tree):
    canvas = open_tree("ft10", "brucker", 9000).canvas
    moment, members = canvas.session.moment, check(canvas)
    assert set(moment.path[:-1]) <= set(members.nodes[members.unfolded]) <= set(moment.path)
    before = sum(len(moment.children(node)) for node in moment.path)

    assert not canvas.model.folding.expand_below(moment, 0)
    canvas.refold()
    members = check(canvas)
    laid_out = sum(len(moment.children(node)) for node in members.nodes[members.unfolded])
    assert EXPAND_LIMIT * 0.9 < laid_out <= EXPAND_LIMIT + before


def test_the_way_to_an_old_selection_folds_again_unless_the_user_expanded_there(open_tree):
    canvas = open_tree("ft10", "pidfs", END).canvas
    session, way = canvas.session, canvas.session.record.ancestry

    def unfolded_at(node):
        session.select(node)
        members = canvas.scene().members
        return set(members.nodes[members.unfolded].tolist())

    unfolded_at(5000)
    assert unfolded_at(50_000) == set(way(50_000)[:-1])
    assert unfolded_at(way(50_000)[1]) == set(way(50_000)[:-1])  # it is in sight: nothing folds
    canvas.model.folding.expand_below(session.moment, way(50_000)[-2])
    assert unfolded_at(5000) >= {*way(50_000)[:-1], *way(5000)[:-1]}


def test_ft10_ends_on_the_whole_way_to_its_optimum(open_tree):
    panel = open_tree("ft10", step=END)
    panel.resize(570, 490)
    said, canvas = texts(panel.canvas), panel.canvas
    assert panel.session.node == 70_365 and canvas.minimap is None
    move = "J6.10 to the front of its block on M8"
    assert {"optimum 930", "node 70,365", "868", "×14", "×29", move} <= set(said)
    assert {each for each in said if each.endswith("choice")} == {"13th choice", "2nd choice"}
    members = canvas.scene().members
    assert members.sizes[members.place(0, Role.EARLIER_BAR)] > 70_000
    assert canvas.model.bar_tooltip(members, 0, Role.EARLIER_BAR).startswith("<b>12 subtrees")


def test_a_step_down_keeps_the_spine_straight_and_every_row_above_in_place(open_tree):
    panel = open_tree("la18", step=8)
    panel.resize(400, 530)
    canvas, before = panel.canvas, set()
    for step in range(1, 9):
        panel.session.seek(Cursor(step))
        canvas.grab()
        scene = canvas.scene()
        spine = {scene.point(place).toTuple() for place in scene.layout.spine}
        assert len(spine) == step and spine >= before
        [x] = {x for x, _ in spine}
        assert all(each.left > x for each in canvas.labels if each.words.is_move)
        before = spine


@pytest.mark.parametrize("size", [(400, 530), (1000, 600)])
@pytest.mark.parametrize(("source", "algorithm"), [("demo", "pidfs-is"), ("la18", "brucker")])
def test_the_current_and_the_next_node_carry_their_numbers(open_tree, source, algorithm, size):
    panel = open_tree(source, algorithm, 9)
    panel.resize(*size)
    for step in range(2, 10):
        panel.session.seek(Cursor(step))
        moment, said = panel.session.moment, {t.removeprefix("next: ") for t in texts(panel.canvas)}
        assert {f"node {each}" for each in (moment.current, next_node(moment)) if each} <= said


@pytest.mark.parametrize(("source", "algorithm"), [("la18", "pidfs-is"), ("demo", "brucker")])
def test_a_successor_carries_its_number_as_it_is_generated(open_tree, source, algorithm):
    panel = open_tree(source, algorithm, 1)
    panel.resize(402, 566)
    for node in range(1, panel.session.moment.node_count):
        panel.session.seek(Cursor(1, Stage.GENERATING, node))
        assert f"node {node}" in texts(panel.canvas)


def test_the_next_node_is_marked_at_the_end_of_a_line(open_tree):
    panel = open_tree("ft10", "pidfs-is", 37)
    panel.resize(402, 566)
    assert {"next", "node 226"} & set(texts(panel.canvas))


def test_in_a_wrapped_family_a_name_joins_its_node_alone_and_has_its_move_beside_it(open_tree):
    panel = open_tree("ft10", "pidfs-is", 30)
    panel.resize(402, 566)
    panel.session.select(351)
    assert {"node 351", "next: node 362"} <= set(texts(panel.canvas))
    scene, labels = panel.canvas.scene(), panel.canvas.labels
    for node in (362, 351):
        place = scene.members.place(node)
        (name,) = (each for each in labels if each.place == place and each.words.is_name)
        plate = plate_of(scene, name)
        assert [each for each in scene.visible if plate.contains(scene.point(each))] == [place]
    (move,) = (each for each in labels if each.place == place and each.words.is_move)
    assert move.middle == name.middle


def test_the_first_screen_has_the_root_with_its_bound_and_no_legend(open_tree):
    canvas = open_tree(step=0).canvas
    assert set(texts(canvas)) == {"root", "bound 37"} and canvas.status() == ""
    assert canvas.legend.texts == []
    canvas.session.go_to(Cursor(1))
    canvas.grab()
    assert canvas.legend.texts == [
        "bound",
        "waiting",
        "new best",
        "cycle",
        "long path",
        "overloaded",
    ]


def test_no_node_is_said_to_wait_once_the_optimum_is_proved(open_tree):
    canvas = open_tree(step=1).canvas
    session = canvas.session
    session.search.moment = Moment(replace(session.record, finished=True), session.cursor)
    canvas.refold()
    canvas.grab()
    assert "not needed" in canvas.legend.texts and "waiting" not in canvas.legend.texts
    scene = canvas.scene()
    tip = canvas.tooltip(scene.point(1))
    assert "not needed" in tip and "waiting" not in tip


def test_a_bar_counts_its_reasons_and_the_newest_successors_stay_out_of_it(open_tree):
    canvas = open_tree("ft10", step=4).canvas
    session, members = canvas.session, check(canvas)
    moment, (*above, current) = session.moment, session.moment.path
    assert set(moment.children(current)) <= set(members.nodes)
    outcomes = moment.outcome(moment.children(above[-1]))
    tally = members.tallies[members.place(above[-1], Role.PRUNED_BAR)]
    assert [tally[each] for each in PRUNES] == [(outcomes == each).sum() for each in PRUNES]
    session.seek(session.cursor, full_speed=True)
    assert check(canvas).place(current, Role.PRUNED_BAR) is not None


def test_a_filter_frees_the_room_of_what_it_hides(open_tree):
    canvas = open_tree(step=END).canvas
    moment, everything = canvas.session.moment, canvas.scene().layout
    nodes = np.arange(moment.node_count)
    ways = {node for node in nodes if len(moment.children(node))} | {canvas.session.node}
    within = moment.has_own_bound(nodes) & (moment.bound(nodes) <= moment.best)
    for only, passes in (
        (Filter(outcome=Outcome.OVERLOADED), moment.outcome(nodes) == Outcome.OVERLOADED),
        (Filter(most_bound=moment.best), within),
    ):
        canvas.lens = Lens(only=only)
        layout = canvas.scene().layout
        assert set(layout.members.nodes) == set(nodes[passes]) | ways
        assert layout.width < 0.7 * everything.width


def test_new_successors_wrap_so_that_each_rival_shows_its_bound(open_tree):
    panel = open_tree("ft10", step=1)
    panel.resize(570, 490)
    said, moment = texts(panel.canvas), panel.session.moment
    members = check(panel.canvas)
    waiting = [each for each in moment.children(0) if moment.outcome(each) == 0]
    assert (
        panel.canvas.scene().layout.extra_lines and len(members.nodes) == 31 and len(waiting) == 18
    )
    assert {str(moment.bound(each)) for each in waiting} <= set(said)


def test_a_leaping_cursor_keeps_the_top_of_a_deep_tree_in_view(open_tree):
    panel = open_tree("ft10", "brucker", 5000)
    assert panel.canvas.scene().y[0] < 0
    panel.session.seek(Cursor(4900), full_speed=True)
    check(panel.canvas)
    assert "root" in texts(panel.canvas) and panel.canvas.minimap is None


def test_the_lower_levels_get_their_labels_once_a_leaping_cursor_rests(open_tree, qtbot):
    panel = open_tree("ft10", "pidfs-is", 400)
    panel.resize(900, 700)
    panel.session.seek(Cursor(200))
    panel.session.seek(Cursor(400), full_speed=True)
    blurred = len(texts(panel.canvas))
    assert blurred > 0
    qtbot.waitUntil(lambda: len(texts(panel.canvas)) > blurred)
    assert panel.session.full_speed
