"""Prepares a lesson while the window stays live."""

import os
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal

from jsgui.formats.lesson import Lesson, read_lesson
from jsgui.problem.errors import InputError
from jsgui.state.background import Background
from jsgui.state.lesson.searches import WAIT_SECONDS, LessonSearches
from jsgui.state.lesson.slides import Slide, prepare
from jsgui.state.session.session import Session

COMPILING_SECONDS = 180.0  # on a slow computer


class LessonLoader(QObject):
    """It prepares one lesson at a time, once the session's solver is ready."""

    loaded = Signal(object, object)  # the Lesson, and its slides
    failed = Signal(str)

    def __init__(self, session: Session, views: Sequence[str], parent: QObject) -> None:
        super().__init__(parent)
        self._session, self._views = session, views
        self.lesson: Lesson | None = None  # the one being prepared
        self._work: tuple[LessonSearches, Background] | None = None
        session.became_ready.connect(self._start_if_ready)

    def load(self, source: str | os.PathLike[str]) -> None:
        self.cancel()
        try:
            self.lesson = read_lesson(source)
        except InputError as error:
            self.failed.emit(str(error))
        else:
            self._start_if_ready()

    def cancel(self) -> None:
        if self._work:
            searches, background = self._work
            searches.halt()
            background.close()
        self.lesson = self._work = None

    def _start_if_ready(self) -> None:
        if self.lesson and self._work is None and self._session.can_search(self.lesson.instance):
            # Compiling must not count against the lesson's time.
            seconds = WAIT_SECONDS if self._session.compiled else WAIT_SECONDS + COMPILING_SECONDS
            searches = LessonSearches(self.lesson.instance, seconds)
            background = Background("lesson", self)
            self._work = searches, background
            work = partial(prepare, self.lesson, self._views, searches)
            background.run(work, partial(self._succeed, self.lesson), self._fail)

    def _succeed(self, lesson: Lesson, slides: list[Slide]) -> None:
        self.cancel()
        self.loaded.emit(lesson, slides)

    def _fail(self, error: BaseException) -> None:
        self.cancel()
        if not isinstance(error, InputError):
            raise error
        self.failed.emit(str(error))
