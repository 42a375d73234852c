"""The f_PS of successors that were sorted by f_IS. The record has only f_IS, so replay finds it."""

import time
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal

from jsgui.solver.recording.record import Record
from jsgui.solver.recording.replay import Replayer
from jsgui.state.background import Background, Job
from jsgui.state.subject.jackson import bottleneck

SLICE_SECONDS = 0.005  # a selection that is made meanwhile waits no longer for the replay thread
MOST_KNOWN = 20_000


def jackson_bound(replayer: Replayer, record: Record, node: int) -> int:
    """Give a survivor's own f_PS when it was scored, which may be below its parent's f_IS."""
    return bottleneck(replayer.evaluation(record, node, record.upper_when_scored(node)).end).total


class JacksonBounds(QObject):
    """It works in the replay thread, on the nodes that were last asked for."""

    found = Signal()  # all that were asked for

    def __init__(self, replayer: Replayer, replays: Background, parent: QObject) -> None:
        super().__init__(parent)
        self._replayer, self._replays = replayer, replays
        self._known: dict[int, int] = {}
        self._wanted: tuple[Record, Sequence[int]] | None = None
        self._job: Job[dict[int, int]] | None = None

    def ask(self, record: Record, nodes: Sequence[int]) -> dict[int, int]:
        """Return the bounds that are known by now. If some are missing, `found` follows."""
        if len(self._known) > MOST_KNOWN:
            self._known = {node: self._known[node] for node in nodes if node in self._known}
        if any(node not in self._known for node in nodes):
            self._wanted = record, nodes
            if self._job is None or not self._job.pending:
                self._take({})
        return {node: self._known[node] for node in nodes if node in self._known}

    def finish(self) -> None:
        """Block until all that were asked for are known."""
        while self._job is not None and self._job.pending:
            self._job.wait()

    def _take(self, bounds: dict[int, int]) -> None:
        assert self._wanted is not None
        self._known |= bounds
        record, nodes = self._wanted
        if missing := [node for node in nodes if node not in self._known]:
            self._job = self._replays.run(partial(self._replay_some, record, missing), self._take)
        else:
            self.found.emit()

    def _replay_some(self, record: Record, nodes: list[int]) -> dict[int, int]:
        bounds, deadline = {}, time.perf_counter() + SLICE_SECONDS
        for node in nodes:
            bounds[node] = jackson_bound(self._replayer, record, node)
            if time.perf_counter() > deadline:
                break
        return bounds
