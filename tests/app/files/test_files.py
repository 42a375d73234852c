import threading
from dataclasses import replace
from xml.etree import ElementTree

import PySide6
import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QApplication, QMessageBox

from jsgui.app.export import pictures
from jsgui.app.files import saved_runs
from jsgui.app.widgets.open_dialog import OpenDialog
from jsgui.formats import read, read_schedule, write_schedule
from jsgui.formats.run import read_run, write_run
from jsgui.problem.instance import Instance
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.solver.recording.record import Origin
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.state.search import stepping
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.instance_editor.dialogs import Form
from jsgui.views.instance_editor.panel import EditorPanel
from tests.app.driving import answer, answer_file_dialog, choose, dialog, error_text

SHOP = Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)]], "shop")


@pytest.fixture
def drop(finish, tmp_path):
    def drop(window, name, text=None):
        path, data = tmp_path / name, QMimeData()
        if text is not None:
            path.write_text(text)
        data.setUrls([QUrl.fromLocalFile(str(path))])
        rest = Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier(0)
        # Before 6.12 it takes only a QPoint, and from then on that is deprecated.
        at = QPointF(9, 9) if PySide6.__version_info__ >= (6, 12) else QPoint(9, 9)
        QApplication.sendEvent(window, QDragEnterEvent(at, *rest))
        QApplication.sendEvent(window, QDropEvent(QPointF(9, 9), *rest))
        QApplication.processEvents()
        finish(window)

    return drop


def edit(window, text="77"):
    model = window.workspace.panel(EditorPanel).model
    assert model.setData(model.index(0, 3), text)


def test_a_dropped_file_shows_its_table_and_warnings_and_becomes_recent(window, drop):
    drop(window, "R&D.csv", "job,machine,duration,due date\nAxle,Saw,3,9\nGear,Saw,2,9\n")
    opening = window.opening
    assert window.session.instance.job_names == ("Axle", "Gear")
    assert window.workspace.panel(EditorPanel) in window.workspace.visible
    assert "due dates" in opening.warnings.label.text()
    window.opening.open_instance("ft06")
    assert not opening.warnings.isVisible()
    opening.recent.menu.aboutToShow.emit()
    assert opening.recent.menu.actions()[0].text().startswith("R&&D.csv")


def test_pasted_text_opens(window, press, finish):
    QGuiApplication.clipboard().setText("[[(0, 3), (1, 2)], [(1, 4)]]")
    press(window, "Ctrl+V")
    finish(window)
    assert window.session.instance.jobs == (((0, 3), (1, 2)), ((1, 4),))


def test_one_of_many_instances_is_found_by_typing(window, drop, qtbot, finish):
    drop(window, "many.txt", "".join(f"instance x{n}\n1 1\n0 {n}\n" for n in range(1, 9)))
    qtbot.keyClicks(dialog(window, OpenDialog).query, "x7\r")
    finish(window)
    assert window.session.instance.jobs == (((0, 7),),)


def test_the_user_settles_an_ambiguous_file(window, drop):
    drop(window, "shop.csv", 'job,machine,duration\nA,Saw,"1,250"\n')
    chooser = dialog(window, OpenDialog)
    assert window.session.instance.name == "demo"
    (item,) = chooser.table.findItems("1250 on Saw", Qt.MatchFlag.MatchContains, 1)
    chooser.table.setCurrentItem(item)
    chooser.accept()
    assert window.session.instance.jobs == (((0, 1250),),)


def test_a_dropped_schedule_shows_its_violations(open_window, drop):
    window = open_window(SHOP)
    drop(window, "plan.csv", "job,operation,start\n0,0,0\n0,1,3\n1,0,0\n1,1,4\n")
    gantt = window.workspace.panel(GanttPanel)
    assert (window.session.is_inspecting, len(gantt.scene.violations)) == (True, 1)
    assert window.session.instance is SHOP


