import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QShortcut
from PySide6.QtWidgets import QApplication

from jsgui.problem.instance import Instance
from jsgui.state.editing.instance_table import InstanceTable
from jsgui.state.editing.table_cells import Column
from jsgui.views.instance_editor.panel import EditorPanel

SHOP = Instance(
    [[(0, 3), (1, 2.5)], [(1, 4)]], job_names=["=1+1", "Gear"], machine_names=["Saw", "Drill", "X"]
)


@pytest.fixture
def panel(open_session, theme, qtbot):
    qtbot.addWidget(panel := EditorPanel(open_session(SHOP), theme))
    return panel


def type_in(panel, row, column, text):
    return panel.model.setData(panel.model.index(row, column), text)


def paste(panel, row, column, text):
    panel.table.go_to(row, column)
    QGuiApplication.clipboard().setText(text)
    panel.table.paste()


def do(panel, text):
    next(action for action in panel.menu if action.text() == text).trigger()


def test_the_table_is_the_instance_with_its_decimals_and_idle_machines():
    assert InstanceTable.of(SHOP).instance() == SHOP


def test_edits_reach_the_search_when_applied_and_can_be_undone(panel):
    type_in(panel, 0, Column.DURATION, "0,75")
    type_in(panel, 0, Column.MACHINE, "drill")
    type_in(panel, 0, Column.STEP, "2")
    type_in(panel, 1, Column.JOB, "Axle")
    assert panel.session.instance is SHOP
    do(panel, "Apply the edits")
    edited = panel.session.instance
    assert edited.jobs == (((0, 2.5), (0, 0.75)), ((0, 4),))
    assert (edited.job_names, edited.machine_names) == (("Axle", "Gear"), ("Drill", "X"))
    assert panel.document.unsaved is not None
    panel.document.undo_stack.setIndex(0)
    assert (panel.document.table.instance(), panel.document.unsaved) == (SHOP, None)


@pytest.mark.parametrize(
    ("column", "text", "cause"),
    [
        (Column.DURATION, "soon", "'soon' is not a number"),
        (Column.DURATION, "-1", "negative"),
        (Column.DURATION, "1,250", "decimals or thousands"),
        (Column.STEP, "3", "from 1 to 2"),
        (Column.JOB, "gear", "already a job"),
        (Column.MACHINE, " ", "needs a name"),
    ],
)
def test_bad_input_says_why_and_changes_nothing(panel, column, text, cause):
    assert not type_in(panel, 0, column, text)
    assert cause in panel.caption.text()
    assert panel.document.applied


@pytest.mark.parametrize("ending", ["apply", "revert", "open", "nothing"])
def test_the_windows_keys_overwrite_no_cell_once_editing_is_over(panel, qtbot, ending):
    heard = []
    for key in (".", "Space", "N"):
        QShortcut(key, panel).activated.connect(lambda key=key: heard.append(key))
    with qtbot.waitActive(panel):
        panel.show()
        panel.activateWindow()
    panel.table.go_to(0, Column.DURATION)
    panel.begin_editing()
    qtbot.keyClick(panel.table, "6")
    qtbot.keyClicks(QApplication.focusWidget(), ".5")
    panel.table.commit()
    assert (panel.document.table.rows[0].duration, heard) == (6.5, [])
    if ending == "open":
        panel.session.load_instance(Instance([[(0, 1)]]))
    elif ending != "nothing":
        getattr(panel, ending).trigger()
    for key in (Qt.Key.Key_Period, Qt.Key.Key_Space, Qt.Key.Key_Comma):
        qtbot.keyClick(panel.table, key)
    assert heard == [".", "Space"]
    assert panel.table.state() == panel.table.State.NoState
    qtbot.keyClick(panel.table, Qt.Key.Key_N)
    assert ("N" in heard) == (ending != "nothing")


def test_an_operations_own_name_stays_with_it_through_edits(panel):
    assert panel.table.isColumnHidden(Column.NAME)
    type_in(panel, 0, Column.NAME, "Cut")
    assert not panel.table.isColumnHidden(Column.NAME)
    assert not type_in(panel, 1, Column.NAME, "cut")
    type_in(panel, 0, Column.STEP, "2")
    paste(panel, 1, Column.DURATION, "9")
    paste(panel, 2, Column.JOB, "Gear\t1\tSaw\t7\tHob")
    do(panel, "Apply the edits")
    shop = panel.session.instance
    assert shop.operation_names == (("1", "Cut"), ("Hob",))
    assert InstanceTable.of(shop).instance().operation_names == shop.operation_names


def test_jobs_and_operations_are_added_and_removed_but_one_must_stay(panel):
    do(panel, "Add a job")
    do(panel, "Add an operation")
    assert panel.document.table.instance().jobs[2] == ((0, 1), (1, 1))
    panel.table.go_to(1)
    do(panel, "Remove the jobs")
    do(panel, "Remove the operations")
    assert list(panel.document.table.jobs) == ["J3"]
    do(panel, "Remove the jobs")
    assert "at least one operation" in panel.caption.text()


def test_pasted_rows_overwrite_extend_and_join_their_jobs_in_one_step(panel):
    paste(panel, 2, Column.JOB, "Gear\tSaw\t7\r\nNut\tOven\t1,5\r\ngear\tDrill\t2\r\n")
    assert panel.document.table.rows[2:] == (
        ("Gear", "Saw", 7, ""),
        ("Gear", "Drill", 2, ""),
        ("Nut", "Oven", 1.5, ""),
    )
    assert panel.document.undo_stack.count() == 1
    paste(panel, 0, Column.DURATION, "1\nx\n")
    assert "pasted row 2: 'x' is not a number" in panel.caption.text()


def test_copied_cells_are_no_formulas_and_paste_back(panel):
    panel.table.selectAll()
    panel.table.copy()
    text = QGuiApplication.clipboard().text()
    assert text.startswith("'=1+1\t1\tSaw\t3\n")
    type_in(panel, 0, Column.JOB, "Axle")
    paste(panel, 0, Column.JOB, text)
    assert panel.document.applied


@pytest.mark.parametrize("text", ["Job\tMachine\tTime\nA\tSaw\t1", "1 2\n0 3 1 2", "[[(0, 1)]]"])
def test_a_whole_instance_is_not_pasted_into_cells(panel, qtbot, text):
    with qtbot.waitSignal(panel.table.instance_pasted):
        paste(panel, 0, Column.JOB, text)
    assert panel.document.applied
