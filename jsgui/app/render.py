"""Draws a view of a search at one step, with no window on screen."""

import os
import sys

from PySide6.QtCore import QCoreApplication, QEvent, QSize, Qt, qInstallMessageHandler
from PySide6.QtWidgets import QApplication, QWidget

from jsgui.app.assembly import AppWindow, build_window
from jsgui.app.export import film, pictures
from jsgui.app.shell.panels import PANELS
from jsgui.app.shell.window import SIZE
from jsgui.app.widgets import styling
from jsgui.problem.errors import InputError
from jsgui.state.session.session import Session
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.graph.panel import GraphPanel
from jsgui.views.search_map.panel import SearchMapPanel

WINDOW = "window"
VIEWS = (WINDOW, *(kind.name for kind in PANELS))
PANEL_SIZE = QSize(1200, 675)
ROW_HEIGHT, BESIDE_ROWS, TALLEST = 14, 90, 4000  # pixels
LOW_SIZES = {"narration": QSize(1200, 80)}


def check_view(name: str, rows: str | None = None) -> None:
    if name not in VIEWS:
        raise InputError(f"there is no view {name!r}; choose from {', '.join(VIEWS)}")
    if rows is not None and name not in (WINDOW, GraphPanel.name):
        raise InputError(f"--rows is for --view graph or window; the view {name!r} has no graph")


def save_still(
    session: Session,
    name: str,
    destination: str | os.PathLike[str],
    size: tuple[int, int] | None = None,
    dark: bool = False,
    rows: str | None = None,
) -> None:
    """Drawing the whole window closes the session."""
    theme = Theme(dark)
    theme.set_animated(False)
    view, usual = (
        (build_window(session, theme), SIZE) if name == WINDOW else _panel(name, session, theme)
    )
    previous = qInstallMessageHandler(_print_real_warning)
    try:
        view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        view.resize(QSize(*size) if size else usual)
        view.show()
        if rows is not None:
            _choose_rows(view, rows)
        QCoreApplication.processEvents()
        session.wait_for_subject()
        pictures.settle()
        pictures.save_picture(view, destination)
    finally:
        view.close()
        view.deleteLater()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        qInstallMessageHandler(previous)


def save_film(
    session: Session,
    destination: str | os.PathLike[str],
    size: tuple[int, int] | None = None,
    dark: bool = False,
) -> None:
    shape = QSize(*size) if size else film.SIZE
    frames = film.frames(film.scenes(session.run, shape), Theme(dark), shape)
    film.save_film(list(frames), destination)


def _choose_rows(view: QWidget, rows: str) -> None:
    """In a whole window, this also brings the graph to the front."""
    graph = view
    if isinstance(view, AppWindow):
        graph = view.workspace.panel(GraphPanel)
        view.workspace.set_open(GraphPanel.name, True)
    if isinstance(graph, GraphPanel):
        graph.set_rows(rows)


def _print_real_warning(kind: object, context: object, message: str) -> None:
    # The offscreen platform says this of ordinary window calls.
    if not message.startswith("This plugin does not support"):
        print(message, file=sys.stderr)


def _panel(name: str, session: Session, theme: Theme) -> tuple[QWidget, QSize]:
    QApplication.setPalette(styling.palette(theme.colors))
    kind = next(kind for kind in PANELS if kind.name == name)
    panel: Panel = kind(session, theme)
    panel.show_controls(False)
    if isinstance(panel, SearchMapPanel):
        panel.set_folded(False)
    size = LOW_SIZES.get(name, PANEL_SIZE)
    if isinstance(panel, GanttPanel) and panel.scene:  # tall enough to name every row
        height = ROW_HEIGHT * len(panel.scene.row_names) + BESIDE_ROWS
        size = size.expandedTo(QSize(0, min(height, TALLEST)))
    return panel, size
