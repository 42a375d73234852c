import threading

import pytest
import shiboken6
from PySide6.QtCore import QCoreApplication, QObject

from jsgui.state.background import Background


@pytest.fixture
def background(qapp):
    receiver = QObject()
    background = Background("test", receiver)
    yield background
    background.close()


def test_results_come_in_order_on_the_gui_thread(background, qtbot):
    heard = []
    for number in range(50):
        background.run(
            lambda number=number: (number, threading.current_thread().name),
            lambda result: heard.append((*result, threading.current_thread())),
        )
    assert heard == []
    qtbot.waitUntil(lambda: not background.jobs)
    assert heard == [(n, "jsgui-test_0", threading.main_thread()) for n in range(50)]


def test_waiting_hands_back_at_once_in_order_and_only_once(background):
    heard, go_on = [], threading.Event()
    background.run(go_on.wait, heard.append)
    job = background.run(lambda: 2, heard.append)
    assert not job.wait(0.001) and job.pending and heard == []
    go_on.set()
    assert job.wait() and heard == [True, 2]
    QCoreApplication.processEvents()
    assert job.wait() and job.result() == 2 and heard == [True, 2]


def test_an_error_goes_to_failed_or_is_raised_and_later_jobs_go_on(background, qtbot):
    heard = []
    background.run(lambda: 1 / 0, heard.append, lambda error: heard.append(type(error)))
    background.run(lambda: [][0], heard.append)
    background.run(lambda: 3, heard.append)
    with qtbot.captureExceptions() as raised:
        qtbot.waitUntil(lambda: not background.jobs)
    assert heard == [ZeroDivisionError, 3]
    assert [kind for kind, *_ in raised] == [IndexError]


@pytest.mark.parametrize("end", ["cancel", "close", "delete"])
def test_nothing_is_handed_back_after(background, end):
    heard = []
    job = background.run(lambda: 1, heard.append)
    assert job.result() == 1
    if end == "delete":
        shiboken6.delete(background.parent())
    else:
        job.cancel() if end == "cancel" else background.close()
    QCoreApplication.processEvents()
    assert job.wait() and heard == []


def test_a_cancelled_job_does_not_start(background):
    heard, go_on = [], threading.Event()
    background.run(go_on.wait)
    background.run(lambda: heard.append("ran")).cancel()
    go_on.set()
    background.run(lambda: "last", heard.append).wait()
    assert heard == ["last"]
