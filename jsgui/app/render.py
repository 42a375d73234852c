"""Draws a view of a search at one step, or of a schedule, with no window on screen."""

import os
import sys

from PySide6.QtCore import QCoreApplication, QEvent, QSize, Qt, qInstallMessageHandler
from PySide6.QtWidgets import QApplication, QWidget

from jsgui.app.assembly import AppWindow
from jsgui.app.export import film, pictures
from jsgui.app.shell.arrangement import LAYOUTS, SEARCH
from jsgui.app.shell.panels import PANELS
from jsgui.app.shell.preferences import Preferences
from jsgui.app.shell.window import SIZE
from jsgui.app.widgets import styling
from jsgui.problem.errors import InputError
from jsgui.state.session.session import Session
from jsgui.views.common.panel import Panel
from jsgui.views.common.theme import Theme
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.graph.panel import GraphPanel
from jsgui.views.jobs.panel import JobsPanel
from jsgui.views.narration.panel import NarrationPanel
from jsgui.views.search_map.panel import SearchMapPanel

WINDOW = "window"
VIEWS = (WINDOW, *(kind.name for kind in PANELS))
PANEL_SIZE = QSize(1200, 675)
ROW_HEIGHT, BESIDE_ROWS, TALLEST = 14, 90, 4000  # pixels
LOW_SIZES = {"narration": QSize(1200, 80)}


def check_view(name: str, rows: str | None = None, layout: str = SEARCH) -> None:
    if name not in VIEWS:
        raise InputError(f"there is no view {name!r}; choose from {', '.join(VIEWS)}")
    groups = (group for column in LAYOUTS[layout].columns for group in column.groups)
    own = (WINDOW, *(each for group in groups for each in group), NarrationPanel.name)
    if layout != SEARCH and name not in own:
        raise InputError(f"the view {name!r} shows a search; a schedule has {', '.join(own)}")
    if rows is not None and name not in (WINDOW, GraphPanel.name):
        raise InputError(f"--rows is for --view graph or window; the view {name!r} has no graph")


def save_still(
    session: Session,
    name: str,
    destination: str | os.PathLike[str],
    size: tuple[int, int] | None = None,
    dark: bool = False,
    rows: str | None = None,
    layout: str = SEARCH,
) -> None:
    """Drawing the whole window closes the session."""
    theme = Theme(dark)
    theme.set_animated(False)
    view: QWidget
    if name == WINDOW:
        view, usual = AppWindow(session, theme, Preferences(), loads_solver=False), SIZE
    else:
        view, usual = _panel(name, session, theme)
    previous = qInstallMessageHandler(_print_real_warning)
    try:
        view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        view.resize(QSize(*size) if size else usual)
        view.show()
        if isinstance(view, AppWindow):
            view.workspace.switch(layout)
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
    frames = film.frames(film.scenes(session.shown.run, shape), Theme(dark), shape)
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
    if isinstance(panel, JobsPanel):  # as tall as its rows
        table = panel.canvas.table
        height = round(table.title_height + table.row_height * session.instance.job_count) + 2
        size = QSize(size.width(), min(height, TALLEST))
    return panel, size
