import re
from itertools import combinations, pairwise

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QFontMetricsF

from jsgui.app.export.pictures import image
from jsgui.formats import read
from jsgui.problem.instance import Instance
from jsgui.solver.settings import Settings
from jsgui.state.session.focus import Spotlight
from jsgui.views.graph.arc_filter import Detail, choose
from jsgui.views.graph.boxes import Boxes
from jsgui.views.graph.by_machine.choice import choose_by_machine
from jsgui.views.graph.by_machine.wiring import RowWiring
from jsgui.views.graph.scene import Kind
from jsgui.views.graph.wiring import Wiring

LARGE, DOCKED = (1200, 675), (590, 445)


def wired(panel):
    grid, scene, focus = panel.canvas.grid, panel.canvas.scene, panel.viewer.focus
    choice = choose_by_machine(scene, focus, Detail.AUTOMATIC, grid)
    return choice, RowWiring(panel.theme, grid, scene, choice, focus)


def closure(size, arcs):
    reach = np.zeros((size, size), bool)
    for arc in arcs:
        reach[arc] = True
    for via in range(size):
        reach |= reach[:, [via]] & reach[[via]]
    return reach


def visit(session, nodes):
    for node in nodes:
        session.select(node)
        session.wait_for_subject()
        yield session.subject


@pytest.mark.parametrize("inference", ["off", "full"])
def test_the_picture_says_exactly_what_is_fixed(open_session, show, inference):
    """It is read back as a person would: by its arrows, and by the frames' places in the row."""
    session = open_session("ft10", "pidfs", step=25, inference=inference)
    panel, instance, kinds = show(session, DOCKED), session.instance, set()
    for subject in visit(session, range(0, session.moment.node_count, 5)):
        (choice, wiring), grid = wired(panel), panel.canvas.grid
        kinds |= set(choice.drawn.arcs.values())
        fixed = [
            tuple(operations[pair])
            for machine, operations in enumerate(instance.on_machine)
            for pair in np.argwhere(subject.graph.precedes(machine))
        ]
        truth = closure(100, fixed)
        arrows = [
            arc
            for arc in wiring.routes
            if choice.drawn.arcs[arc] not in (Kind.WANTED, Kind.SUPPOSED)
            and grid.row[arc[0]] == grid.row[arc[1]]
        ]
        for arc, route in wiring.routes.items():
            assert route.path.boundingRect().height() > 0 or truth[arc]
        if truth.diagonal().any():
            assert closure(100, arrows).diagonal().any()
            continue
        for machine, line in enumerate(grid.lines):
            frames = [each.places for each in panel.canvas.scene.order(machine).stretches]
            for i, j in combinations(range(10), 2):
                if not any(i in frame and j in frame for frame in frames):
                    arrows.append((line[i], line[j]))
                    assert j > i + 1 or (line[i], line[j]) in wiring.routes
                elif not truth[line[i], line[j]]:
                    # A frame has an arch for every open pair, or for none.
                    (frame,) = (each for each in frames if i in each)
                    framed = line[frame.start : frame.stop]
                    has_arches = any(first in framed for first, _ in choice.arches)
                    assert has_arches == ((line[i], line[j]) in choice.arches)
        assert (closure(100, arrows) == truth).all()
        assert not any(truth[a, b] or truth[b, a] for a, b in choice.arches)
    assert {Kind.MOVE, Kind.INHERITED, Kind.EARLIER} <= kinds
    assert (Kind.DEDUCED in kinds) == (inference == "full")


@pytest.mark.parametrize("size", [LARGE, DOCKED])
def test_no_line_runs_over_a_box(open_session, show, size):
    session = open_session("ft10", step=30)
    panel = show(session, size)
    session.focus.hover(44)
    for _ in visit(session, (0, 300, session.node)):
        (choice, wiring), grid = wired(panel), panel.canvas.grid
        assert choice.job_arcs == list(pairwise(range(40, 50)))
        for (source, target), route in (
            wiring.routes | wiring.path_routes | wiring.job_routes
        ).items():
            points = [route.path.pointAtPercent(share / 60) for share in range(61)]
            assert (grid.operation_at(points[0]), grid.operation_at(route.tip)) == (source, target)
            for point in points:
                if (under := grid.operation_at(point)) is not None:
                    assert not grid.box(under).adjusted(0.5, 0.5, -0.5, -0.5).contains(point)


