from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTextBrowser, QToolButton

from jsgui.problem import catalogue
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.solver.strategy import STRATEGIES
from tests.app.driving import all_actions, answer_file_dialog, choose, dialog, error_text

OPTIMUM = catalogue.find("demo").upper


def figures(window):
    return {figure.caption: figure.value for figure in window.scoreboard.figures()}


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_keys_drive_a_search_to_its_proof_and_back(open_window, press, algorithm):
    window = open_window("demo", algorithm)
    session = window.session
    press(window, ".", "PgDown", ".", ",")
    assert session.cursor == Cursor(2)
    press(window, "End")
    assert window.windowTitle() == f"demo, best {OPTIMUM}, optimal - jsgui"
    assert figures(window)["Nodes"] == str(session.record.generated)
    press(window, "Home")
    assert (window.windowTitle(), figures(window)["Best"]) == ("demo - jsgui", "–")
    press(window, "N", "N", "Shift+N")
    assert window.windowTitle() == f"demo, best {session.record.incumbents[0].makespan} - jsgui"


def test_the_toolbar_steps_by_detail_plays_and_pauses(window, qtbot, press):
    buttons = {each.accessibleName(): each for each in window.toolbar.findChildren(QToolButton)}
    press(window, "Ctrl+3")
    qtbot.mouseClick(buttons["Step forwards"], Qt.MouseButton.LeftButton)
    qtbot.waitUntil(lambda: window.session.cursor == Cursor(1, Stage.ARRIVED))
    press(window, *"]]]]]")
    qtbot.mouseClick(buttons["Play or pause"], Qt.MouseButton.LeftButton)
    qtbot.waitUntil(lambda: window.session.cursor > Cursor(1, Stage.DEDUCING, 1))
    press(window, "Space", wait=False)
    assert not window.playback.busy


def test_the_menu_runs_until_a_prune_and_escape_lets_go_of_it(window, qtbot, press):
    window.workspace.set_open("pseudocode", True)
    choose(window, "Next prune: long path (a path is as long as the best so far)")
    qtbot.waitUntil(lambda: not window.playback.busy)
    assert window.session.moment.outcome(window.session.node) == Outcome.LONG_PATH
    assert window.workspace.panels["why"] in window.workspace.visible
    press(window, "Esc")
    assert window.session.pinned is None
    assert window.workspace.panels["pseudocode"] in window.workspace.visible


def test_switching_and_closing_in_mid_search_leave_no_thread(open_window, qtbot, press):
    window = open_window("la29")
    for algorithm in ("brucker", "pidfs"):
        choose(window, f"{STRATEGIES[algorithm].title} ({algorithm})")
        assert (window.session.settings, window.session.cursor) == (Settings(algorithm), Cursor())
        press(window, "End", wait=False)
        qtbot.waitUntil(lambda: window.session.full_speed)
    press(window, "Ctrl+Q", wait=False)
    assert not window.isVisible()


def test_the_picker_narrows_as_one_types(window, qtbot, press):
    popup = window.run_controls.picker.popup
    press(window, "Ctrl+I")
    qtbot.keyClicks(popup.query, "nothing")
    qtbot.keyClick(popup.query, Qt.Key.Key_Return)
    assert window.session.instance.name == "demo"
    popup.query.clear()
    qtbot.keyClicks(popup.query, "lawrence 10x10")
    qtbot.keyClick(popup.query, Qt.Key.Key_Down)
    qtbot.keyClick(popup.query, Qt.Key.Key_Return)
    assert (window.windowTitle(), popup.isVisible()) == ("la17 - jsgui", False)


def test_a_bad_file_is_explained_and_the_run_stays(open_window, tmp_path):
    window, path = open_window(step=3), tmp_path / "shop.txt"
    path.write_text("2 2\n0 3 1 2\n1 x 0 1\n")
    choose(window, "Open…")
    answer_file_dialog(window, path)
    assert "shop.txt, line 3" in error_text(window)
    assert (window.session.instance.name, window.session.cursor) == ("demo", Cursor(3))
    path.write_text("2 2\n0 3 1 2\n1 4 0 1\n")
    choose(window, "Open…")
    answer_file_dialog(window, path)
    assert window.windowTitle() == "shop - jsgui"


