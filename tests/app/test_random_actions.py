"""A person who tries everything. JSGUI_RANDOM_SEEDS=100:140 runs other seeds."""

import os
import random
import re

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QApplication,
    QDialog,
    QFileDialog,
    QTabBar,
)

from jsgui.app.shell.frame import Frame
from jsgui.app.widgets.menus import actions_in
from jsgui.formats import read
from jsgui.formats.run import write_run
from jsgui.problem.encodings import from_sequence
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import check
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.state.editing.draft import Draft
from jsgui.state.words.html import as_html
from jsgui.views.common.canvas import Canvas
from jsgui.views.instance_editor.panel import EditorPanel
from tests.app.driving import answer_file_dialog

SEEDS = range(*map(int, os.environ.get("JSGUI_RANDOM_SEEDS", "0:5").split(":")))
ACTIONS = 150
SHOPS = (
    read("demo"),
    Instance([[(0, 3), (1, 2), (2, 4)], [(2, 5)], [(1, 4), (0, 1)], [(2, 2), (0, 6)]], "ragged"),
    Instance([[(0, 3), (1, 2), (0, 4)], [(1, 5), (1, 1), (0, 2)], [(0, 2), (1, 4)]], "revisits"),
    Instance([[(0, 0), (1, 2.5)], [(1, 0.25), (0, 0)], [(1, 1.75), (0, 3)]], "decimals"),
    Instance([[(0, 0), (1, 0)], [(1, 0), (0, 0)]], "no time at all"),
    Instance([[(0, 7)]], "one operation"),
    Instance([[(0, 3), (2, 2)], [(2, 4), (0, 1)], [(0, 2), (2, 2)]], "an idle machine"),
    Instance(
        [[(0, 3), (1, 5)], [(1, 4), (0, 6)], [(0, 4), (1, 1)]],
        "<b>R&D</b> " * 12,
        job_names=["<b>", "A very long name " * 8, "=1+1"],
        machine_names=["<i>&amp;", "Lathe " * 20],
    ),
)
CELLS = ("7", "0", "2.5", "-1", "", "M1", "<b>", "1e99")
KEYS = ("Left", "Right", "Up", "Down", "Return", "Escape", "Delete", "PageDown", "PageUp", "Tab")


