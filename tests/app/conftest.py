import pytest
from PySide6.QtCore import QCoreApplication, QEvent
from PySide6.QtGui import QKeySequence

from jsgui.app.assembly import application, build_window


@pytest.fixture
def open_window(open_session, theme, qtbot):
    """Takes the arguments of `open_session`, or a session."""
    windows = []

    def open_shown(*arguments, session=None, preferences=None, **options):
        application()
        windows.append(
            window := build_window(
                session or open_session(*arguments, **options), theme, preferences
            )
        )
        with qtbot.waitActive(window):
            window.show()
            window.activateWindow()
        return window

    yield open_shown
    for window in windows:
        window.close()
        window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def window(open_window):
    return open_window()


@pytest.fixture
def press(qtbot):
    """Presses keys, and waits after each until the cursor stands still."""

    def press(window, *keys, wait=True):
        for key in keys:
            qtbot.keySequence(window, QKeySequence(key))
            qtbot.waitUntil(lambda: not (wait and window.playback.busy), timeout=60_000)

    return press


@pytest.fixture
def finish(qtbot):
    return lambda window: qtbot.waitUntil(lambda: not window.file_jobs.busy)