def test_the_user_says_whether_rows_are_starts_or_orders(open_window, finish, tmp_path):
    window = open_window(Instance([[(0, 1), (1, 1)], [(1, 1), (0, 1)]]))
    (path := tmp_path / "plan.txt").write_text("0 1\n0 1\n")
    window.opening.open_schedules([path])
    finish(window)
    chooser = dialog(window, OpenDialog)
    (item,) = chooser.table.findItems("an order for each", Qt.MatchFlag.MatchContains)
    chooser.table.setCurrentItem(item)
    chooser.accept()
    assert window.workspace.panel(GanttPanel).scene.schedule.makespan == 4


def test_a_search_from_a_schedule_keeps_it_through_a_restart(open_window, press, finish, tmp_path):
    window = open_window("ft06")
    first = Search(read("ft06"), Settings()).run(1).incumbents[0].schedule
    write_schedule(first, path := tmp_path / "plan.json")
    choose(window, "Open schedules…")
    answer_file_dialog(window, path)
    finish(window)
    choose(window, "Search from here")
    press(window, ".", "Ctrl+R")
    given = window.session.moment.incumbent
    assert (given.origin, given.makespan) == (Origin.GIVEN, first.makespan)
    press(window, "Ctrl+Shift+S")
    answer_file_dialog(window, path := tmp_path / "again.json")
    assert read_schedule(path, first.instance).checked.schedule.start.tolist() == list(first.start)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_saved_run_reopens_at_its_cursor_and_goes_on(
    open_window, press, drop, finish, tmp_path, algorithm
):
    window = open_window("demo", algorithm, step=5)
    record = window.session.record
    step = next(step for step in range(1, 6) if stepping.visited_node(record, step) == 0)
    window.session.seek(cursor := Cursor(step, Stage.EVALUATED))
    press(window, "Ctrl+S")
    answer_file_dialog(window, tmp_path / "run")
    finish(window)
    window.session.load(SHOP, Settings())
    drop(window, "run.jsrun")
    assert (window.session.settings.algorithm, window.session.cursor) == (algorithm, cursor)
    press(window, "End")
    best = Search(read("demo"), Settings()).run().incumbents[-1].makespan
    assert (window.session.moment.optimal, window.session.moment.best) == (True, best)


def test_a_cursor_past_a_steps_real_stages_is_put_back_on_one(window, drop, tmp_path):
    record = Search(read("demo"), Settings()).run(2)
    write_run(record, Cursor(1, Stage.GENERATING, 9999), tmp_path / "run.jsrun")
    drop(window, "run.jsrun")
    assert window.session.cursor == Cursor(1, Stage.GENERATING, record.expansion(0)["child_count"])
    drop(window, "cut.jsrun", "PK")
    assert "cut or damaged" in error_text(window)
    assert window.session.cursor.stage == Stage.GENERATING


def test_the_window_works_while_a_run_is_saved(window, press, finish, tmp_path, monkeypatch):
    go_on = threading.Event()
    monkeypatch.setattr(
        saved_runs, "write_run", lambda *given: go_on.wait(20) and write_run(*given)
    )
    press(window, "Ctrl+S")
    answer_file_dialog(window, path := tmp_path / "run.jsrun")
    press(window, ".")
    assert (window.session.cursor.step, path.exists()) == (1, False)
    go_on.set()
    finish(window)
    assert read_run(path).cursor == Cursor()


def test_typing_in_the_table_triggers_no_shortcut(window, qtbot):
    choose(window, "Edit the instance")
    table = window.workspace.panel(EditorPanel).table
    table.go_to(0)
    for key in "n. z?]\r":
        qtbot.keyClick(window.windowHandle(), key if key != "\r" else Qt.Key.Key_Return)
    QApplication.processEvents()
    qtbot.keyClick(window.windowHandle(), Qt.Key.Key_End)
    assert window.session.instance_document.table.rows[0].job == "n. z?]"
    assert (window.session.cursor, window.playback.busy) == (Cursor(), False)


