"""The Inspect layout: its toolbar, its table of jobs, its series, and the ways into it."""

import json
import pickle
import re
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMessageBox

import jsgui
from jsgui import Instance, cli
from jsgui.app.importing.dialog import ImportDialog
from jsgui.app.shell.preferences import Preferences
from jsgui.app.widgets.open_dialog import OpenDialog
from jsgui.formats import write_instance
from jsgui.formats.schedules.given import given_schedule
from jsgui.solver.recording.record import Origin
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.jobs.panel import JobsPanel
from tests.app.driving import choose, dialog, error_text

SHOP = Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)]], name="shop")
# In LATE, J2 waits for J1 to end, and then idles for 1 between its steps. CLASH overlaps on M2.
LATE, BEST, CLASH = [[0, 3], [5, 10]], [[0, 4], [0, 4]], [[0, 3], [0, 4]]
PLAN = "Order\tMachine\tStart\tEnd\nB\tSaw\t4\t6\nA\tSaw\t0\t3\nB\tDrill\t0\t4\nA\tDrill\t4\t6\n"


def inspect(window, *starts):
    window.opening.show_schedules([given_schedule(SHOP, starts=each) for each in starts])
    return window


def figures(window):
    return {figure.caption: figure.value for figure in window.scoreboard.figures()}


def in_sight(window):
    return {panel.name for panel in window.workspace.visible}


def controls(window):
    widgets = (window.toolbar.widgetForAction(a) for a in window.toolbar.actions() if a.isVisible())
    return {widget.accessibleName() for widget in widgets} - {""}


def labels(window):
    return [draft.label for draft in window.session.schedule_document.drafts]


def cells(table):
    columns = [column for column in table.source.columns if not column.draw]
    return [[column.cell(row).text for column in columns] for row in table.rows]


def click(window, text):
    next(each for each in dialog(window, QMessageBox).buttons() if each.text() == text).click()


@pytest.fixture
def saved(tmp_path):
    def saved(name, content):
        (path := tmp_path / name).write_text(
            content if isinstance(content, str) else json.dumps({"starts": content})
        )
        return path

    return saved


@pytest.fixture
def launched(open_window, monkeypatch):
    """The windows that the command line and `show` open."""
    windows = []

    def show(instance, settings, run=False, prepare=None, threads=None, schedules=()):
        instance, schedules = pickle.loads(pickle.dumps((instance, schedules)))  # as for a notebook
        windows.append(window := open_window(instance))
        if schedules:
            window.opening.show_schedules(schedules)
        if prepare:
            prepare(window)
        return 0

    monkeypatch.setattr("jsgui.app.launch.show", show)
    return windows


def test_one_schedule_has_its_figures_and_no_transport_and_starts_a_search(open_window, press):
    window = inspect(open_window(SHOP), LATE)
    assert in_sight(window) == {"gantt", "jobs", "why"}
    assert figures(window) == {"Makespan": "11", "Bound": "6", "Gap": "45.5%"}
    assert controls(window) == {"Open schedules", "Search from here", "Progress of the search"}
    assert not window.inspecting.scrubber.isVisible()
    press(window, "Space", ".")
    assert window.session.cursor.step == 0
    window.schedule_controls.search_button.click()
    assert "tree" in in_sight(window) and "Stop" in controls(window)
    press(window, ".")
    first = window.session.record.incumbents[0]
    assert (first.origin, first.makespan) == (Origin.GIVEN, 11)
    press(window, "End", "Alt+2")
    assert window.inspecting.scrubber.lengths.tolist() == [11, 6]