def test_the_window_says_what_it_does_not_record_past_the_cap(open_window, press):
    window = open_window("la16", "brucker", memory_cap=20_000)
    banner = window.status.cap
    press(window, "End")
    assert "optimal" in window.windowTitle()
    assert banner.isVisible()
    assert "not recorded" in banner.label.text()
    press(window, "Home")
    assert not banner.isVisible()


def test_no_key_has_two_meanings_and_each_is_listed(window, press):
    keyed = [action for action in set(all_actions(window)) if action.shortcuts()]
    everywhere = Qt.ShortcutContext.WindowShortcut
    window_keys = {
        k for each in keyed if each.shortcutContext() == everywhere for k in each.shortcuts()
    }
    uses = Counter(key for action in keyed for key in action.shortcuts())
    assert [key.toString() for key in window_keys if uses[key] > 1] == []
    press(window, "?")
    listed = dialog(window, QDialog).findChild(QTextBrowser).toPlainText()
    assert [each.text() for each in keyed if each.iconText().rstrip("…") not in listed] == []


def test_the_first_view_is_calm_and_fits_a_projector(window, qtbot):
    window.resize(1280, 720)
    qtbot.wait(1)
    assert (window.width(), window.height()) == (1280, 720)
    names = {panel.name for panel in window.workspace.visible}
    assert names == {"tree", "graph", "gantt", "why", "narration", "timeline"}
    assert all(
        window.toolbar.widgetForAction(each).isVisible()
        for each in window.toolbar.actions()
        if each.isVisible()
    )


def test_narrowing_and_widening_moves_no_splitter_and_keeps_best_and_bound(window, qtbot):
    def sizes_at(width):
        window.resize(width, 720)
        qtbot.wait(1)
        return [panel.size() for panel in window.workspace.visible]

    before = sizes_at(1280)
    sizes_at(900)
    assert window.width() == 900
    assert window.scoreboard.isVisible() and not window.playback_controls.size.isVisible()
    assert sizes_at(1280) == before
    assert window.playback_controls.size.isVisible()


def test_workers_has_a_tab_only_under_the_hybrid(window):
    session, workspace = window.session, window.workspace

    def tabs():
        bar = workspace.docks["gantt"].header.tabs
        return [bar.tabText(index) for index in range(bar.count())]

    assert "Workers" not in tabs()
    session.load(session.instance, Settings("hybrid"))
    assert "Workers" in tabs()
    workspace.go_to("workers")
    session.load(session.instance, Settings("pidfs"))
    assert "Workers" not in tabs() and workspace.panels["gantt"] in workspace.visible


def test_the_first_screen_shows_the_instance_and_where_its_bound_comes_from(open_window):
    panels = open_window("ft10").workspace.panels
    assert panels["gantt"].scene.schedule.makespan == 655
    assert "The longest job, J4, takes 655" in panels["why"].text.toPlainText()
    assert "M4, needs 631" in panels["why"].text.toPlainText()


def test_a_notice_floats_over_the_panels_until_the_next_step(window):
    window.notify("<b>Saved</b>")
    assert (window.notice.isVisible(), window.notice.text()) == (True, "<b>Saved</b>")
    window.session.go_to(Cursor(1))
    assert not window.notice.isVisible()


def test_panels_close_open_and_return_to_their_places(window, qtbot):
    workspace = window.workspace
    first = workspace.visible
    workspace.show_only({"gantt", "why"})
    qtbot.waitUntil(lambda: {panel.name for panel in workspace.visible} == {"gantt", "why"})
    assert workspace.docks["why"].header.tabs.tabText(0) == workspace.panels["why"].title
    choose(window, "Reset the layout")
    qtbot.waitUntil(lambda: workspace.visible == first)


def test_dark_colours_reach_the_widgets_and_animation_can_be_turned_on(window):
    choose(window, "Dark")
    assert window.toolbar.grab().toImage().pixelColor(1, 1) == window.theme.colors.panel
    assert window.theme.dark
    choose(window, "Light")
    choose(window, "Animation")
    assert (window.theme.dark, window.theme.animated) == (False, True)


def test_a_failed_search_is_reported_and_what_it_found_stays(open_window, press, monkeypatch):
    def run_out_of_memory(*_, **__):
        raise MemoryError

    window = open_window(step=2)
    monkeypatch.setattr(Search, "advance", run_out_of_memory)
    press(window, "End")
    assert "not enough memory" in error_text(window)
    window.playback.home()
    window.playback.run_to_end()
    assert (window.session.cursor, window.playback.busy) == (Cursor(2), False)