def test_undo_goes_to_the_panel_last_worked_in(open_window, press):
    window = open_window(step=1)
    gantt, document = window.workspace.panel(GanttPanel), window.session.instance_document
    gantt.commands.inspect.trigger()
    window.session.schedule_document.edit(gantt.scene.schedule, "move")
    edit(window)
    edit(window, "78")
    press(window, "Ctrl+Z")
    assert (document.table.rows[0].duration, window.session.schedule_document.draft.edited) == (
        77,
        True,
    )
    gantt.setFocus()
    press(window, "Ctrl+Z")
    assert (document.table.rows[0].duration, window.session.schedule_document.draft.edited) == (
        77,
        False,
    )


def test_unsaved_edits_are_asked_about(window, press, tmp_path):
    edit(window)
    press(window, "Ctrl+Q")
    answer(window, "Cancel")
    assert window.isVisible()
    window.opening.open_instance("ft06")
    assert window.session.instance.name == "demo"
    answer(window, "Save")
    answer_file_dialog(window, tmp_path / "mine.csv")
    assert read(tmp_path / "mine.csv").duration[0] == 77
    assert window.session.instance.name == "ft06"
    edit(window)
    press(window, "Ctrl+Q")
    answer(window, "Discard")
    assert not window.isVisible()


def test_edits_that_another_instance_displaces_can_be_undone_to(window):
    edit(window)
    window.session.load(SHOP, Settings())
    assert "demo" in error_text(window)
    document = window.session.instance_document
    assert document.unsaved.name == "demo"
    document.undo_stack.undo()
    assert document.table.rows[0].duration == 77


def test_saving_the_work_saves_the_edits_and_the_run(open_window, finish, tmp_path):
    window = open_window(step=2)
    edit(window)
    window.file_menu.save_work()
    answer_file_dialog(window, tmp_path / "mine.txt")
    answer_file_dialog(window, tmp_path / "mine.jsrun")
    finish(window)
    assert read(tmp_path / "mine.txt").duration[0] == 77
    assert read_run(tmp_path / "mine.jsrun").cursor == Cursor(2)


def test_a_random_instance_that_is_too_large_is_refused_in_its_form(window):
    choose(window, "New random instance…")
    form = dialog(window, Form)
    form.fields["Jobs"].setValue(5000)
    form.fields["Machines"].setValue(11)
    form.accept()
    assert "55,000 operations" in form.error.text()
    form.fields["Jobs"].setValue(3)
    form.accept()
    assert window.session.instance.name == "job-shop-3x11-seed-1"


def test_names_stay_text(open_window, tmp_path):
    names = {"job_names": ["=1+1", "<b>"], "machine_names": ["R&D", "<i>"]}
    window = open_window(Instance(SHOP.jobs, "<b>x", **names), step=1)
    for name in ("gantt", "graph", "editor"):
        window.workspace.set_open(name, True)
        pictures.settle()
        pictures.save_picture(window.workspace.panels[name], tmp_path / "view.svg")
        text = "".join(ElementTree.parse(tmp_path / "view.svg").getroot().itertext())
        assert ("=1+1" in text, "<b>" in text) == (True, True)
    canvas = window.workspace.panel(GanttPanel).canvas
    tip = canvas.tooltip(canvas.chart_layout().bar(3).center())
    assert ("&lt;b&gt;.2" in tip, "R&amp;D" in tip) == (True, True)
    document = window.session.instance_document
    document.edit(replace(document.table, name="<b>y"), "rename R&D")
    assert window.menus.menu_of("undo").actions()[0].text().endswith("rename R&&D")
    window.opening.open_instance("ft06")
    box = dialog(window, QMessageBox)
    assert (box.textFormat(), "<b>y" in box.text()) == (Qt.TextFormat.PlainText, True)