def test_keys_and_the_scrubber_step_through_a_series_and_leave_the_search(
    open_window, press, qtbot
):
    window = inspect(open_window(SHOP), LATE, CLASH, BEST)
    document, scrubber = window.session.schedule_document, window.inspecting.scrubber
    assert labels(window) == ["schedule #1", "schedule #2", "schedule #3"]
    assert figures(window)["Gap"] == "optimal"
    assert str(scrubber.lengths.tolist()) == "[11.0, nan, 6.0]"
    window.resize(800, 600)
    qtbot.waitUntil(window.scoreboard.isVisible)
    assert window.scoreboard.geometry().right() < 800
    press(window, ",")
    assert figures(window) == {"Makespan": "not feasible", "Bound": "6"}
    assert "Search from here" not in controls(window)
    qtbot.mouseClick(scrubber, Qt.MouseButton.LeftButton, pos=QPoint(int(scrubber.x_of(0)), 30))
    assert window.schedule_controls.picker.currentText() == "schedule #1 (11)"
    press(window, "F11", "PgDown", "J")
    assert (document.index, in_sight(window)) == (1, {"gantt", "jobs", "narration"})
    assert scrubber.isVisible()
    press(window, "Esc", "End")
    assert (document.index, window.session.cursor.step) == (2, 0)
    assert in_sight(window) == {"gantt", "jobs", "why"}


def test_the_table_of_jobs_sorts_picks_and_compares(open_window):
    window = inspect(open_window(SHOP), BEST, LATE)
    table, gantt = (
        window.workspace.panel(JobsPanel).canvas.table,
        window.workspace.panel(GanttPanel),
    )
    assert cells(table) == [["J1", "0", "5", "0", "no"], ["J2", "5", "11", "1", "yes"]]
    window.session.reference.keep(window.session.schedule_document.drafts[0].schedule, "the first")
    table.sortByColumn(2, Qt.SortOrder.DescendingOrder)
    assert [(row[0], row[-1]) for row in cells(table)] == [("J2", "6 later"), ("J1", "1 earlier")]
    table.go_to(0)
    assert (gantt.scene.found_job, window.session.focus.picked) == (1, 3)
    window.session.focus.pick(0)
    assert (gantt.scene.found_job, table.current) == (None, 0)


def test_switching_takes_the_best_schedule_and_keeps_the_search_layout(
    open_window, press, qtbot, tmp_path
):
    preferences = Preferences.of_user()
    window = open_window("ft06", preferences=preferences)
    window.workspace.set_open("why", False)
    press(window, "Alt+2")
    assert window.inspecting.hint.isVisible() and in_sight(window) == {"gantt", "graph", "why"}
    press(window, "Alt+1", "N")
    best, cursor = window.session.moment.best, window.session.cursor
    press(window, "Alt+2")
    assert (figures(window)["Makespan"], figures(window)["Best known"]) == (str(best), "55")
    assert not window.inspecting.hint.isVisible() and window.session.cursor == cursor
    press(window, "Ctrl+R")  # whatever turns to the search shows it
    qtbot.waitUntil(lambda: "tree" in in_sight(window))
    assert "why" not in in_sight(window) and labels(window) == []
    press(window, "Alt+2")
    window.close()
    assert {name for name, is_open in preferences.get("opened", {}).items() if not is_open} == {
        "why",
        "jobs",
    }


def test_each_layout_keeps_its_proportions_while_the_other_is_resized(open_window, qtbot):
    def heights(layout, size):
        window.resize(*size)
        window.workspace.switch(layout)
        qtbot.wait(1)
        return [panel.height() for panel in window.workspace.visible]

    window, small = open_window(step=1), (1280, 720)
    first = heights("search", small), heights("inspect", small)
    heights("inspect", (1600, 1000))
    heights("search", (1600, 1000))
    assert heights("inspect", small) == pytest.approx(first[1], abs=2)
    assert heights("search", small) == pytest.approx(first[0], abs=2)


def test_several_files_open_in_order_with_their_instance_and_a_bad_one_is_named(
    window, finish, saved, tmp_path
):
    write_instance(SHOP, shop := tmp_path / "shop.txt")
    paths = [saved("g10.json", BEST), saved("g9.json", LATE), saved("g3.json", [[0]]), shop]
    window.opening.open_all(paths)
    finish(window)
    assert (window.session.instance.jobs, labels(window)) == (SHOP.jobs, ["g9.json", "g10.json"])
    assert "g3.json" in error_text(window)
    choose(window, "Close the schedules")
    assert window.inspecting.hint.isVisible() and labels(window) == []


