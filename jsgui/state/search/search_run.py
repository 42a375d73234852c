"""A search in its worker thread, and a cursor into its record."""

import time
from functools import partial

from PySide6.QtCore import Signal

from jsgui.problem.schedule import Schedule
from jsgui.solver.recording.moment import Cursor, Moment, Stage, frontier
from jsgui.solver.recording.replay import Replayer
from jsgui.solver.search import UNLIMITED, Search
from jsgui.solver.traversal import traversal_of
from jsgui.state.background import Job
from jsgui.state.run.run import Finder, Run
from jsgui.state.search import charts, stepping
from jsgui.state.search.narration import narrate
from jsgui.state.search.node_subject import NodeSubject
from jsgui.state.search.worker import Worker
from jsgui.state.subject.chart import Bounds, Chart
from jsgui.state.subject.subject import Selection, Subject
from jsgui.state.successors.jackson_bounds import JacksonBounds
from jsgui.state.tree.nodes import Node, followed_node
from jsgui.state.you_choose.questions import ChoosingMoment, Question

DETAIL_WAIT_SECONDS = 0.015  # a small node is counted within this, and shown in the same frame


class SearchRun(Run):
    """Its subjects are the nodes. Unless it is `ready`, it calls no kernel until `start`."""

    record_changed = Signal()  # the search went on; the cursor may not have moved
    breakpoints_changed = Signal()
    failed = Signal(object)  # the exception that ended the search

    def __init__(self, search: Search, threads: int, ready: bool) -> None:
        super().__init__(search.instance)
        search.use_threads(threads)
        self.ready = False
        self._worker = Worker(search)
        self._replayer = Replayer(search.start, search.settings)
        self.jackson_bounds = JacksonBounds(self._replayer, self.replays, self)
        self.record = self._worker.record
        self.moment = Moment(self.record, Cursor())
        self.traversal = traversal_of(self.record)
        self.breakpoints = frozenset[int]()  # playback pauses at the step that decides such a node
        self.bounds_hidden = self._has_failed = False
        self._counted: tuple[int, Job[int]] | None = None  # a node, and its deductions
        if ready:
            self.start()

    def start(self) -> None:
        self.ready = True
        self._worker.start()

    def give_way(self) -> None:
        self._worker.give_way()

    def close(self) -> None:
        self._worker.close()
        self._replayer.halt()
        super().close()

    # Searching

    @property
    def frontier(self) -> Cursor:
        return frontier(self.record)

    @property
    def incumbent_steps(self) -> list[int]:
        return [each.step for each in self.record.incumbents if each.step <= self.record.last_step]

    @property
    def finished(self) -> bool:
        return self.record.finished

    @property
    def obstacle(self) -> str | None:
        if self._has_failed:
            return "The search failed here, and cannot go on."
        if self.question is None:
            return None
        return "Pick the next successor first." if self.cursor == self.frontier else ""

    @property
    def news_due(self) -> bool:
        return self._worker.advancing or self._worker.record is not self.record

    def compute_to(self, step: float) -> None:
        self._worker.aim(int(min(step, UNLIMITED)))

    def poll(self) -> None:
        if self._worker.record is not self.record:
            self.record = self._worker.record
            self.record_changed.emit()
        if self._worker.error is not None:
            error, self._worker.error = self._worker.error, None
            self._has_failed = True
            self.failed.emit(error)

    def reach(self, step: int) -> None:
        self.compute_to(step)
        while self.record.last_step < step and not (self.record.finished or self.question):
            if self._worker.error is not None:
                raise self._worker.error
            time.sleep(0.001)
            self.poll()

    # Where playback stops

    def details(self, step: int, seconds: float | None = DETAIL_WAIT_SECONDS) -> list[Cursor]:
        """The first call for a step waits up to `seconds` for its deductions to be counted."""
        record = self.record
        if step > self.frontier.step:
            return []
        node = stepping.evaluated_node(record, step)
        if node is None:
            return stepping.details(record, step, 0)
        if self._counted is None or self._counted[0] != node:
            upper = record.upper_when_visited(node)
            evaluate = partial(self._replayer.evaluation, record, node, upper)
            self._counted = node, self.replays.run(lambda: evaluate().deduction_count)
        elif seconds is not None:
            seconds = 0
        count = self._counted[1]
        return stepping.details(record, step, count.result()) if count.wait(seconds) else []

    def nearest_stop(self, saved: Cursor) -> Cursor:
        """Find the last stop up to a saved cursor: another release may deduce differently."""
        if saved.stage == Stage.DONE or saved.step > self.record.last_step:
            return Cursor(min(saved.step, self.record.last_step))
        stops = self.details(saved.step, seconds=None)
        return max((stop for stop in stops if stop <= saved), default=stops[0])

    def next_breakpoint(self) -> tuple[int, int] | None:
        decided = ((self.record.deciding_step(node), node) for node in self.breakpoints)
        after, until = self.cursor.complete_steps, self.record.last_step
        return min(((step, node) for step, node in decided if after < step <= until), default=None)

    def toggle_breakpoint(self, node: int) -> None:
        self.breakpoints ^= {node}
        self.breakpoints_changed.emit()

    # Letting a person choose the successors

    @property
    def asking(self) -> bool:
        return self._worker.asking

    @property
    def question(self) -> Question | None:
        """This is the choice that the search waits for at the end of the record."""
        question = self._worker.question
        return question if question and question.step == self.record.last_step else None

    def set_asking(self, asking: bool) -> None:
        self._worker.set_asking(asking)
        self._renew()

    def set_bounds_hidden(self, hidden: bool) -> None:
        """Hide the bounds of waiting successors while the search is asking."""
        self.bounds_hidden = hidden
        self._renew()

    def choose(self, node: int) -> None:
        if self.question is None:
            raise ValueError("the search is not waiting for a choice")
        self._worker.choose(node)
        self._renew()

    def _renew(self) -> None:
        self.seek(self.cursor)
        self.renewed.emit()

    # At the cursor

    def seek(self, cursor: Cursor) -> None:
        record = self.record
        cursor = max(Cursor(), min(cursor, self.frontier))
        if record.last_recorded_step < cursor.step <= record.last_step:
            cursor = Cursor(cursor.step, Stage.DONE)
        self.cursor = cursor
        if self.asking:
            self.moment = ChoosingMoment(record, cursor, self.question, self.bounds_hidden)
        else:
            self.moment = Moment(record, cursor)

    @property
    def subject_count(self) -> int:
        return self.moment.node_count

    @property
    def current(self) -> int:
        return self.moment.current

    @property
    def followed(self) -> int:
        return followed_node(self.moment)

    @property
    def bounds(self) -> Bounds:
        return charts.bounds_at(self.moment)

    def finder(self, moment: Moment | None = None) -> Finder:
        return partial(NodeSubject, self._replayer, moment or self.moment)

    def replay(self, node: int, moment: Moment | None = None) -> Subject:
        """Replay a node without selecting it. This blocks, for long on a very large instance."""
        return self.replays.run(partial(self.finder(moment), Selection(node))).result()

    def narrate(self, subject: Subject | None, full_speed: bool) -> str:
        return narrate(self.moment, subject, full_speed)

    @property
    def is_about_best(self) -> bool:
        moment = self.moment
        visits_no_node = moment.off_tree_result is not None or not moment.recorded
        is_given = self.cursor.step == 0
        return moment.best is not None and (moment.finished or visits_no_node or is_given)

    def best_chart(self) -> Chart | None:
        return charts.best_chart(self.moment)

    def film(self) -> list[Chart]:
        earlier = [Moment(self.record, Cursor(each.step)) for each in self.moment.incumbents[:-1]]
        return list(filter(None, map(charts.best_chart, (*earlier, self.moment))))

    def parent_of(self, node: int) -> int | None:
        return Node(self.moment, node).parent

    def move_chart(self, node: int, parent_schedule: Schedule) -> Chart:
        return charts.move_chart(Node(self.moment, node), parent_schedule)
