import gc
import signal
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from jsgui.app import launch
from jsgui.app.shell.window import MainWindow
from jsgui.formats import read
from jsgui.solver import compilation, warmup
from jsgui.solver.settings import Settings
from jsgui.state.session.session import Session
from tests.app.driving import error_text


@pytest.fixture
def compiler(monkeypatch, kernels):
    """It stands for a compiler that is halfway, until a test ends it."""
    compiler = SimpleNamespace(is_pending=True, share=0.5)
    monkeypatch.setattr(compilation, "_current", compiler)
    monkeypatch.setattr(compilation, "POLL_SECONDS", 0.01)
    return compiler


@pytest.fixture
def cold(open_window, compiler):
    return open_window(session=Session(read("demo"), Settings(), ready=False))


def test_a_small_shop_is_searched_while_a_sign_shows_the_compiler(cold, compiler, qtbot, press):
    sign = cold.startup.sign
    qtbot.waitUntil(lambda: sign.progress.value() == 50)
    press(cold, "End")
    assert cold.session.moment.optimal and sign.isVisible()
    assert not cold.startup.banner.isVisible()
    compiler.is_pending = False
    qtbot.waitUntil(lambda: cold.session.compiled)
    assert cold.session.moment.optimal and not sign.isVisible()


def test_a_large_shop_says_that_it_waits_and_goes_on_by_itself(cold, compiler, qtbot, press):
    banner = cold.startup.banner
    cold.opening.open_instance("la31")
    press(cold, "N", wait=False)
    qtbot.waitUntil(lambda: banner.isVisible() and banner.progress.value() == 50)
    assert (cold.session.ready, cold.session.record.last_step) == (False, 0)
    compiler.is_pending = False
    qtbot.waitUntil(lambda: cold.session.moment.best is not None)
    assert not banner.isVisible()


def test_a_failed_compilation_names_its_cause(cold, compiler, qtbot, monkeypatch):
    def fail(report):
        raise OSError("the disk is full")

    monkeypatch.setattr(warmup, "_load", fail)
    compiler.is_pending = False
    qtbot.waitUntil(lambda: "could not" in cold.startup.banner.label.text())
    assert "the disk is full" in error_text(cold)


@pytest.mark.parametrize(("interrupted", "status"), [(False, 0), (True, 130)])
def test_show_runs_until_closed_or_interrupted(qapp, kernels, interrupted, status):
    collecting = []

    def end_when_proved():
        for window in QApplication.topLevelWidgets():
            if isinstance(window, MainWindow) and "optimal" in window.windowTitle():
                watch.stop()
                collecting.append(gc.isenabled())
                signal.raise_signal(signal.SIGINT) if interrupted else window.close()

    watch = QTimer(interval=10, timeout=end_when_proved)
    watch.start()
    assert launch.show(None, Settings(), run=True) == status
    assert (collecting, gc.isenabled()) == ([False], True)
