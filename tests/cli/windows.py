"""A stand-in for the window, whose event loop would never return."""

import sys
from types import SimpleNamespace


def record_windows(monkeypatch):
    """The list that gets the (instance, settings, run) of each window asked for."""
    opened = []

    def show(instance, settings, run=False, prepare=None, threads=None, schedules=()):
        opened.append((instance, settings, run))
        return 0

    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    monkeypatch.setitem(sys.modules, "jsgui.app.launch", SimpleNamespace(show=show))
    return opened
