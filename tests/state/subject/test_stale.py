import numpy as np

from jsgui.formats.lesson import read_lesson
from jsgui.solver.codes import HEAD, TAIL, Outcome
from jsgui.state.subject.stale import stale_times
from jsgui.views.graph.scene import Scene
from jsgui.views.graph.wording import operation_tooltip


def settled(graph, side):
    """Raise the times until every operation waits for its job and its fixed predecessors."""
    instance, time = graph.instance, graph.time[side].tolist()
    duration, before = instance.duration.tolist(), None
    while before != time:
        before = time.copy()
        for each in range(len(time)):
            mate = each - 1 if side == HEAD else each + 1
            if 0 <= mate < len(time) and instance.job[mate] == instance.job[each]:
                time[each] = max(time[each], time[mate] + duration[mate])
            machine, finish = instance.machine[each], 0
            fixed = graph.precedes(machine) if side == HEAD else graph.precedes(machine).T
            others = instance.on_machine[machine][fixed[:, instance.slot[each]]]
            for other in sorted(others, key=time.__getitem__):
                finish = max(finish, time[other]) + duration[other]
            time[each] = max(time[each], finish)
        if max(time) > sum(duration):
            return None  # a cycle
    return time


def test_a_time_is_stale_if_passing_everything_on_would_raise_it(open_session):
    session, counts = open_session("ft06", algorithm="brucker", inference="off", step=8), []
    for node in range(0, session.moment.node_count, 3):
        session.select(node)
        session.wait_for_subject()
        evaluation = session.subject.evaluation
        for made in {evaluation.deduction_count // 2, evaluation.deduction_count}:
            graph = evaluation.graph_after(made)
            if None not in (times := [settled(graph, side) for side in (HEAD, TAIL)]):
                assert (stale_times(graph) == (np.array(times) > graph.time)).all()
                counts.append(stale_times(graph).sum())
        if evaluation.outcome == Outcome.WAITING:
            assert not stale_times(evaluation.end).any()
    assert min(counts) == 0 and max(counts) > 5


def test_the_head_that_a_long_path_prune_left_behind_says_so(open_session):
    shop = read_lesson("4").instance
    session = open_session(shop, algorithm="brucker", inference="off", step=20)
    for node in range(session.moment.node_count):
        session.select(node)
        session.wait_for_subject()
        if (subject := session.subject).outcome == Outcome.LONG_PATH:
            break
    # J4.2 has the head 15 and takes 6, so J4.3's head of 11 is out of date.
    assert [subject.time_words(HEAD, each) for each in (10, 11)] == ["15", "11 (stale)"]
    assert "(head r): 11 (stale)" in operation_tooltip(Scene(shop, subject), 11)