class Person:
    def __init__(self, window, seed, folder, qtbot):
        self.main, self.dice, self.folder, self.qtbot = window, random.Random(seed), folder, qtbot
        window.folder = folder
        self.habits = {
            self.use_a_menu: 30,
            self.step: 14,
            self.click: 14,
            self.drag: 8,
            self.press_a_button: 6,
            self.select: 6,
            self.turn_the_wheel: 4,
            self.press_a_key: 5,
            self.open_a_shop: 4,
            self.edit: 2,
            self.load_schedules: 2,
            self.inspect: 10,
            self.teach: 4,
            self.resize: 2,
            self.save_and_reopen: 1,
            self.compare: 1,
        }

    def act(self):
        self.window = self.dice.choice(frames())
        (habit,) = self.dice.choices(list(self.habits), list(self.habits.values()))
        print(type(self.window).__name__, habit.__name__, habit())  # shown if the test fails
        self.settle()
        while dialogs := [w for w in QApplication.topLevelWidgets() if is_open(w, QDialog)]:
            self.answer(dialogs[-1])
            self.settle()

    def settle(self):
        self.qtbot.wait(2)
        self.qtbot.waitUntil(lambda: not self.main.file_jobs.busy, timeout=60_000)
        while popup := QApplication.activePopupWidget():
            popup.close()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def answer(self, dialog):
        print("  answers", dialog.windowTitle())
        if not isinstance(dialog, QFileDialog):
            self.dice.choice([dialog.accept, dialog.reject])()
        elif dialog.acceptMode() == QFileDialog.AcceptMode.AcceptSave:
            suffix = self.dice.choice(dialog.nameFilters()).rpartition(".")[2].rstrip(")")
            answer_file_dialog(dialog.parent(), self.new_file(suffix))
        elif dialog.fileMode() == QFileDialog.FileMode.Directory:
            answer_file_dialog(dialog.parent(), self.folder)
        elif files := sorted(self.folder.iterdir()):
            answer_file_dialog(dialog.parent(), self.dice.choice(files))
        else:
            dialog.reject()

    def new_file(self, suffix):
        return self.folder / f"{self.dice.getrandbits(32)}.{suffix}"

    def offered(self, menu):
        return [
            action
            for action in actions_in(menu)
            if action.isEnabled() and action.isVisible() and plain(action) != "Quit"
        ]

    def use_a_menu(self):
        offers = [self.offered(menu) for menu in self.window.menus.top]
        # By the root, so that a short menu has its turn and a long one is still covered.
        (actions,) = self.dice.choices(offers, [len(each) ** 0.5 for each in offers])
        return trigger(self.dice.choice(actions))

    def step(self):
        key = self.dice.choice([".", ".", ".", ".", ",", "N", "End", "Space"])
        for action in self.offered(self.window.menus.menu_of("step")):
            if key in [each.toString() for each in action.shortcuts()]:
                return trigger(action)
        return None

    def select(self):
        session = self.main.session
        session.select(node := self.dice.randrange(session.moment.node_count))
        return node

    def open_a_shop(self):
        shop = self.dice.choice(SHOPS + SHOPS[:1] * 4)
        settings = Settings(self.dice.choice(ALGORITHMS), self.dice.choice(["off", "full"]))
        self.main.edits.guard(lambda: self.main.session.load(shop, settings))
        return shop.name, settings

    def edit(self):
        model = self.main.workspace.panel(EditorPanel).model
        place = self.dice.randrange(model.rowCount()), self.dice.randrange(model.columnCount())
        model.setData(model.index(*place), text := self.dice.choice(CELLS))
        return place, text

    def load_schedules(self):
        shop, drafts = self.main.session.instance, []
        for number in range(self.dice.randint(1, 4)):
            jobs = self.dice.sample(shop.job.tolist(), shop.operation_count)
            start = from_sequence(shop, jobs).schedule.start
            noise = [self.dice.choice([0, 0, number]) for _ in start]
            checked = check(Schedule(shop, start + noise))
            drafts.append(Draft(checked.schedule, checked.violations, f"<b>{number}"))
        self.main.session.schedule_document.add(drafts)
        return len(drafts)

    def inspect(self):
        """Scrub, or pick a bar, and then point at a link of Why and perhaps follow it."""
        session, text = self.main.session, self.main.workspace.panels["why"].text
        session.show_schedules()
        if not session.is_inspecting:
            return None
        if session.series.improving.timer.isActive():
            session.series.improving.timer.timeout.emit()
        elif self.dice.random() < 0.3:
            session.series.seek(Cursor(self.dice.randrange(4)))
        elif self.dice.random() < 0.3:
            session.focus.pick(self.dice.randrange(session.instance.operation_count))
        page = as_html(session.series.page(), str)
        address = self.dice.choice(re.findall('href="(schedule:.*?)"', page) or ["fold:moves"])
        text.highlighted.emit(QUrl(address))
        if self.dice.random() < 0.8:
            text.anchorClicked.emit(QUrl(address))
        return address

    def save_and_reopen(self):
        path = self.new_file("jsrun")
        write_run(self.main.session.record, self.main.session.cursor, path)
        self.main.opening.open(path)

    def compare(self):
        if self.window is not self.main:
            return self.window.close()
        actions = self.offered(self.main.menus.menu_of("compare"))
        return trigger(next(each for each in actions if plain(each) == "Compare two searches"))

    def teach(self):
        """Modes change what all else does, so they come up more often than their menus would."""
        learn = self.main.menus.menu_of("lessons").actions()
        choosing = next(each.menu() for each in learn if plain(each) == "You choose")
        view = self.offered(self.main.menus.menu_of("present"))
        presenting = [each for each in view if each.shortcut().toString() == "F11"]
        return trigger(self.dice.choice(self.offered(choosing) + presenting))

    def resize(self):
        self.window.resize(self.dice.randint(500, 1500), self.dice.randint(400, 950))

    def press_a_key(self):
        key = self.dice.choice(KEYS)
        QTest.keyClick(self.window.focusWidget() or self.window, getattr(Qt.Key, f"Key_{key}"))
        return key

    def press_a_button(self):
        if not (controls := self.shown(QAbstractButton) + self.shown(QTabBar)):
            return None
        control = self.dice.choice(controls)
        if isinstance(control, QTabBar):
            control.setCurrentIndex(self.dice.randrange(control.count()))
        elif not has_menu(control):  # it would block, and its actions are in the menu bar
            control.click()
        return control.accessibleName()

    def click(self):
        surface = self.surface()
        press = self.dice.choice([QTest.mouseClick] * 3 + [QTest.mouseDClick])
        at = self.point(surface)
        QTest.mouseMove(surface, at)
        if isinstance(surface, Canvas):
            surface.tooltip(QPointF(at))
        press(surface, Qt.MouseButton.LeftButton, pos=at)
        return surface.accessibleName(), at

    def drag(self):
        surface = self.surface()
        path = [self.point(surface) for _ in range(3)]
        QTest.mousePress(surface, Qt.MouseButton.LeftButton, pos=path[0])
        for at in path[1:]:
            QTest.mouseMove(surface, at)
            QApplication.processEvents()
        QTest.mouseRelease(surface, Qt.MouseButton.LeftButton, pos=path[-1])
        return surface.accessibleName(), path

    def turn_the_wheel(self):
        surface = self.surface()
        at, turn = QPointF(self.point(surface)), QPoint(0, 120 * self.dice.randint(-12, 12))
        held = self.dice.choice(["NoModifier", "NoModifier", "ControlModifier", "ShiftModifier"])
        state = Qt.MouseButton.NoButton, Qt.KeyboardModifier[held], Qt.ScrollPhase.NoScrollPhase
        QApplication.sendEvent(surface, QWheelEvent(at, at, QPoint(), turn, *state, False))
        return surface.accessibleName(), at, turn

    def shown(self, kind):
        return [each for each in self.window.findChildren(kind) if each.isVisible()]

    def surface(self):
        viewports = [area.viewport() for area in self.shown(QAbstractScrollArea)]
        return self.dice.choice(self.shown(Canvas) + viewports or [self.window.statusBar()])

    def point(self, widget):
        return QPoint(self.dice.randint(0, widget.width()), self.dice.randint(0, widget.height()))


