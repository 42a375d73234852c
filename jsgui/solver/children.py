"""Starting one of jsgui's modules as a process, in the same way on every system."""

import os
import subprocess
import sys
from collections.abc import Mapping
from typing import Any

# These flags of Windows are in `subprocess` only there.
_NEW_PROCESS_GROUP, _NO_WINDOW = 0x200, 0x8000000


def import_path() -> str:
    """Give the PYTHONPATH for a child that must run this very copy of jsgui, installed or not."""
    return os.pathsep.join(path or os.curdir for path in sys.path)


def start_module(
    name: str, *arguments: str, variables: Mapping[str, str] = os.environ, **streams: Any
) -> subprocess.Popen[bytes]:
    """Start a child that does not hear Ctrl+C, so the parent must end it."""
    streams.setdefault("stdin", subprocess.DEVNULL)
    apart: dict[str, Any] = {"start_new_session": True}
    if sys.platform == "win32":
        # Under a parent with no console, a child that has no use for one would still open its own.
        apart = {"creationflags": _NEW_PROCESS_GROUP | (_NO_WINDOW if "stderr" in streams else 0)}
    command = [sys.executable, "-P", "-m", name, *arguments]
    environment = {**variables, "PYTHONPATH": import_path()}
    return subprocess.Popen(command, env=environment, **apart, **streams)
