"""The transport moves through a list of steps, with no search behind it."""

import numpy as np
import pytest

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import Outcome
from jsgui.solver.kernels.graph import CHANGE
from jsgui.solver.recording.trace import Evaluation, NodeGraph
from jsgui.solver.start import Start
from jsgui.state.playback.playback import Playback, StepSize
from jsgui.state.run.steps import Step, Steps
from jsgui.state.session.viewer import Viewer

SHOP = Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)]])
# The makespans are 10 at step 1, 10 again at step 2, and 6 at step 4.
STARTS = [None, [0, 3, 5, 9], [5, 8, 0, 4], None, [0, 4, 0, 4], None]


@pytest.fixture
def playback(qapp):
    graph = NodeGraph(SHOP, Start(SHOP).root_times, np.zeros((4, 1), np.int64))
    evaluation = Evaluation(99, graph, np.zeros(0, CHANGE), Outcome.WAITING, -1, 6)
    steps = [
        Step(f"try {number}", "", evaluation, starts and Schedule(SHOP, starts))
        for number, starts in enumerate(STARTS)
    ]
    viewer = Viewer(Steps(steps))
    yield (playback := Playback(viewer))
    playback.close()
    viewer.close()


def shown_after(playback, *commands):
    numbers = []
    for command in commands:
        command()
        assert not playback.busy
        playback.viewer.wait_for_subject()
        numbers.append(int(playback.viewer.subject.name.removeprefix("try ")))
    return numbers


@pytest.mark.parametrize("size", [StepSize.NODE, StepSize.DETAIL])
def test_steps_go_one_subject_each_way_and_stop_at_the_ends(playback, size):
    playback.set_size(size)
    assert playback.at_start
    assert shown_after(playback, *6 * [playback.forward]) == [1, 2, 3, 4, 5, 5]
    assert playback.at_end and not playback.at_start
    assert shown_after(playback, *6 * [playback.back]) == [4, 3, 2, 1, 0, 0]
    assert shown_after(playback, playback.run_to_end, playback.home) == [5, 0]


def test_incumbent_steps_land_only_on_better_schedules(playback):
    notices = []
    playback.noticed.connect(notices.append)
    playback.set_size(StepSize.INCUMBENT)
    assert shown_after(playback, *3 * [playback.forward]) == [1, 4, 5]
    assert len(notices) == 1 and "no better schedule" in notices[0]
    assert shown_after(playback, *3 * [playback.back]) == [4, 1, 0]


@pytest.mark.parametrize("size", StepSize)
def test_playing_pauses_goes_on_to_the_end_and_starts_over(playback, qtbot, size):
    viewer = playback.viewer
    playback.set_size(size)
    playback.set_speed(0.25)
    playback.toggle()
    assert (playback.playing, viewer.cursor.step) == (True, 1)
    playback.toggle()
    assert (playback.busy, viewer.cursor.step) == (False, 1)
    playback.set_speed(1000)
    playback.play()
    qtbot.waitUntil(lambda: not playback.busy)
    assert (viewer.cursor.step, viewer.full_speed) == (5, False)
    playback.set_speed(0.25)
    playback.play()
    assert viewer.cursor.step == 1