@pytest.mark.parametrize(("size", "form"), [(LARGE, "{}+{}+{}"), (DOCKED, "{0}|{2}")])
def test_each_operation_has_its_name_head_and_tail(open_session, show, written, size, form):
    session = open_session("ft10", step=30)
    texts, instance = written(show(session, size)), session.instance
    heads, tails = session.subject.graph.time
    for each in range(100):
        assert instance.operation_name(each) in texts
        assert form.format(heads[each], instance.duration[each], tails[each]) in texts
    tallies = (re.fullmatch(r"(\d+)( of 45)? open", text) for text in texts)
    counts = [int(found[1]) for found in tallies if found][-10:]
    precedes = map(session.subject.graph.precedes, range(10))
    assert counts == [45 - closure(10, map(tuple, np.argwhere(each))).sum() for each in precedes]
    assert f"{sum(counts)} of 450 pairs open" in texts


def test_the_demo_keeps_its_heads_and_tails_when_docked(open_session, show, written):
    texts = written(show(open_session(step=1), DOCKED))
    assert sum(text.count("+") == 2 and text[0].isdigit() for text in texts) == 30


def test_the_root_counts_each_rows_open_pairs_once_and_draws_no_arches(open_session, show, written):
    panel = show(open_session("ft10", step=1), LARGE)
    texts = written(panel)
    assert [text for text in texts if text.startswith("45 ") or "45 pairs" in text] == [
        "45 of 45 open"
    ] * 10
    assert {"open", "move", "inherited", "deduced"} & set(texts) == {"open"}  # the legend
    assert wired(panel)[0].arches == []
    panel.viewer.focus.hover(0)
    assert len(wired(panel)[0].lit_arches) == 9


def test_a_machine_with_nothing_open_is_decided(open_session, show, written):
    session = open_session("la16", step=10_000)
    panel = show(session, LARGE)
    decided = sum(session.subject.graph.precedes(m).sum() == 45 for m in range(10))
    assert written(panel).count("decided") == decided > 0


@pytest.mark.parametrize("rows", ["machines", "jobs"])
def test_the_critical_path_is_whole_in_long_blocks(open_session, show, theme, rows):
    session = open_session("ta41", step=2)
    panel = show(session, LARGE, rows)
    scene, grid, focus = panel.canvas.scene, panel.canvas.grid, session.focus
    assert max(len(block.operations) for block in scene.blocks) > 12
    if rows == "machines":
        routes = wired(panel)[1].path_routes
    else:
        choice = choose(scene, focus, Detail.AUTOMATIC)
        assert choice.path_arcs == list(pairwise(scene.path))
        routes = Wiring(theme, grid, scene, choice, focus).routes
    assert set(pairwise(scene.path)) <= routes.keys()


def test_a_cycle_through_two_machines_is_drawn_whole(open_session, show):
    session = open_session("ft10", step=1)
    panel, on = show(session), session.instance.on_machine
    # J1 visits M1 and then M2, and J4 visits M2 and then M1.
    cycle = list(pairwise(int(each) for each in (on[0][0], on[1][0], on[1][3], on[0][3], on[0][0])))
    session.focus.shine(Spotlight(arcs=tuple(cycle)))
    choice, wiring = wired(panel)
    assert [choice.drawn.arcs[arc] for arc in cycle] == [Kind.EVIDENCE, Kind.SUPPOSED] * 2
    assert set(cycle) <= wiring.routes.keys()


