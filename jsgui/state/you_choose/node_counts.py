"""How many nodes each algorithm needs for an instance, found without holding up the window."""

import time
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from jsgui.problem.instance import Instance
from jsgui.solver.search import Search
from jsgui.solver.settings import ALGORITHMS, Settings
from jsgui.state.background import Background

LIMIT_SECONDS = 10.0  # for each algorithm
MEMORY_CAP = 2**20  # only the counts are wanted


class Counts(NamedTuple):
    expanded: int
    generated: int
    finished: bool


class NodeCounts(QObject):
    changed = Signal()

    def __init__(self, instance: Instance, settings: Settings, parent: QObject) -> None:
        super().__init__(parent)
        self.counts: dict[str, Counts] = {}  # of those that are done
        self._closing = False
        self._search: Search | None = None
        self._background = Background("rivals", self)
        for name in ALGORITHMS:
            work = partial(self._run, instance, replace(settings, algorithm=name))
            self._background.run(work, partial(self._note, name))

    def close(self) -> None:
        self._closing = True
        if self._search is not None:
            self._search.halt()
        self._background.close()

    def _run(self, instance: Instance, settings: Settings) -> Counts:
        self._search = search = Search(instance, settings, MEMORY_CAP)
        deadline = time.monotonic() + LIMIT_SECONDS
        while not (search.finished or self._closing) and time.monotonic() < deadline:
            search.advance()
        record = search.snapshot()
        return Counts(record.expanded, record.generated, record.finished)

    def _note(self, algorithm: str, counts: Counts) -> None:
        self.counts[algorithm] = counts
        self.changed.emit()
