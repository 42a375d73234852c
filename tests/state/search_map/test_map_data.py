import random

import numpy as np
import pytest

from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.settings import ALGORITHMS
from jsgui.solver.traversal import traversal_of
from jsgui.state.search_map import density as density_module
from jsgui.state.search_map.density import LEVELS, SHADES, SPANNED, Density
from jsgui.state.search_map.dots import decided_in, waiting_in
from jsgui.state.search_map.summary import branches, summary
from jsgui.state.search_map.survey import Survey
from jsgui.state.search_map.viewport import Viewport
from jsgui.state.tree.nodes import Node
from jsgui.state.words.terms import percent
from tests.plain_traversal import subtree

END = 10**9


def survey(moment, most_dots=10**6):
    return Survey(moment, Viewport(moment.record), Density(), most_dots, 100)


def decided_one_by_one(moment, first, last):
    nodes = (Node(moment, number) for number in range(moment.node_count))
    return sorted(
        (each.number, each.deciding_step, int(moment.bound(each.number)), each.outcome)
        for each in nodes
        if each.outcome != Outcome.WAITING and first <= each.deciding_step <= last
    )


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_dots_are_the_nodes_decided_so_far_at_every_stage(open_session, algorithm):
    record, rng = open_session("la16", algorithm, step=30).record, random.Random(1)
    for stage in Stage:
        step = rng.randint(15, record.last_step)
        moment = Moment(record, Cursor(step, Stage.DONE if record.off_tree_result(step) else stage))
        first, last = rng.randint(0, step), rng.randint(step - 1, record.last_step)
        dots = decided_in(moment, min(first, last), last)
        assert sorted(zip(*dots, strict=True)) == decided_one_by_one(moment, min(first, last), last)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_line_crosses_each_step_after_which_its_node_waited(open_session, algorithm):
    moment = open_session("ft10", algorithm, step=60).moment
    waits, waiting = waiting_in(moment, 40, 60)
    for step in range(40, 61):
        then = Moment(moment.record, Cursor(step))
        nodes = np.flatnonzero(then.outcome(slice(None)) == Outcome.WAITING)
        crossing = waits.bounds[(waits.starts <= step) & (step < waits.ends)]
        assert len(nodes)
        assert sorted(crossing if step < 60 else waiting.bounds) == sorted(then.bound(nodes))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_lines_hold_only_what_was_known_at_the_cursor(open_session, algorithm):
    record = open_session("la16", algorithm, step=60).record
    for step in range(record.last_step + 1):
        moments = [Moment(record, Cursor(earlier)) for earlier in range(step + 1)]
        seen = survey(moments[-1])
        assert seen.lower.values.tolist() == sorted({each.lower for each in moments})
        assert seen.incumbents == moments[-1].incumbents


def test_an_incumbent_is_not_marked_before_its_schedule_is_built(open_session):
    record = open_session(step=5).record
    assert survey(Moment(record, Cursor(1, Stage.EVALUATED))).incumbents == ()


def test_hidden_bounds_stand_at_their_parents(open_session):
    session = open_session()
    session.search.set_asking(True)
    session.go_to(Cursor(1))
    assert len(set(waiting_in(session.moment, 0, 1)[1].bounds)) > 1
    session.search.set_bounds_hidden(True)
    assert set(waiting_in(session.moment, 0, 1)[1].bounds) == {Node(session.moment, 0).bound}


@pytest.mark.parametrize("algorithm", ["brucker", "pidfs-is"])
def test_a_grid_counts_the_dots_whatever_was_asked_before(open_session, algorithm):
    record, kept = open_session("ft10", algorithm, step=1500).record, Density()
    for step, first in (90, 0), (400, 0), (777, 0), (1500, 0), (1001, 0), (1400, 900), (35, 0):
        moment = Moment(record, Cursor(step))
        grid, dots = kept.grid(moment, first, END, 200), decided_in(moment, 0, END)
        dots = dots.only(dots.steps >= grid.first)
        columns, cyclic = (dots.steps - grid.first) // grid.width, dots.outcomes == Outcome.CYCLE
        levels = np.minimum((dots.bounds - grid.base) // grid.unit, LEVELS - 1)
        filled = np.zeros(grid.cells.shape, bool)
        filled[columns[~cyclic], levels[~cyclic]] = True
        assert np.array_equal(grid.cells % SHADES > SPANNED, filled)
        assert np.array_equal(grid.cycles, np.bincount(columns[cyclic], minlength=len(filled)))
        assert grid.count_above(150) == (levels[~cyclic] > 150).sum() > 0
        assert np.array_equal(grid.cells, Density().grid(moment, first, END, 200).cells)


def test_a_growing_record_is_counted_about_once(open_session, monkeypatch):
    record, kept, read = open_session("ft10", step=3000).record, Density(), []

    def counting(moment, first, last):
        read.append(min(last, moment.step) - first + 1)
        return decided_in(moment, first, last)

    monkeypatch.setattr(density_module, "decided_in", counting)
    for step in range(100, 3001, 100):
        kept.grid(Moment(record, Cursor(step)), 0, END, 400)
    assert 3000 <= sum(read) < 3300


def test_the_effort_of_ft10(open_session):
    moment = open_session("ft10", step=END).moment
    found = branches(moment, 0, moment.step)
    assert {Node(moment, each.node).parent for each in found} == {0}
    assert [each.size for each in found] == [len(subtree(moment, each.node)) for each in found]
    assert summary(moment, traversal_of(moment.record).tally(moment, 0)) == [
        "72,595 nodes in 3,225 steps",
        "96% pruned, most often: cycle",
        "optimum found in step 3,126, and the last 3% of the steps prove it",
    ]
    # Within one subtree, it is that subtree's parts which tell something.
    assert all(len(moment.record.ancestry(each.node)) > 2 for each in branches(moment, 100, 1000))


def test_a_share_is_never_rounded_to_nothing_or_to_all():
    shares = [percent(part, 1000) for part in (0, 1, 500, 999, 1000)]
    assert shares == ["0%", "<1%", "50%", ">99%", "100%"]


def test_a_view_keeps_its_steps_in_seconds_and_within_the_record(open_session):
    viewport = Viewport(open_session("ft10", step=1000).record)
    viewport.zoom(4, 1000)
    assert viewport.steps == (750, 1000)
    viewport.pan(500)
    viewport.show_seconds(True)
    assert viewport.span == pytest.approx(
        [viewport.record.seconds_at(each) for each in (750, 1000)]
    )
    viewport.show_seconds(False)
    viewport.zoom(1e9, 800)
    assert viewport.span[1] - viewport.span[0] == pytest.approx(4)
    viewport.zoom(1e-9, 800)
    assert not viewport.is_zoomed