def test_pasted_rows_bring_their_instance_but_replace_none_unasked(window, press, finish):
    def paste(text):
        QGuiApplication.clipboard().setText(text)
        window.activateWindow()
        choose(window, "Paste an instance or schedule")
        finish(window)

    paste(PLAN)
    shop = window.session.instance
    assert (shop.job_names, shop.jobs) == (("A", "B"), (((0, 3), (1, 2)), ((1, 4), (0, 2))))
    assert figures(window)["Makespan"] == "6" and "jobs" in in_sight(window)
    paste(PLAN.replace("4\t6\nA\tSaw", "5\t7\nA\tSaw"))
    assert labels(window) == ["Pasted schedule", "Pasted schedule #2"]
    paste(PLAN.replace("B\tSaw", "C\tSaw"))
    assert "'C'" in dialog(window, QMessageBox).text() and window.session.instance is shop
    click(window, "Open it with its own instance")
    assert window.session.instance.job_names == ("A", "B", "C")


def test_the_import_dialog_takes_a_schedules_columns(open_window, finish, saved):
    window = open_window(SHOP)
    rows = "Job,Machine,Start,Start\nJ1,M1,0,1\nJ1,M2,4,5\nJ2,M2,0,1\nJ2,M1,4,5\n"
    window.opening.open(saved("odd.csv", rows))
    finish(window)
    asking = dialog(window, ImportDialog)
    assert asking.verdict.text().startswith("Not yet a schedule")
    asking.cells.role_chosen.emit(3, "start")
    finish(window)
    assert asking.verdict.text() == "Feasible, makespan 7"
    asking.accept()
    finish(window)
    assert (labels(window), figures(window)["Makespan"]) == (["odd.csv"], "7")


def test_the_command_line_opens_schedules_and_one_answer_settles_several(
    launched, finish, saved, capsys
):
    shop = str(saved("shop.txt", "2 2\n0 1 1 1\n1 1 0 1\n"))
    first, second = (str(saved(name, "0 1\n0 1\n")) for name in ("a.txt", "b.txt"))
    assert cli.main([shop, "--schedule-format", "orders", first, second]) == 0
    assert (labels(launched[0]), figures(launched[0])["Makespan"]) == (["a.txt", "b.txt"], "4")
    assert cli.main([shop, first, second]) == 0
    finish(launched[1])
    dialog(launched[1], OpenDialog).accept()
    assert (labels(launched[1]), figures(launched[1])["Makespan"]) == (["a.txt", "b.txt"], "2")
    assert cli.main([shop, "absent.csv"]) == 2
    assert "absent.csv" in capsys.readouterr().err and len(launched) == 2


def test_show_names_the_schedule_that_it_cannot_take():
    with pytest.raises(jsgui.InputError, match=r"schedules\[1\]: .*starts="):
        jsgui.show(SHOP, schedules=[jsgui.check(SHOP, starts=BEST), LATE])
    with pytest.raises(jsgui.InputError, match="need their instance"):
        jsgui.show(schedules=["plan.csv"])


def test_the_guides_script_shows_the_generations_and_why_the_last_is_not_optimal(launched):
    page = Path(__file__).parents[3] / "docs" / "guide" / "inspecting.md"
    (script,) = re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    assert len([line for line in script.splitlines() if line]) < 10
    exec(script, {})
    (window,) = launched
    lengths = window.inspecting.scrubber.lengths
    assert len(lengths) == 50 and lengths[0] > lengths[-1] > 930
    assert figures(window)["Makespan"] == f"{lengths[-1]:.0f}"
    said = window.workspace.panels["narration"].text
    assert re.search(r"not optimal\. (Putting .* gives \d+|No swap .* 930)", said)
