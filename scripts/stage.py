"""The real window on a projector's screen that needs no display."""

import json
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageQt
from PySide6.QtCore import qInstallMessageHandler
from PySide6.QtWidgets import QApplication, QWidget

import jsgui
from jsgui.app.assembly import AppWindow, application, build_window
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import Settings
from jsgui.solver.warmup import warm_up
from jsgui.state.session.session import Session
from jsgui.views.common.theme import Theme

FOLDER = Path(__file__).parent.parent / "docs" / "images"
WIDTH, HEIGHT = 1280, 720
SETTLING_SECONDS = 0.3


def start() -> None:
    """Presenting sizes its type by the screen, so the screen's size must be given."""
    warm_up()
    screen = {"name": "projector", "width": WIDTH, "height": HEIGHT, "logicalDpi": 96}
    with TemporaryDirectory() as folder:
        screens = Path(folder, "screens.json")
        screens.write_text(json.dumps({"windowFrameMargins": False, "screens": [screen]}))
        os.environ["QT_QPA_PLATFORM"] = f"offscreen:configfile={screens}"
        application()
    qInstallMessageHandler(_warn)


def _warn(kind: object, context: object, message: str) -> None:
    if "plugin does not support" not in message:  # said offscreen of ordinary window calls
        print(message, file=sys.stderr)


@contextmanager
def window_on(source: str, step: int = 0) -> Iterator[AppWindow]:
    theme, session = Theme(), Session(jsgui.read(source), Settings())
    theme.set_animated(False)
    window = build_window(session, theme)
    try:
        window.resize(WIDTH, HEIGHT)
        window.show()
        session.go_to(Cursor(step))
        settle(window)
        yield window
    finally:
        window.close()


def settle(window: AppWindow) -> None:
    settled = time.monotonic() + SETTLING_SECONDS
    while window.playback.busy or time.monotonic() < settled:
        window.session.wait_for_subject()
        QApplication.processEvents()
        time.sleep(0.01)


def shoot(window: AppWindow, part: QWidget | None = None) -> Image.Image:
    settle(window)
    return ImageQt.fromqpixmap((part or window).grab()).convert("RGB")
