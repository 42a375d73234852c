import numpy as np
import pytest
from PySide6.QtCore import QRectF

from jsgui.formats import read
from jsgui.problem.instance import Instance
from jsgui.solver.codes import Rule
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.solver.settings import ALGORITHMS
from jsgui.state.session.focus import Focus, Spotlight
from jsgui.views.graph.arc_filter import Detail, choose
from jsgui.views.graph.grid import Grid
from jsgui.views.graph.routes import Router
from jsgui.views.graph.scene import Kind, Scene


def inspections(session):
    return (session.search.replay(node) for node in range(min(session.moment.node_count, 80)))


@pytest.mark.parametrize("size", [(500, 150), (800, 300), (1400, 800), (300, 700)])
def test_no_route_passes_under_an_operation(size):
    instance = read("demo")
    grid = Grid(instance)
    grid.place(QRectF(0, 0, *size), 1)
    router, operations = Router(grid), range(instance.operation_count)
    inner = [grid.box(each).adjusted(0.5, 0.5, -0.5, -0.5) for each in operations]
    for source in operations[::3]:
        for target in set(operations) - {source}:
            route = router.route((source, target))
            points = [route.path.pointAtPercent(share / 40) for share in range(41)]
            assert grid.operation_at(points[0]) == source
            assert grid.operation_at(route.tip) == target
            under = [(grid.operation_at(point), point) for point in points]
            assert not any(each is not None and inner[each].contains(at) for each, at in under)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_arcs_have_the_kind_of_the_rule_that_fixed_them(open_session, algorithm):
    session = open_session("la16", algorithm, step=12)
    kinds = {Rule.MOVE: Kind.MOVE, Rule.INHERITED: Kind.INHERITED}
    met = set()
    for subject in inspections(session):
        scene = Scene(session.instance, subject)
        sources, targets, rules = (column.tolist() for column in subject.new_arcs)
        new = dict(zip(zip(sources, targets, strict=True), rules, strict=True))
        for arc, kind in choose(scene, Focus(), Detail.FIXED).arcs.items():
            met.add(kind)
            assert scene.is_fixed(*arc) == (kind != Kind.WANTED)
            if arc in new:
                assert kind == kinds.get(new[arc], Kind.DEDUCED)
    assert {Kind.MOVE, Kind.DEDUCED, Kind.EARLIER} <= met


def test_a_refused_move_shows_the_arcs_it_wanted(open_session):
    session = open_session(step=1000)
    refused = next(each for each in inspections(session) if each.evaluation.move_refused)
    arcs = choose(Scene(session.instance, refused), Focus(), Detail.AUTOMATIC).arcs
    kinds = {arcs[arc] for arc in refused.move.arcs}
    assert Kind.WANTED in kinds
    assert Kind.MOVE not in kinds


def test_a_small_instance_shows_every_open_pair(qapp):
    instance = Instance([[(0, 1), (1, 2), (0, 0)], [(0, 3)], [(1, 1)]])
    arcs = choose(Scene(instance, None), Focus(), Detail.AUTOMATIC).arcs
    assert arcs == dict.fromkeys([(0, 3), (2, 3), (1, 4)], Kind.OPEN)


@pytest.mark.parametrize("how", ["hover", "pick", "choose", "shine"])
def test_a_larger_instance_shows_open_pairs_only_on_the_machine_in_focus(qapp, how):
    instance, focus = read("ft10"), Focus()
    scene, operation = Scene(instance, None), int(instance.on_machine[3][0])
    assert choose(scene, focus, Detail.AUTOMATIC).arcs == {}
    {
        "hover": lambda: focus.hover(operation),
        "pick": lambda: focus.pick(operation),
        "choose": lambda: focus.choose_machine(3),
        "shine": lambda: focus.shine(Spotlight(machine=3)),
    }[how]()
    arcs = choose(scene, focus, Detail.AUTOMATIC).arcs
    assert len(arcs) == 45
    assert set(instance.machine[np.array(list(arcs))].flat) == {3}


def test_a_crowded_machine_shows_the_pairs_of_one_operation(qapp):
    focus = Focus()
    focus.hover(0)
    arcs = choose(Scene(read("ta41"), None), focus, Detail.AUTOMATIC).arcs
    assert len(arcs) == 29
    assert all(0 in arc for arc in arcs)


def test_evidence_is_drawn_even_where_it_is_not_fixed(qapp):
    instance, focus = read("ft10"), Focus()
    first, second = instance.on_machine[0][:2].tolist()
    focus.shine(Spotlight(arcs=((second, first), (0, 1))))
    arcs = choose(Scene(instance, None), focus, Detail.AUTOMATIC).arcs
    assert arcs == {(second, first): Kind.SUPPOSED, (0, 1): Kind.EVIDENCE}


def test_the_critical_path_is_not_shown_before_it_is_found(open_session):
    session = open_session(step=1)
    assert Scene(session.instance, session.subject).path == session.record.critical_path(0)
    session.go_to(Cursor(1, Stage.SCHEDULED))
    scene = Scene(session.instance, session.subject)
    assert scene.path == scene.blocks == ()