def is_open(widget, kind):
    return isinstance(widget, kind) and widget.isVisible()


def frames():
    shown = [each for each in QApplication.topLevelWidgets() if is_open(each, Frame)]
    return sorted(shown, key=lambda each: type(each).__name__)


def has_menu(button):
    action = getattr(button, "defaultAction", lambda: None)()
    return getattr(button, "menu", lambda: None)() or (action and action.menu())


def plain(action):
    return action.text().replace("&", "")


def trigger(action):
    text = plain(action)
    action.trigger()
    return text


@pytest.mark.parametrize("seed", SEEDS)
def test_random_actions_raise_nothing_warn_of_nothing_and_leave_nothing(
    seed, open_window, qtbot, tmp_path
):
    """pytest-qt fails it on an exception in a slot or a Qt warning, and conftest on a thread."""
    window = open_window("demo", ALGORITHMS[seed % len(ALGORITHMS)])
    window.theme.set_animated(seed % 2 == 1)
    person = Person(window, seed, tmp_path, qtbot)
    for _ in range(ACTIONS):
        person.act()
        session = window.session
        assert session.node < session.moment.node_count
        assert session.moment.best is None or session.moment.lower <= session.moment.best
        if session.is_inspecting:
            assert session.subject.schedule == session.schedule_document.schedule
            assert session.subject.instance == session.instance
    window.close()
    assert frames() == []