def test_each_deduction_shows_its_arcs(open_session, show):
    session = open_session("ft10", step=30)
    panel, node, seen = show(session), session.node, 0
    for index in range(session.subject.evaluation.deduction_count):
        session.select(node, deduction=index)
        session.wait_for_subject()
        choice, wiring = wired(panel)
        assert choice.drawn.fresh == set(session.subject.deduction.arcs) <= wiring.routes.keys()
        seen += len(choice.drawn.fresh)
    assert seen


@pytest.mark.parametrize("rows", ["machines", "jobs"])
@pytest.mark.parametrize("width", [600, 900, 1500])
def test_long_names_are_elided_to_fit(open_session, show, theme, rows, width):
    names = ["i" * 40, *(f"WWW order number {job}" for job in range(4))]
    jobs = [[((job + step) % 5, 10 + job) for step in range(5)] for job in range(5)]
    session = open_session(Instance(jobs, job_names=names), step=1)
    canvas = show(session, (width, 500), rows).canvas
    labels = Boxes(theme, canvas.grid, canvas.scene, session.focus, None).labels
    assert len(labels.lines[0]) == 25
    if (rows, width) == ("jobs", 600):  # Such a box has room only for its machine.
        assert (labels.has_names, labels.lines[0][0]) == (False, "M1")
    else:
        assert "…" in labels.lines[0][0]
    for line, pixels in zip(labels.lines, labels.pixels, strict=True):
        measure = QFontMetricsF(theme.font(pixels)).horizontalAdvance
        assert max(map(measure, line.values())) <= canvas.grid.box_width


def test_rows_follow_the_size_until_they_are_chosen(open_session, show):
    session = open_session()
    panel = show(session)
    actions = {action.text(): action for action in panel.menu}
    assert actions["Rows by job"].isChecked()
    actions["Rows by machine"].trigger()
    session.load(session.instance, Settings("brucker"))
    assert actions["Rows by machine"].isChecked() and panel.canvas.grid.by_machine
    session.load(read("ft06"), Settings())
    assert not panel.canvas.grid.by_machine
    session.load(read("ft10"), Settings())
    assert panel.canvas.grid.by_machine
    actions["Rows by job"].trigger()
    assert (actions["Rows by job"].isChecked(), panel.canvas.grid.by_machine) == (True, False)


def test_a_click_beside_a_row_focuses_on_its_machine(open_session, show, qtbot):
    session = open_session("ft10", step=1)
    panel = show(session)
    at = QPoint(10, round(panel.canvas.grid.y(3)))
    assert "0 of 45 pairs decided, 45 open" in panel.canvas.tooltip(QPointF(at))
    qtbot.mouseClick(panel.canvas, Qt.MouseButton.LeftButton, pos=at)
    assert (session.focus.machine, len(wired(panel)[0].arches)) == (3, 45)
    qtbot.mouseClick(panel.canvas, Qt.MouseButton.LeftButton, pos=at)
    assert session.focus.machine is None


def test_a_figure_has_no_hint_and_no_hover(open_session, show, written):
    session = open_session("ft10", step=30)
    panel = show(session, LARGE, "jobs")
    assert any("hover" in text for text in written(panel, figure=False))
    assert not any("hover" in text for text in written(panel))
    plain = image(panel)
    session.focus.hover(44)
    assert image(panel) == plain


def test_zoomed_in_the_path_still_crosses_the_view(open_session, show):
    panel = show(open_session("ft10", step=30), DOCKED)
    grid, scene = panel.canvas.grid, panel.canvas.scene
    arc = max(pairwise(scene.path), key=lambda arc: abs(grid.row[arc[0]] - grid.row[arc[1]]))
    panel.canvas.zoom(4, wired(panel)[1].path_routes[arc].path.pointAtPercent(0.25))
    assert not any(map(grid.shows, arc))
    assert wired(panel)[1].path_routes[arc].path.intersects(grid.area)


def test_a_low_panel_keeps_every_name(open_session, show, written):
    session = open_session("ft10", step=30)
    texts = written(show(session, (690, 200)))
    assert set(map(session.instance.operation_name, range(100))) <= set(texts)
    assert "B1" not in texts  # it would cover one
