"""Names in sentences lead somewhere, and the window makes room."""

import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtWidgets import QApplication, QToolButton

from jsgui.app.export.pictures import save_picture
from jsgui.problem.instance import Instance
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from jsgui.state.editing.table_cells import Column
from jsgui.state.words.links import Target, find_links
from tests.app.driving import choose

END = 10**6


def narration(window):
    return window.workspace.panels["narration"]


def link_at(window, words):
    strip = narration(window).body
    strip.grab()
    return next(box for link, box in strip.links if strip.text[slice(*link[:2])] == words).center()


def shown(window):
    return {panel.name for panel in window.workspace.visible}


def test_the_node_that_the_narration_names_is_in_the_table_and_can_be_clicked(open_window):
    window = open_window("ft10", step=1)
    session, listing = window.session, window.workspace.panels["successors"].canvas.listing
    first = listing.row(listing.nodes[0])
    assert f"Descend to node {first.number}: its bound, 868" in narration(window).text
    assert (first.fate, first.move[1]) == ("next", "J9.3 to front on M4")
    at = link_at(window, f"node {first.number}")
    narration(window).body.hover(at)
    assert session.focus.pointed == first.node
    narration(window).body.click(at)
    assert session.node == first.node


def test_a_name_in_why_is_a_link(open_window):
    window = open_window("ft10", step=2)
    text = window.workspace.panels["why"].text
    runner_up = window.session.moment.children(0)[1]
    assert f'href="name:node/{runner_up}"' in text.toHtml()
    text.anchorClicked.emit(QUrl(f"name:node/{runner_up}"))
    assert window.session.node == runner_up


def test_links_take_whole_names_and_no_node_of_the_future(open_session):
    shop = Instance([[(0, 1), (1, 1)]], job_names=["big <b>"], machine_names=["node 5", "7"])
    text = "On node 5, big <b>.2 (after big <b>.1) needs 7; see node 9 or the root."
    links = find_links(text, shop, 1)
    assert [(text[start:end], *rest) for start, end, *rest in links] == [
        ("node 5", Target.MACHINE, "0"),
        ("big <b>.2", Target.OPERATION, "1"),
        ("big <b>.1", Target.OPERATION, "0"),
        ("the root", Target.NODE, "0"),
    ]


def test_a_search_that_ends_at_the_root_says_why_and_offers_less_inference(open_window, press):
    window = open_window("ft06", step=END)
    assert narration(window).text.startswith("Finished at the root: 55 is optimal, because")
    narration(window).body.click(link_at(window, "inference off"))
    press(window, "End")
    assert window.session.settings.inference == "off" and window.session.moment.expanded > 1


def test_a_loaded_schedule_is_called_feasible(open_window, open_session):
    window, best = open_window(), open_session(step=END).moment.incumbent.schedule
    window.session.schedule_document.load(best, (), "plan.csv")
    assert narration(window).text.startswith(f"plan.csv is feasible, with makespan {best.makespan}")
    window.session.go_to(Cursor(1))
    assert "plan.csv" not in narration(window).text


def test_solving_against_the_clock_keeps_the_best_so_far_and_stops(open_window, qtbot):
    window = open_window("ta21", "brucker", step=1)
    before, clock = window.session.moment.best, window.timed_solve.clock
    choose(window, "Solve for 30 s")
    assert window.session.settings.algorithm == "hybrid" and clock.remainingTime() > 20_000
    assert window.session.record.incumbents[0].makespan == before
    qtbot.waitUntil(lambda: (window.session.moment.best or before) < before, timeout=60_000)
    clock.timeout.emit()
    assert not window.playback.busy and "After 30 s: best" in window.statusBar().currentMessage()
    choose(window, "Solve for 30 s")
    window.playback.pause()
    assert not clock.isActive()


@pytest.mark.parametrize("name", ["tree", "graph", "gantt", "why", "incumbents", "timeline"])
def test_a_key_maximises_any_panel_and_escape_brings_all_back(window, qtbot, press, name):
    window.workspace.go_to(name)
    qtbot.wait(5)
    panel, before = window.workspace.panels[name], shown(window)
    size = panel.size()
    press(window, "X")
    qtbot.wait(5)
    assert shown(window) == {name, "narration"}
    assert panel.width() == window.width() and panel.height() > 0.7 * window.height()
    press(window, "Esc")
    qtbot.wait(5)
    assert (shown(window), panel.size()) == (before, size)


