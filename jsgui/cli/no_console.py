"""`jsgui-window`: the command for a shortcut or a double click. On Windows it opens no console."""

import io
import sys
import traceback
from contextlib import redirect_stderr, redirect_stdout

from jsgui import cli


def main() -> int:
    """Runs the command line. Without a console, a dialog reports a failure."""
    if sys.stdout and sys.stderr:
        return cli.main()
    with redirect_stdout(io.StringIO()), redirect_stderr(said := io.StringIO()):
        try:
            status = cli.main()
        except SystemExit as end:
            status = cli.BAD_INPUT if end.code else 0
        except Exception:
            traceback.print_exc(-3)
            status = 1
    if status and said.getvalue():
        _tell(said.getvalue()[-2000:].strip())
    return status


def _tell(text: str) -> None:
    if sys.platform == "win32":
        import ctypes

        # This avoids Qt, which may be what failed.
        ctypes.windll.user32.MessageBoxW(None, text, "jsgui", 0x10)  # with the icon of an error
