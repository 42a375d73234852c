import pytest

from jsgui.formats import read
from jsgui.solver.codes import PRUNES, Outcome
from jsgui.solver.recording.moment import Cursor, Moment, Stage
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.state.playback.playback import Playback, StepSize
from jsgui.state.search.tree_goals import Backtrack, Prune, SubtreeEnd


@pytest.fixture
def start(open_session, qtbot):
    """A session, its playback, and a function that gives a command and waits for its end."""
    playbacks = []

    def start(*arguments, **options):
        session = open_session(*arguments, **options)
        playback = Playback(session)
        playbacks.append(playback)

        def do(command, *arguments):
            command(*arguments)
            qtbot.waitUntil(lambda: not playback.busy, timeout=30_000)
            return session.cursor

        return session, playback, do

    yield start
    for playback in playbacks:
        playback.close()


def whole_record(session):
    return Search(session.instance, session.settings).run()


def test_node_steps_go_one_step_each_way_and_search_no_further(start):
    session, playback, do = start()
    assert [do(playback.forward).step for _ in range(3)] == [1, 2, 3]
    assert session.record.last_step == 3
    assert [do(playback.back).step for _ in range(4)] == [2, 1, 0, 0]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_details_show_each_deduction_and_successor_and_retrace_their_way(start, algorithm):
    session, playback, do = start("demo", algorithm, step=10**6)
    record, way = session.record, [do(playback.home)]
    playback.set_size(StepSize.DETAIL)
    while not session.moment.finished:
        way.append(do(playback.forward))
        if session.cursor.stage == Stage.EVALUATED:
            session.wait_for_subject()
            overtaken = session.subject.outcome == Outcome.OVERTAKEN
            assert way[-2].count == (0 if overtaken else session.subject.shown)
    assert way == sorted(set(way))
    stages = [cursor.stage for cursor in way]
    assert stages.count(Stage.GENERATING) == record.generated - 1
    assert stages.count(Stage.SCHEDULED) == record.expanded
    assert stages.count(Stage.DONE) == record.last_step + 1
    assert (Stage.SORTED in stages) == (algorithm != "brucker")
    assert do(playback.forward) == way[-1]
    assert [do(playback.back) for _ in way] == [*way[-2::-1], Cursor()]


def test_a_detail_step_advances_the_search(start):
    _, playback, do = start()
    playback.set_size(StepSize.DETAIL)
    assert do(playback.forward) == Cursor(1, Stage.ARRIVED)
    playback.set_size(StepSize.NODE)
    assert do(playback.forward) == Cursor(1)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_incumbent_steps_land_on_each_incumbent_both_ways(start, algorithm):
    session, playback, do = start("demo", algorithm)
    steps = sorted({each.step for each in whole_record(session).incumbents})
    assert [do(playback.next_incumbent).step for _ in steps] == steps
    assert [do(playback.previous_incumbent).step for _ in steps] == [*steps[-2::-1], 0]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("reason", PRUNES)
def test_running_until_a_prune_visits_each_step_with_one(start, algorithm, reason):
    session, playback, do = start("demo", algorithm)
    nodes = whole_record(session).nodes
    for step in sorted(set(nodes["step"][nodes["outcome"] == reason])):
        assert do(playback.run_until, Prune(session.search, reason)) == Cursor(step)
        assert session.moment.outcome(session.node) == reason
    notices = []
    playback.noticed.connect(notices.append)
    do(playback.run_until, Prune(session.search, reason))
    assert session.moment.finished
    assert "no further prune" in notices[0]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_running_until_a_backtrack_visits_each_dead_end(start, algorithm):
    session, playback, do = start("demo", algorithm)
    record = whole_record(session)
    moments = [Moment(record, Cursor(step + 1)) for step in range(record.last_step)]
    ends = [
        each.cursor for each in moments if not each.off_tree_result and each.is_closed(each.current)
    ]
    assert ends
    assert [do(playback.run_until, Backtrack(session.search)) for _ in ends] == ends


def test_a_subtree_run_ends_with_the_step_that_closes_it(start):
    session, playback, do = start("la16", step=8)
    node = session.moment.path[3]
    session.select(node)
    step = do(playback.run_until, SubtreeEnd(session.search, node)).step
    assert session.node == node
    assert session.moment.is_closed(node)
    assert not Moment(session.record, Cursor(step - 1)).is_closed(node)


@pytest.mark.parametrize("size", [None, *StepSize])
def test_a_breakpoint_pauses_any_run_at_the_step_that_decides_its_node(start, size):
    session, playback, do = start("demo", "brucker", step=1)
    node = int(session.moment.children(0)[1])
    session.search.toggle_breakpoint(node)
    playback.set_speed(1000)
    playback.set_size(size or StepSize.NODE)
    cursor = do(playback.play if size else playback.run_to_end)
    assert cursor == Cursor(whole_record(session).nodes["step"][node])
    assert (session.node, session.full_speed) == (node, False)
    do(playback.run_to_end)
    assert session.moment.finished


@pytest.mark.parametrize("size", StepSize)
def test_playing_reaches_the_proof_and_stops(start, size):
    session, playback, do = start()
    playback.set_size(size)
    playback.set_speed(1000)
    do(playback.play)
    assert (session.moment.finished, session.moment.optimal, session.full_speed) == (
        True,
        True,
        False,
    )


@pytest.fixture
def racing(start, qtbot):
    session, playback, _ = start("la29", "pidfs")
    playback.run_to_end()
    qtbot.waitUntil(lambda: session.full_speed and session.cursor.step > 1)
    return session, playback


def test_pause_holds_the_cursor_and_the_search(racing, qtbot):
    session, playback = racing
    playback.pause()
    cursor = session.cursor
    assert not session.full_speed
    qtbot.wait(300)
    record = session.record
    qtbot.wait(300)
    assert (session.cursor, session.record.last_step) == (cursor, record.last_step)


def test_a_seek_from_elsewhere_pauses(racing):
    session, playback = racing
    session.seek(Cursor(1))
    assert (playback.busy, session.cursor) == (False, Cursor(1))


def test_another_instance_ends_the_run(racing):
    session, playback = racing
    session.load(read("demo"), Settings())
    assert (playback.busy, session.cursor, session.full_speed) == (False, Cursor(), False)


def test_a_node_picked_during_a_run_stays_picked(racing, qtbot):
    session, _ = racing
    session.select(1)
    cursor = session.cursor
    qtbot.waitUntil(lambda: session.cursor > cursor)
    assert session.node == 1


def test_past_the_memory_cap_only_goals_in_the_tree_give_up(start):
    session, playback, do = start("la16", "brucker", memory_cap=20_000)
    do(playback.run_to_end)
    assert (session.moment.best, session.moment.recorded) == (945, False)
    playback.set_size(StepSize.DETAIL)
    assert do(playback.back) == Cursor(session.record.last_step - 1)
    do(session.restart)
    assert session.record.last_step == 0
    do(playback.run_until, SubtreeEnd(session.search, 0))
    assert not session.moment.recorded


@pytest.mark.parametrize("size", StepSize)
def test_presses_that_come_faster_than_the_search_add_up(start, monkeypatch, size):
    monkeypatch.setattr("jsgui.state.playback.transport.SLOW_SECONDS", 60)
    session, playback, do = start("ft06", "brucker", ready=False)
    playback.set_size(size)
    playback.forward()
    playback.forward()
    at_once = do(session.set_ready)
    playback.home()
    assert do(playback.forward) < do(playback.forward) == at_once
