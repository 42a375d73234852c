"""The window in a process of its own, for a caller that has another Qt or its own event loop.

Importing this loads no Qt.
"""

import os
import pickle
import sys
from collections.abc import Sequence
from contextlib import suppress
from subprocess import DEVNULL, PIPE, TimeoutExpired

from jsgui.formats.schedules.given import LabelledSchedule
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.children import start_module
from jsgui.solver.settings import Settings

# Two copies of Qt in one process crash it. A notebook's kernel must outlive the window.
_HOSTS = ("PyQt5", "PyQt6", "PySide2", "ipykernel")
# Spyder, conda and OpenCV set these for their own Qt.
_OTHER_QTS = ("QT_API", "FORCE_QT_API", "QT_PLUGIN_PATH", "QT_QPA_PLATFORM_PLUGIN_PATH")
_POLL_SECONDS = 0.2  # on Windows, Ctrl+C does not end a wait that has no limit


def is_needed() -> bool:
    return any(name in sys.modules for name in _HOSTS)


def show(
    instance: Instance | None,
    settings: Settings,
    run: bool = False,
    schedules: Sequence[LabelledSchedule] = (),
) -> None:
    """Return once the window is closed. An interrupt closes it, and its edits are kept."""
    variables = {name: value for name, value in os.environ.items() if name not in _OTHER_QTS}
    child = start_module(__name__, variables=variables, stdin=PIPE, stdout=DEVNULL, stderr=PIPE)
    request = pickle.dumps((instance, settings, run, schedules))
    assert child.stdin
    try:
        with suppress(OSError), child.stdin:  # if it has ended already, it will have said why
            child.stdin.write(request)
        child.stdin = None
        while True:
            with suppress(TimeoutExpired):
                _, said = child.communicate(timeout=_POLL_SECONDS)
                break
    except KeyboardInterrupt:
        child.terminate()
        child.stdin = None
        child.communicate()
        return
    if child.returncode:
        last_lines = said.decode(errors="replace").strip().splitlines()[-4:]
        raise InputError(
            "\n".join([f"the window ended with status {child.returncode}", *last_lines])
        )


if __name__ == "__main__":
    from jsgui.app import launch

    shop, chosen, runs, given = pickle.load(sys.stdin.buffer)
    sys.exit(launch.show(shop, chosen, runs, schedules=given))
