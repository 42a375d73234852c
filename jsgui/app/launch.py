"""Opens the window, and runs until it is closed."""

import gc
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QThread, QTimer

from jsgui.app.assembly import AppWindow, application, build_window
from jsgui.app.display.view_menu import system_is_dark
from jsgui.app.shell.preferences import Preferences
from jsgui.app.shell.safety_net import SafetyNet
from jsgui.app.shell.window import MainWindow
from jsgui.app.signals import Signals
from jsgui.formats import read
from jsgui.formats.schedules.given import LabelledSchedule
from jsgui.problem import catalogue
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.settings import Settings
from jsgui.solver.threads import beside_a_window
from jsgui.state.session.session import Session
from jsgui.views.common.theme import Theme

# Between two slices the search needs the GIL, and would wait 5 ms for it while the window paints.
SWITCH_SECONDS = 0.0001


def show(
    instance: Instance | None,
    settings: Settings,
    run: bool = False,
    prepare: Callable[[AppWindow], object] | None = None,
    threads: int | None = None,
    schedules: Sequence[LabelledSchedule] = (),
) -> int:
    """Return the exit status. `prepare` gets the window once it is shown."""
    if threading.current_thread() is not threading.main_thread():
        raise InputError("the window can only be opened from the main thread")
    application()
    forget_quit()
    demo = catalogue.find(catalogue.DEMO)
    assert demo is not None
    loop = QEventLoop()
    signals = Signals(loop)
    with tuned_interpreter(), signals.heard():
        threads = threads or beside_a_window()
        session = Session(instance or read(demo.path), settings, ready=False, threads=threads)
        window = build_window(session, Theme(system_is_dark()), Preferences.of_user())
        window.closing.connect(loop.quit)
        signals.window = window
        try:
            _show_on_screen(window)
            if schedules:
                window.opening.show_schedules(schedules)
            if prepare:
                prepare(window)
            if run:
                window.playback.run_to_end()
            window.recovery.offer()
            with SafetyNet(window, window.file_menu.save_work).spread():
                return loop.exec()
        finally:
            signals.window = None
            window.close()
            window.deleteLater()
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def forget_quit() -> None:
    """After the system's Quit, Qt ends every new event loop at once, until its own has run."""
    loop = QEventLoop()
    QTimer.singleShot(0, loop, loop.quit)
    if loop.exec() < 0 and QThread.currentThread().loopLevel() == 0:
        QTimer.singleShot(0, QCoreApplication.exit)
        QCoreApplication.exec()


@contextmanager
def tuned_interpreter() -> Iterator[None]:
    """Collect garbage only on this thread: elsewhere it could destroy Qt objects."""
    collecting, interval = gc.isenabled(), sys.getswitchinterval()
    timer = QTimer(interval=100)  # it also lets Python handle signals while Qt waits
    timer.timeout.connect(_collect_what_is_due)
    timer.start()
    gc.disable()
    gc.freeze()  # or else a full collection walks all of Numba, for several frames
    sys.setswitchinterval(SWITCH_SECONDS)
    try:
        yield
    finally:
        timer.stop()
        sys.setswitchinterval(interval)
        gc.unfreeze()
        if collecting:
            gc.enable()


def _collect_what_is_due() -> None:
    counts, thresholds = gc.get_count(), gc.get_threshold()
    due = [age for age in range(3) if counts[age] > thresholds[age]]
    if due:
        gc.collect(due[-1])


def _show_on_screen(window: MainWindow) -> None:
    room = window.screen().availableSize()
    if room.width() > window.width() and room.height() > window.height():
        window.show()
    else:
        window.resize(window.size().boundedTo(room))
        window.showMaximized()
