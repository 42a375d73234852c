"""Works out the selected subject without holding up the window."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from jsgui.solver.recording.moment import Cursor
from jsgui.state.background import Job
from jsgui.state.run.run import Finder, Run
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.why.essentials import Essentials, reduce_prune

# A small subject is ready within this, so that it is drawn in the same frame as its selection.
WAIT_SECONDS = 0.015
# After a click on a link, a frame without the answer would only delay the one that has it.
LINK_WAIT_SECONDS = 0.05

Loaded = tuple[Subject, Essentials | None]


class _Request(NamedTuple):
    find: Finder
    selection: Selection
    with_reasons: bool


class SubjectLoader:
    """It works on one request at a time. Of those that wait, it keeps only the latest."""

    def __init__(self, run: Run, show: Callable[[Subject, Essentials | None], None]) -> None:
        self._run, self._show = run, show
        self._job: Job[Loaded] | None = None
        self._waiting: _Request | None = None
        self._reduced: tuple[tuple[Cursor, Selection], Essentials] | None = None

    @property
    def busy(self) -> bool:
        return self._job is not None and self._job.pending

    def request(self, selection: Selection, with_reasons: bool) -> None:
        """A subject `with_reasons` is going to be read, so the call waits a little for it."""
        self._waiting = _Request(self._run.finder(), selection, with_reasons)
        if not self.busy:
            job = self._start(self._waiting)
            if with_reasons:
                is_link = selection.fact is not None or selection.reduced is not None
                job.wait(LINK_WAIT_SECONDS if is_link else WAIT_SECONDS)

    def finish(self) -> None:
        """Block until every request has been answered."""
        while self._job is not None and self.busy:
            self._job.wait()

    def _start(self, request: _Request) -> Job[Loaded]:
        self._waiting = None
        self._job = self._run.replays.run(partial(self._load, request), partial(self._end, request))
        return self._job

    def _load(self, request: _Request) -> Loaded:
        subject, prune = request.find(request.selection), request.selection.reduced
        if request.with_reasons:
            _ = subject.claim, subject.long_path  # both take several frames on a large shop
        if prune is None:
            return subject, None
        # The essentials are kept while the user walks through their deductions.
        if self._reduced is None or self._reduced[0] != (subject.cursor, prune):
            self._reduced = (subject.cursor, prune), reduce_prune(request.find, prune)
        return subject, self._reduced[1]

    def _end(self, request: _Request, loaded: Loaded) -> None:
        if (following := self._waiting) is not None:
            self._start(following)
            if following.with_reasons and not request.with_reasons:
                return  # the views would stop to explain a subject that is about to go
        self._show(*loaded)
