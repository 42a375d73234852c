from types import SimpleNamespace

import pytest
from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QApplication

from jsgui.app.display import presenter_mode
from jsgui.app.shell.preferences import Preferences
from jsgui.app.widgets import menus
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import Settings
from jsgui.views.instance_editor.panel import EditorPanel
from tests.app.driving import all_actions, choose


@pytest.fixture
def shown(qtbot):
    def shown(window):
        qtbot.wait(5)
        return {panel.name for panel in window.workspace.visible}

    return shown


@pytest.fixture
def stored(tmp_path):
    path = tmp_path / "settings.ini"
    return path, lambda: Preferences(QSettings(str(path), QSettings.Format.IniFormat))


def test_f11_clears_the_window_and_brings_all_back(window, press, shown, monkeypatch):
    monkeypatch.setattr(presenter_mode, "ROOM", (window.screen().size().width() / 1.5, 1))
    window.workspace.set_open("why", True)
    before = shown(window)
    press(window, "F11")
    assert shown(window) == {"tree", "gantt", "narration"}
    assert window.isFullScreen() and window.theme.scale == 1.5
    assert not any(bar.isVisible() for bar in (window.menuBar(), window.toolbar))
    press(window, "F11")
    assert shown(window) == before
    assert (window.isFullScreen(), window.theme.scale) == (False, 1)


def test_digits_change_the_presented_views_and_one_always_stays(window, press, shown):
    press(window, "F11", "3")
    assert shown(window) == {"gantt", "graph", "narration"}
    press(window, "2", "3")
    assert shown(window) == {"graph", "narration"}


def test_keys_work_with_the_menu_bar_and_their_panel_hidden(open_window, press):
    window = open_window(step=1)
    press(window, "F11", "1", "Down")
    assert window.session.node == window.session.moment.children(0)[0]
    everywhere = Qt.ShortcutContext.WindowShortcut
    keyed = {a for a in all_actions(window) if a.shortcuts() and a.shortcutContext() == everywhere}
    assert keyed <= set(window.actions())


def test_page_keys_step_unless_a_handler_takes_them(window, press):
    press(window, "PgDown", "PgDown", "PgUp")
    pages = []
    window.presenter.page_handler = pages.append
    press(window, "PgDown", "PgUp")
    assert (pages, window.session.cursor) == ([1, -1], Cursor(1))


def test_borrowed_panels_outlast_presenting_and_return_to_the_stage(window, shown):
    workspace, first = window.workspace, shown(window)
    workspace.show_only(["graph", "why", "tree"])
    window.presenter.set_presenting(True)
    assert shown(window) == {"graph", "why", "tree"}
    assert workspace.docks["graph"].height() > 1.5 * workspace.docks["why"].height()
    workspace.restore()
    assert shown(window) == {"tree", "gantt", "narration"}
    window.presenter.set_presenting(False)
    assert shown(window) == first


def test_the_own_layout_and_the_look_are_remembered_until_reset(open_window, shown, stored, press):
    window = open_window(preferences=stored[1]())
    first = shown(window)
    for text in ("Dark", "Animation"):
        choose(window, text)
    window.workspace.set_open("why", False)
    window.workspace.go_to("machine")
    inspecting = shown(window)
    assert inspecting == first - {"why", "graph"} | {"pseudocode", "machine"}
    press(window, "F11", "6")
    window.close()
    window.theme.set_dark(False)
    window.theme.set_animated(False)
    window = open_window(preferences=stored[1]())
    assert shown(window) == inspecting
    assert window.theme.dark and window.theme.animated
    assert window.presenter.views == ["gantt", "machine"]
    choose(window, "Reset layout and look")
    assert (shown(window), window.theme.dark) == (first, False)


@pytest.mark.parametrize(
    "damage",
    [
        b"\x00\xff[v1\n===",
        b'[v1]\nscheme=7\nanimation=maybe\nzoom=1e9\npresented="[[], 3]"\nopened="[1]"\n',
        b'[v1]\ndocks=\\"AAAA\\"\nopened="{\\"tree\\": true, \\"gone\\": true}"\n',
    ],
)
def test_damaged_settings_are_ignored(open_window, shown, stored, damage):
    stored[0].write_bytes(damage)
    window = open_window(preferences=stored[1]())
    assert shown(window) == {"tree", "graph", "gantt", "why", "narration", "timeline"}
    assert (window.presenter.zoom, window.presenter.views) == (1, ["tree", "gantt"])


def test_presenting_ends_when_the_system_leaves_full_screen(window, press, qtbot):
    press(window, "F11")
    window.windowHandle().setWindowStates(Qt.WindowState.WindowNoState)  # the green button
    qtbot.waitUntil(lambda: not window.presenter.presenting)
    assert window.toolbar.isVisible() and window.theme.scale == 1


def test_a_mac_has_keys_for_what_f11_and_insert_do(open_window, press, monkeypatch):
    monkeypatch.setattr(menus, "sys", SimpleNamespace(platform="darwin"))
    window = open_window()
    keys = [{key.toString() for key in action.shortcuts()} for action in all_actions(window)]
    others = [each - {"F11", "Ins"} for each in keys if each & {"F11", "Ins"}]
    assert others and all(others)
    press(window, "Ctrl+Shift+P")
    assert window.presenter.presenting


def test_the_editors_headings_shrink_again_after_presenting(window):
    window.workspace.set_open(EditorPanel.name, True)
    headings = window.workspace.panel(EditorPanel).table.horizontalHeader().viewport()
    before = headings.font().pixelSize()
    window.presenter.set_zoom(1.3)
    for presenting in (True, False):
        window.presenter.set_presenting(presenting)
        QApplication.processEvents()
    assert headings.font().pixelSize() == before


def test_the_headlines_menu_changes_the_search_within_the_mode(window, press):
    press(window, "F11", "PgDown")
    offered = {
        each.text().replace("&", ""): each for each in menus.actions_in(window.presenter.menu)
    }
    assert "Pick an instance…" in offered
    for text in ("Partially informed, by f_PS (pidfs)", "pairs"):
        offered[text].trigger()
    assert window.session.settings == Settings("pidfs", "pairs")
    press(window, "Ctrl+Z", "Ctrl+Z")
    assert window.presenter.presenting and window.session.cursor == Cursor(1)
    assert "pidfs-is on demo, step 1" in window.presenter.headline.wordings[0]