def test_a_double_click_maximises_and_a_tab_changes_the_panel(window, qtbot):
    workspace, left = window.workspace, Qt.MouseButton.LeftButton
    for expected in ("tree", None):
        qtbot.mouseDClick(workspace.panels["tree"].body, left, pos=QPoint(5, 150))
        assert workspace.maximised == expected
    tabs = workspace.docks["tree"].header.tabs
    qtbot.mouseClick(tabs, left, pos=tabs.tabRect(1).center())
    qtbot.waitUntil(lambda: "graph" in shown(window) and "tree" not in shown(window))


def test_escape_leaves_presenting(window, press):
    press(window, "F11", "Esc")
    assert not window.presenter.presenting and not window.isFullScreen()


def test_the_window_is_whole_on_a_small_screen(open_window, qtbot):
    window = open_window("ft10", step=20)
    window.resize(1024, 640)
    qtbot.wait(5)
    assert (window.width(), window.height()) == (1024, 640)
    toolbar = window.toolbar
    assert all(toolbar.widgetForAction(a).isVisible() for a in toolbar.actions() if a.isVisible())
    assert {"why", "graph"} <= shown(window)


def test_the_dark_theme_shows_which_toggle_is_on_and_the_overflow_arrow(window):
    choose(window, "Dark")
    follow = next(each for each in window.findChildren(QToolButton) if each.text() == "Follow")
    arrow = window.toolbar.findChild(QToolButton, "qt_toolbar_ext_button").icon()

    def lightest(image, rows):
        pixels = (image.pixelColor(x, y) for x in range(image.width()) for y in rows)
        return max(each.lightnessF() * each.alphaF() for each in pixels)

    assert lightest(follow.grab().toImage(), [0]) > 0.6
    follow.click()
    assert lightest(follow.grab().toImage(), [0]) < 0.3
    assert lightest(arrow.pixmap(16).toImage(), range(16)) > 0.6


def test_solving_against_the_clock_keeps_a_search_that_has_ended(open_window):
    window = open_window("la16", "brucker", step=END)
    record = window.session.record
    window.session.seek(Cursor(3))
    choose(window, "Solve for 30 s")
    assert window.session.record is record and window.session.moment.finished


def test_the_map_has_a_button_to_maximise_it(open_window, qtbot):
    window = open_window(step=3)
    window.workspace.panels["timeline"].set_folded(False, by_user=True)
    button = window.workspace.panels["timeline"].maximise_button
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
    assert window.workspace.maximised == "timeline"


@pytest.mark.parametrize("maximised", [False, True])
def test_after_apply_the_keys_step_and_leave_the_cells_alone(window, qtbot, press, maximised):
    choose(window, "Edit the instance")
    editor = window.workspace.panels["editor"]
    if maximised:
        window.workspace.toggle_maximised("editor")
    editor.model.setData(editor.model.index(0, Column.DURATION), "7")
    editor.table.go_to(0, Column.DURATION)
    editor.table.setFocus()
    press(window, "F6")
    edited = window.session.instance
    qtbot.keyClick(QApplication.focusWidget() or window, Qt.Key.Key_Period)
    qtbot.waitUntil(lambda: window.session.moment.step == 1)
    assert edited.jobs[0][0][1] == 7 and editor.document.applied
    assert ("gantt" in shown(window)) != maximised


def test_a_picture_of_the_whole_window_holds_no_hint(open_window, tmp_path):
    window = open_window()
    save_picture(window, tmp_path / "window.svg")
    drawn = (tmp_path / "window.svg").read_text(encoding="utf-8")
    assert "The jobs" in drawn and "Press Space" not in drawn and "Step or play" not in drawn


def test_equal_shops_each_link_their_own_names_for_operations():
    named = Instance([[(0, 2)]], job_names=["Axle"], operation_names=[["Cut"]])
    for shop, start in ((named, 0), (named.numbered(), 12)):
        moment = Moment(Search(shop, Settings()).snapshot(), Cursor())
        assert [link.start for link in find_links("Axle.Cut or Axle.1", moment.instance, 1)] == [
            start
        ]
