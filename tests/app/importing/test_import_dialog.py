import openpyxl
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication

from jsgui import cli
from jsgui.app.importing import remembered
from jsgui.app.importing.dialog import ImportDialog
from jsgui.app.shell.preferences import Preferences
from tests.app.driving import answer_file_dialog, choose, dialog, error_text
from tests.formats.shop import HEADER, JOBS, ROWS, text_of

LEFT = Qt.MouseButton.LeftButton
# Either of the last two columns could be the duration.
ODD = [["Was", "Wo", "Soll", "Ist"], *([job, m, time + 9, time] for job, _, m, time in ROWS)]
AXLE = "Saw (13) → Drill (12) → Press (17)"


class Person:
    """Works the dialog with the mouse."""

    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot

    @property
    def asking(self):
        return dialog(self.window, ImportDialog)

    @property
    def is_asked(self):
        return any(each.isVisible() for each in self.window.findChildren(ImportDialog))

    def wait(self):
        self.qtbot.waitUntil(lambda: not self.window.file_jobs.busy)
        QApplication.processEvents()

    def open(self, path):
        self.window.opening.open(path)
        self.wait()

    def click(self, widget, point=None):
        self.qtbot.mouseClick(widget, LEFT, pos=point or widget.rect().center())
        self.wait()

    def pick(self, box, text):
        self.click(box)
        view = box.view()
        point = view.visualRect(view.model().index(box.findText(text), 0)).center()
        point.setX(view.width() // 2)
        # Qt ignores a click on a list that has only just opened, unless the mouse has moved.
        for each in (point + QPoint(12, 0), point - QPoint(12, 0), point):
            self.qtbot.mouseMove(view.viewport(), each)
        self.click(view.viewport(), point)

    def give(self, **roles):
        for letter, role in roles.items():
            self.pick(self.asking.cells.boxes[ord(letter) - ord("A")], role)

    @property
    def roles(self):
        return [box.currentText() for box in self.asking.cells.boxes]

    @property
    def first_job(self):
        item = self.asking.jobs.topLevelItem(0)
        return item and item.text(1)


@pytest.fixture
def person(window, qtbot):
    return Person(window, qtbot)


@pytest.fixture
def saved(tmp_path):
    def save(rows):
        (tmp_path / "shop.csv").write_text(text_of(rows), encoding="utf-8")
        return tmp_path / "shop.csv"

    return save


def test_a_refused_table_is_settled_by_clicks_and_remembered_until_its_header_changes(
    person, saved
):
    person.open(path := saved(ODD))
    assert "Not yet a shop" in person.asking.verdict.text()
    assert not person.asking.open_button.isEnabled()
    person.give(A="Job", B="Machine", C="Duration")
    assert person.first_job == "Saw (22) → Drill (21) → Press (26)"
    person.give(D="Duration")
    assert (person.roles, person.first_job) == (["Job", "Machine", "Not used", "Duration"], AXLE)
    assert "'Soll'" in person.asking.notes.text()
    person.click(person.asking.open_button)
    assert person.window.session.instance.jobs == JOBS

    person.open(saved(ODD[:4]))
    assert (person.is_asked, person.window.session.instance.jobs) == (False, JOBS[:1])
    person.click(person.window.opening.columns_button)
    assert person.roles == ["Job", "Machine", "Not used", "Duration"]
    person.asking.reject()
    assert saved([["Was", "Wo", "Ist", "Soll"], *ODD[1:]]) == path
    person.open(path)
    assert person.is_asked


def test_the_sheet_and_the_header_row_are_chosen_by_clicks(person, tmp_path):
    book = openpyxl.Workbook()
    plan = book.create_sheet("Plan")
    for row in [HEADER, *ROWS[:2]]:
        book.active.append(row)
    for row in [HEADER, ["Old", 1, "Saw", 99], [], ["Order", "Seq", "Station", "Time"], *ROWS]:
        plan.append(row)
    book.save(path := tmp_path / "shop.xlsx")
    person.open(path)
    assert person.first_job == "Saw (13) → Drill (12)"
    assert "could be the shop too: 'Plan'" in person.asking.notes.text()
    person.pick(person.asking.sheet, "Plan")
    assert "cell D4: 'Time' is not a number" in person.asking.verdict.text()
    side = person.asking.cells.verticalHeader()
    person.click(side.viewport(), QPoint(5, side.sectionViewportPosition(2) + 8))
    assert (person.asking.header_row.value(), person.first_job) == (4, AXLE)
    person.qtbot.keyClick(person.asking.header_row, Qt.Key.Key_Down)
    person.wait()
    assert person.asking.header_row.value() == 2
    person.qtbot.keyClick(person.asking.header_row, Qt.Key.Key_Up)
    person.wait()
    person.click(person.asking.open_button)
    assert person.window.session.instance.jobs == JOBS


def test_a_guess_is_shown_and_cancelling_changes_nothing(person, saved):
    before = person.window.session.instance
    person.open(path := saved([row[:1] + row[2:] for row in ROWS]))
    assert (person.roles, person.asking.header_row.text()) == (
        ["Job", "Machine", "Duration"],
        "None",
    )
    person.qtbot.keyClick(person.asking, Qt.Key.Key_Escape)
    assert person.window.session.instance is before
    person.open(path)
    person.click(person.asking.open_button)
    assert person.window.session.instance.jobs == JOBS
    assert not person.window.opening.warnings.isVisible()


def test_a_clean_table_opens_with_no_question_unless_it_is_imported(person, saved):
    person.open(path := saved([HEADER, *ROWS]))
    assert (person.is_asked, person.window.session.instance.jobs) == (False, JOBS)
    choose(person.window, "Import a table…")
    answer_file_dialog(person.window, path)
    person.wait()
    assert person.roles == ["Job", "Step", "Machine", "Duration"]


def test_pasted_cells_are_asked_about_too(person, press):
    QGuiApplication.clipboard().setText(text_of(ODD, "\t"))
    press(person.window, "Ctrl+V")
    person.wait()
    person.give(A="Job", B="Machine", D="Duration")
    person.click(person.asking.open_button)
    assert person.window.session.instance.jobs == JOBS


def test_a_bad_schedule_gets_its_error_and_no_dialog(person, saved):
    person.open(saved([["job", "step", "start"], ["Nobody", 1, 0]]))
    assert not person.is_asked
    assert "no job 'Nobody'" in error_text(person.window)


def test_the_command_line_follows_what_the_dialog_was_told(open_window, qtbot, saved, monkeypatch):
    shown = []
    monkeypatch.setattr("jsgui.cli.window.check_system", lambda: None)
    monkeypatch.setattr("jsgui.app.launch.show", lambda shop, *_, **__: shown.append(shop) or 0)
    path = saved(ODD)
    assert cli.main([str(path)]) == 2
    person = Person(open_window(preferences=Preferences.of_user()), qtbot)
    person.open(path)
    person.give(A="Job", B="Machine", D="Duration")
    person.click(person.asking.open_button)
    assert cli.main([str(path)]) == 0
    assert shown[0].jobs == JOBS


@pytest.mark.parametrize(
    "entry", [7, {"sheet": 3}, {"sheet": None, "header_row": 1, "columns": {"x": 1}, "titles": []}]
)
def test_a_damaged_memory_is_no_choice(tmp_path, entry):
    preferences = Preferences()
    preferences.set(remembered.KEY, {str(tmp_path): entry})
    assert remembered.recall(preferences, tmp_path) is None
