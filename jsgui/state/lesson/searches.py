"""The searches behind a lesson. Each goes only as far as a page needs."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Timer

from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.recording.record import Record
from jsgui.solver.recording.replay import Replayer, ReplayHalted
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start

WAIT_SECONDS = 20.0


class LessonSearches:
    """Only `halt` may be called from another thread."""

    def __init__(self, instance: Instance, seconds: float = WAIT_SECONDS) -> None:
        # A lesson names operations by their place, so the panels beside it must too.
        self.instance, self._seconds = instance.numbered(), seconds
        self._searches: dict[Settings, Search] = {}
        self._replayers: dict[Settings, Replayer] = {}
        self.halted = False

    def record(self, settings: Settings, step: int) -> Record:
        """Search up to `step`, or to the end."""
        if settings not in self._searches:
            self._searches[settings] = Search(self.instance, settings)
        search = self._searches[settings]
        while not search.finished and search.step < step:
            if self.halted:
                raise self._too_slow()
            search.advance(step)
        return search.snapshot()

    def growing(self, settings: Settings) -> Iterator[Record]:
        """Yield ever longer records, the last of which is finished."""
        record = self.record(settings, 1)
        yield record
        while not record.finished:
            record = self.record(settings, 2 * record.last_step)
            yield record

    @contextmanager
    def replaying(self, settings: Settings) -> Iterator[Replayer]:
        if settings not in self._replayers:
            self._replayers[settings] = Replayer(Start(self.instance), settings)
        if self.halted:
            raise self._too_slow()
        try:
            yield self._replayers[settings]
        except ReplayHalted:
            raise self._too_slow() from None

    @contextmanager
    def on_the_clock(self) -> Iterator[None]:
        timer = Timer(self._seconds, self.halt)
        timer.name = "jsgui-lesson-clock"
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()

    def halt(self) -> None:
        self.halted = True
        for search in list(self._searches.values()):
            search.halt()
        for replayer in list(self._replayers.values()):
            replayer.halt()

    def _too_slow(self) -> InputError:
        return InputError(
            f"the search does not get this far in {self._seconds:g} s; "
            "choose an earlier place or a smaller instance"
        )
