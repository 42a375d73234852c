"""Guided lessons: opening one, turning its pages, and answering its questions."""

import os
from functools import partial
from html import escape
from pathlib import Path
from textwrap import shorten

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QToolButton

from jsgui.app.display.panel_presenter import PanelPresenter
from jsgui.app.editing.unsaved_edits import UnsavedEdits
from jsgui.app.lesson.stage import LessonStage
from jsgui.app.shell.file_dialogs import ask_to_open
from jsgui.app.shell.window import MainWindow
from jsgui.formats.lesson import Lesson, lesson_title, shipped_lessons
from jsgui.state.lesson.loader import LessonLoader
from jsgui.state.lesson.slides import Slide
from jsgui.views.gantt.panel import GanttPanel
from jsgui.views.lesson.markup import LETTERS
from jsgui.views.lesson.strip import LessonStrip

LONGEST_TITLE = 55  # letters


class Lessons(QObject):
    def __init__(
        self, window: MainWindow, gantt: GanttPanel, presenter: PanelPresenter, edits: UnsavedEdits
    ) -> None:
        super().__init__(window)
        self._window, self._gantt, self._presenter, self._edits = window, gantt, presenter, edits
        self.lesson: Lesson | None = None
        self.slides: list[Slide] = []
        self.page, self._opens_at_end = 0, False
        self._answers: dict[int, int] = {}
        self._stage: LessonStage | None = None
        self._shipped = shipped_lessons()
        self.loader = LessonLoader(window.session, list(window.workspace.panels), self)
        self.loader.loaded.connect(self._accept)
        self.loader.failed.connect(self._refuse)
        window.closing.connect(self.loader.cancel)
        self._add_catalogue()
        self._add_actions()
        self.strip = LessonStrip(
            window.theme, [self._back, self._next, self._leave], [self.back_to_page, self._onwards]
        )
        self.strip.answered.connect(self.answer)
        window.column.insertWidget(window.column.indexOf(window.workspace.area), self.strip)
        self._show_actions()

    def open(self, source: str | os.PathLike[str], at_end: bool = False) -> None:
        """The lesson begins once its searches are done. A bad one changes nothing."""
        self._opens_at_end = at_end
        self.loader.load(source)
        if self.loader.lesson is not None:
            self._window.notify(f"Preparing the lesson “{self.loader.lesson.title}”…")
        self._show_actions()

    def turn(self, by: int) -> None:
        """Past the last page comes the next lesson, and before the first the previous one."""
        if 0 <= self.page + by < len(self.slides):
            self.show_page(self.page + by)
        elif neighbour := self._neighbour(by):
            self.open(neighbour, at_end=by < 0)
        elif by > 0:
            self._window.notify("That was the last page. Ctrl+Shift+L leaves the lesson.")

    def answer(self, choice: int) -> None:
        self._answers[self.page] = choice
        self.turn(1)

    def show_page(self, page: int) -> None:
        # Coming back from an instance that the user has edited meanwhile would lose the edits.
        if self._window.session.instance == self.slides[page].record.instance:
            self._show(page)
        else:
            self._edits.guard(partial(self._show, page))

    def leave(self) -> None:
        """Leaving also cancels a lesson that is still being prepared."""
        self.loader.cancel()
        self._window.statusBar().clearMessage()
        self._show_actions()
        if self.lesson is None:
            return
        if self._window.session.instance == self.lesson.instance:
            self._edits.guard(self._end)  # the user's own search takes its place
        else:
            self._end()

    def _neighbour(self, by: int) -> Path | None:
        if self.lesson is None or self.lesson.path not in self._shipped:
            return None
        place = self._shipped.index(self.lesson.path) + by
        return self._shipped[place] if 0 <= place < len(self._shipped) else None

    def _add_catalogue(self) -> None:
        window, menu = self._window, QMenu(self._window)
        for number, path in enumerate(self._shipped, 1):
            text, keys = f"&{number}  {lesson_title(path)}", ["Ctrl+L"] if number == 1 else []
            menu.addAction(window.menus.add("lessons", text, partial(self.open, path), keys))
        ask = partial(ask_to_open, window, "Open a lesson", self.open)
        menu.addSeparator()
        menu.addAction(window.menus.add("lessons", "&Open a lesson file…", ask))
        face = QAction("Lessons", self, toolTip="New here? Short guided lessons teach the method")
        window.menus.set_icon(face, "school-outline")
        self.button = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.button.setDefaultAction(face)
        self.button.setMenu(menu)
        self.button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.button.setAccessibleName("Lessons")
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def _add_actions(self) -> None:
        menus = self._window.menus
        add = partial(menus.add, menu := menus.add_submenu("lessons", "&This lesson"))
        tip = "Next page  ( Page Down )"
        self._next = add("&Next page", partial(self.turn, 1), [], "chevron-right", tip)
        tip = "Previous page  ( Page Up )"
        self._back = add("&Previous page", partial(self.turn, -1), [], "chevron-left", tip)
        tip = "Show again what the text is about"
        self.back_to_page = add("Back to this p&age", partial(self.turn, 0), [], "restore", tip)
        self._onwards = add("Next &lesson", partial(self.turn, 1), [], "school-outline")
        self._choices = [
            add(f"Answer {letter}", partial(self.answer, number))
            for number, letter in enumerate(LETTERS)
        ]
        menu.addSeparator()
        tip = "Read the file again, and stay on this page"
        self._reload = add("&Reload the lesson", self._open_again, ["F5"], tip=tip)
        self._leave = add("L&eave the lesson", self.leave, ["Ctrl+Shift+L"], "close")

    def _open_again(self) -> None:
        if self.lesson is not None:
            self.open(self.lesson.path)

    def _refuse(self, cause: str) -> None:
        self._window.statusBar().clearMessage()
        self._show_actions()
        self._window.report("This lesson cannot be opened", cause)

    def _accept(self, lesson: Lesson, slides: list[Slide]) -> None:
        self._window.statusBar().clearMessage()
        self._show_actions()
        self._edits.guard(partial(self._begin, lesson, slides))

    def _begin(self, lesson: Lesson, slides: list[Slide]) -> None:
        is_reload = self.lesson is not None and self.lesson.path == lesson.path
        self.lesson, self.slides, self._answers = lesson, slides, {}
        if self._stage is None:
            self._stage = LessonStage(self._window, self._gantt)
            self._stage.strayed.connect(self.back_to_page.setEnabled)
        self._presenter.page_handler = self.turn
        last = len(slides) - 1
        self._show(last if self._opens_at_end else min(self.page, last) if is_reload else 0)

    def _end(self) -> None:
        if self._stage is not None:
            self.strip.hide()
            self._presenter.page_handler = None
            self._stage.leave()
        self.lesson, self.slides, self._stage = None, [], None
        self._show_actions()

    def _show(self, page: int) -> None:
        assert self.lesson is not None and self._stage is not None
        self.page, slide = page, self.slides[page]
        self._answers.pop(page, None)
        question = self.slides[page - 1].question if page else None
        asked = (question, self._answers.get(page - 1)) if question else None
        place = f"{page + 1} of {len(self.slides)}"
        if page == 0:
            place = f"{shorten(self.lesson.title, LONGEST_TITLE, placeholder='…')} · {place}"
        elif self.lesson.path in self._shipped:
            place = f"Lesson {self._shipped.index(self.lesson.path) + 1} · {place}"
        self.strip.show_slide(slide, place, asked)
        self.strip.place.setToolTip(escape(self.lesson.title))
        self._show_actions()
        self._stage.show(slide)
        if slide.question:
            self.strip.setFocus()

    def _show_actions(self) -> None:
        is_open, is_last = self.lesson is not None, self.page == len(self.slides) - 1
        question = self.slides[self.page].question if is_open else None
        self._back.setEnabled(is_open and (self.page > 0 or self._neighbour(-1) is not None))
        self._next.setEnabled(is_open and not is_last)
        self._onwards.setEnabled(is_last and self._neighbour(1) is not None)
        self.back_to_page.setEnabled(is_open and self.back_to_page.isEnabled())
        self._reload.setEnabled(is_open)
        self._leave.setEnabled(is_open or self.loader.lesson is not None)
        for number, action in enumerate(self._choices):
            action.setVisible(question is not None and number < len(question.choices))
