"""Two sessions on one instance, with one position and twin selections."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from PySide6.QtCore import QObject, Signal

from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.record import Record
from jsgui.solver.search import MEMORY_CAP, Search
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start
from jsgui.state.compare.first_difference import Records, twin
from jsgui.state.compare.pace import Pace
from jsgui.state.session.repaint_queue import RepaintQueue
from jsgui.state.session.session import Session
from jsgui.state.subject.subject import Selection

SIDES = ("A", "B")

Entrant = Settings | Record  # a search to begin, or one to take up


def check_same_instance(instance: Instance, *runs: Entrant) -> None:
    for run in runs:
        if isinstance(run, Record) and run.instance != instance:
            one, other = (
                f"{each.name} ({each.job_count}×{each.machine_count})"
                for each in (instance, run.instance)
            )
            second = f"another {other}, with other data" if one == other else other
            raise InputError(
                f"Only runs of one instance can be compared. One is of {one}, and one of {second}."
            )


class Comparison(QObject):
    leaving = Signal()  # the runs are about to be replaced
    runs_changed = Signal()
    moved = Signal()  # the position or the pace
    taken_over = Signal(int, int)  # a panel moved its own session: the side, and the step
    noticed = Signal(str)

    def __init__(
        self,
        instance: Instance,
        a: Settings,
        b: Settings,
        *,
        ready: bool = True,
        memory_cap: int = MEMORY_CAP,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        make = partial(
            Session,
            instance,
            ready=ready,
            memory_cap=memory_cap,
            parent=self,
            repaints=RepaintQueue(self),
        )
        self.sessions = make(a), make(b)
        self.pace = Pace.EXPANDED
        self.position: float = 0
        self.reach: float = 0  # the furthest position that was shown
        self.inherited = [0, 0]  # how many steps each side took over from a saved run
        self._steering = False  # what the sessions signal meanwhile is not the user's doing
        for side, session in enumerate(self.sessions):
            for signal in (session.run_changed, session.became_ready):
                signal.connect(partial(self._give_way, side))
            session.selection_changed.connect(partial(self._select_twin, side))
            session.moment_changed.connect(partial(self._follow_seek, side))
            session.focus.changed.connect(partial(self._share_focus, side))

    @property
    def instance(self) -> Instance:
        return self.sessions[0].instance

    @property
    def records(self) -> Records:
        return self.sessions[0].record, self.sessions[1].record

    @property
    def covered(self) -> float:
        """Both records reach this far."""
        return min(map(self.pace.covered, self.records))

    @property
    def end(self) -> float:
        """The later record ends here, for now."""
        return max(self.pace.position(record, record.last_step) for record in self.records)

    @property
    def limit(self) -> float:
        """The cursors can go this far: to the end if both searches have ended."""
        return self.end if all(record.finished for record in self.records) else self.covered

    def load(
        self,
        instance: Instance,
        a: Entrant | None,
        b: Entrant | None,
        *,
        start: Start | None = None,
    ) -> None:
        """None keeps that side's run. If the runs do not fit `instance`, nothing changes.

        A search that begins here does so from `start`, which may hold a schedule to beat.
        """
        check_same_instance(instance, a or self.records[0], b or self.records[1])
        memory_cap = self.sessions[0].memory_cap
        searches = {
            side: Search(start or instance, run, memory_cap)
            if isinstance(run, Settings)
            else Search.resume(run, memory_cap)
            for side, run in enumerate((a, b))
            if run is not None
        }
        self.leaving.emit()
        with self._steered():
            for side, search in searches.items():
                self.inherited[side] = search.step
                self.sessions[side].load_search(search)
        self.reach = 0
        self.seek(0)
        self.runs_changed.emit()

    def set_ready(self, compiled: bool) -> None:
        for session in self.sessions:
            session.set_ready(compiled)

    def close(self) -> None:
        for session in self.sessions:
            session.close()

    def set_pace(self, pace: Pace) -> None:
        """The search that is behind by the new measure stays, and the other goes back to it."""
        if pace == self.pace:
            return
        sessions = [each for each in self.sessions if not each.moment.finished]
        places = [pace.position(each.record, each.cursor.step) for each in sessions]
        self.pace, self.reach = pace, 0
        self.seek(min(places, default=self.end))

    def seek(
        self,
        position: float,
        *,
        full_speed: bool = False,
        on_timer: bool = False,
        keep_selection: bool = False,
    ) -> None:
        """Move both cursors there, or as near as both records reach."""
        self.position = self.pace.snap(max(0, min(position, self.limit)))
        self.reach = max(self.reach, self.position)
        with self._steered():
            for session in self.sessions:
                cursor = Cursor(self.pace.step(session.record, self.position))
                session.seek(
                    cursor, full_speed=full_speed, on_timer=on_timer, keep_selection=keep_selection
                )
        self.moved.emit()

    def locate(self, step: int, sides: tuple[int, ...] = (0, 1)) -> float:
        """Return the position of these sides at `step`. A pace that has none turns to visits."""
        records = [self.records[side] for side in sides]
        position = self.pace.position(records[0], step)
        if all(self.pace.step(record, position) == step for record in records):
            return position
        self.pace, self.reach, self.position = Pace.VISITED, 0, 0
        return step

    def select(self, a: int | None, b: int | None) -> None:
        with self._steered():
            self.sessions[0].select(a)
            self.sessions[1].select(b)

    def show(self, a: Selection | None, b: Selection | None) -> None:
        with self._steered():
            self.sessions[0].show(a)
            self.sessions[1].show(b)

    @contextmanager
    def _steered(self) -> Iterator[None]:
        self._steering = True
        try:
            yield
        finally:
            self._steering = False

    def _give_way(self, side: int) -> None:
        """Two searches would otherwise leave the window half a core of two."""
        self.sessions[side].search.give_way()

    def _select_twin(self, side: int) -> None:
        if self._steering:
            return
        session, other = self.sessions[side], self.sessions[1 - side]
        node = twin(session.record, session.node, other.moment) if session.pinned else None
        with self._steered():
            other.select(node)
        if session.pinned:
            has = "has no twin" if node is None else f"is node {node:,}"
            so_far = " so far" if node is None and not other.moment.finished else ""
            self.noticed.emit(
                f"Node {session.node:,} of {SIDES[side]} {has} in {SIDES[1 - side]}{so_far}."
            )

    def _follow_seek(self, side: int) -> None:
        if not self._steering:
            self.taken_over.emit(side, self.sessions[side].cursor.step)

    def _share_focus(self, side: int) -> None:
        """Evidence is each search's own, but an operation is the same in both."""
        focus, other = self.sessions[side].focus, self.sessions[1 - side].focus
        if not self._steering and (focus.hovered, focus.picked) != (other.hovered, other.picked):
            other.hovered, other.picked = focus.hovered, focus.picked
            other.changed.emit()
