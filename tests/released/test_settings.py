import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtWidgets import QMessageBox

from jsgui.app.assembly import application, build_window
from jsgui.app.importing.remembered import recall
from jsgui.app.shell.preferences import Preferences
from jsgui.app.shell.recent import recent_files
from jsgui.formats import read
from jsgui.formats.cells.choice import TableChoice
from jsgui.views.common.theme import Theme
from tests.released.contents import FOLDER, LATER_PANELS, PANELS


@pytest.fixture
def window(request, open_session, tmp_path, monkeypatch, qtbot):
    """On a copy of the file, which the window writes again as it closes."""
    name, size = getattr(request, "param", ("settings.ini", (796, 796)))
    monkeypatch.setenv("JSGUI_SETTINGS", str(shutil.copy(FOLDER / name, tmp_path)))
    application()
    window = build_window(open_session(), Theme(dark=False), Preferences.of_user())
    window.resize(*size)  # as it was then; the file keeps the docks' sizes, not the window's
    with qtbot.waitExposed(window):
        window.show()
    yield window
    window.close()
    window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def test_the_panels_keep_their_names(window):
    """Lessons, settings and `jsgui render --view` spell them out."""
    assert set(window.workspace.panels) >= {*PANELS, *LATER_PANELS}


def test_the_layout_arrives(window):
    workspace = window.workspace
    opened = {name for name in PANELS if workspace.is_open(name)}
    assert opened == {"tree", "why", "graph", "narration"}
    assert opened <= {panel.name for panel in workspace.visible}
    why, graph, tree = docks = [workspace.docks[name] for name in ("why", "graph", "tree")]
    left, right = Qt.DockWidgetArea.LeftDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea
    assert [workspace.area.dockWidgetArea(dock) for dock in docks] == [left, left, right]
    assert why.geometry().bottom() < graph.geometry().top()
    assert (why.width(), tree.width()) == (318, 475)
    # The height that the bars leave depends on the fonts.
    assert why.height() / graph.height() == pytest.approx(420 / 226, rel=0.1)


def test_the_colours_and_the_animation_switch_arrive(window):
    assert (window.theme.dark, window.theme.animated) == (True, False)


def test_the_presented_views_and_their_type_size_arrive(window):
    assert (window.presenter.views, window.presenter.zoom) == (["graph", "machine"], 1.15)


def test_the_recent_file_arrives(window):
    assert recent_files(window) == [Path("/lectures/Werkstatt Süd.json")]


@pytest.mark.parametrize("window", [("settings-4148ff3.ini", (1280, 720))], indirect=True)
def test_the_second_releases_settings_arrive_whole(window):
    workspace, orders = window.workspace, Path("/lectures/orders.xlsx")
    closed = {name for name in PANELS + LATER_PANELS if not workspace.is_open(name)}
    assert closed == {"overview", "editor", "pseudocode"}
    in_front = {panel.name for panel in workspace.visible}
    assert in_front == {"proof", "gantt", "workers", "why", "narration", "timeline"}
    assert (window.theme.dark, window.theme.animated) == (True, False)
    assert (window.presenter.views, window.presenter.zoom) == (["incumbents", "timeline"], 1.3)
    assert recent_files(window) == [orders]
    choice, titles = recall(window.preferences, orders)
    assert choice == TableChoice("Week 12", {"job": "A", "machine": "D", "duration": "E"}, 2)
    assert titles == ["Ticket", "Client", "Seq", "Bench", "Net time"]


def test_unsaved_edits_are_restored_whole(window):
    window.preferences.recovery_folder.mkdir()
    shutil.copy(FOLDER / "recovery.json", window.preferences.recovery_folder)
    window.recovery.offer()
    window.findChild(QMessageBox).defaultButton().click()
    session, shop = window.session, read(FOLDER / "named-shop" / "instance.json")
    assert (session.instance, session.instance.name) == (shop, "Named")
    assert [*session.instance_document.unsaved.rows] == [
        ("Axle", "Saw", 7.5, "Cut"),
        ("Axle", "Mill", 2.25, "=Fräsen"),
        ("Axle", "Saw", 1, "Trim, fine"),
        ("Gear", "Mill", 4, "Hob"),
        ("Gear", "Saw", 0.5, "Cut"),
    ]
    draft = session.schedule_document.draft
    assert (draft.label, draft.schedule.start.tolist()) == ("Monday", [450, 750, 975, 0, 400])
    assert draft.original.start.tolist() == [0, 400, 625, 0, 400]
