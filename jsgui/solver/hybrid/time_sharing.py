"""The hybrid goes in rounds: each thread gives a time slice to one search, and then all meet.

Slices are measured in work and never in seconds, and news is passed only between rounds. So a seed
and a number of threads give one search on any machine, however often it is paused or halted.
"""

from itertools import groupby

from jsgui.solver.codes import NO_NODE
from jsgui.solver.findings import Findings
from jsgui.solver.hybrid.shares import FairShareScheduler, SearchProgress, shares
from jsgui.solver.hybrid.sliced_tree import SlicedTree
from jsgui.solver.hybrid.time_slices import TimeSlice
from jsgui.solver.hybrid.work_log import WorkLog
from jsgui.solver.hybrid.workers import Workers
from jsgui.solver.kernels.graph import HALTED
from jsgui.solver.kernels.phases import NEW_INCUMBENT, NODE_LIMIT, PAUSED
from jsgui.solver.recording.record import Origin, Record, Refutation
from jsgui.solver.recording.work_periods import fast_nodes
from jsgui.solver.strategy import SearchKind
from jsgui.solver.threads import ThreadGroup
from jsgui.solver.tree_runner import TreeRunner

LONGEST_SLICE = 2_000_000
SHORTEST_SHARED_SLICE = 250_000  # in a shorter one, waking a thread costs more than it gains


class TimeSharing(TreeRunner):
    tree: SlicedTree

    def __init__(self, record: Record, memory_cap: int, findings: Findings) -> None:
        super().__init__(SlicedTree(record, memory_cap), findings)
        self._workers, self._scheduler, self._log = (
            Workers(record),
            FairShareScheduler(),
            WorkLog(findings),
        )
        self._size, self._beside_tree = record.instance.operation_count, record.strategy.beside_tree
        self._slices: list[TimeSlice] = []  # of the round under way
        self._earlier_work = 0
        self._limits = 0, 0  # the last step and the node limit of the running `advance`
        self._fast_nodes = fast_nodes(record.work_periods)
        self._offered = len(record.incumbents)  # how many the tabu search has heard of

    @property
    def work(self) -> int:
        return self._earlier_work + sum(time_slice.spent for time_slice in self._slices)

    def halt(self) -> None:
        self.tree.halt()
        self._workers.halt()

    def collect(self) -> None:
        """End the round now, and record the news that would otherwise wait for its end."""
        self.tree.finish_or_drop_step()
        self._end_round()
        while not self.tree.finished and self._take_news():
            pass

    def advance(self, last_step: int, work: int, node_limit: int) -> int:
        """Do some of the present round, or take one step of news between two rounds."""
        node_limit -= self._fast_nodes
        self._limits = last_step, node_limit
        if not self._slices:
            if self._take_news():
                return PAUSED
            self._begin_round(node_limit - int(self.tree.state["expanded"]))
        due = [time_slice for time_slice in self._slices if not time_slice.is_over]
        if len(due) == 1:
            stops = [due[0].advance(work)]
        else:
            with ThreadGroup("jsgui-worker") as group:
                others = [group.submit(time_slice.advance, work) for time_slice in due[1:]]
                stops = [due[0].advance(work), *(each.result() for each in others)]
        if self.tree.finished or all(time_slice.is_over for time_slice in self._slices):
            self._end_round()
        return next((stop for stop in stops if stop in (HALTED, NODE_LIMIT)), PAUSED)

    def _run_tree(self, slice_end: int, work: int) -> int:
        self.tree.slice_end, (last_step, node_limit) = slice_end, self._limits
        until, stop = self.tree.work + work, NEW_INCUMBENT
        while stop == NEW_INCUMBENT:
            stop = super().advance(last_step, until - self.tree.work, node_limit)
        return stop

    def _begin_round(self, spare_nodes: int) -> None:
        tree, workers, size = self.tree, self._workers, self._size
        lower, upper = int(tree.state["lower"]), int(tree.state["upper"])
        news = self._findings.incumbents[self._offered :]
        if news and news[-1].origin != Origin.TABU:
            workers.offer(news[-1].schedule)
        self._offered += len(news)
        workers.share_elites()
        # Short at first. Each can leave an incumbent, so large schedules get longer ones.
        length = max(self.work // (8 * self.threads), 10 * size)
        length = min(length, max(LONGEST_SLICE, 1000 * size))
        threads = self.threads if self.work >= 8 * SHORTEST_SHARED_SLICE else 1
        # A node costs more work than `size`. Near the limit only the tree that keeps it goes on.
        is_far = spare_nodes > threads * (length // size + 2)
        is_fast = is_far and tree.work > 0 and workers.can_be_fast(upper)
        now = SearchProgress(size, upper - lower, workers.tabu_work, tree.work, is_fast)
        plan = self._scheduler.plan(shares(now, self._beside_tree), threads, length)
        for kind, slices in groupby(plan):
            if kind == SearchKind.TREE:
                self._slices.append(TimeSlice(kind, length, tree, self._run_tree))
            else:
                self._slices += workers.slices(kind, len(list(slices)), length, lower, upper)

    def _end_round(self) -> None:
        if self._slices:
            self._log.add(int(self.tree.state["step"]), self._slices, *self._workers.counts())
            self._fast_nodes = fast_nodes(self._findings.work_periods)
            for time_slice in self._slices:
                self._scheduler.charge(time_slice.kind, time_slice.spent)
            self._earlier_work, self._slices = self.work, []

    def _take_news(self) -> bool:
        """Record a better schedule, or else a higher bound, as a step. Give False if none."""
        state, findings = self.tree.state, self._findings
        upper = int(state["upper"])
        if better := self._workers.best_below(upper):
            schedule, origin = better
            self.tree.add_off_tree_step(schedule.makespan, 0)
            findings.add_incumbent(int(state["step"]), NO_NODE, schedule, origin)
        else:
            proved, nodes = self._workers.bound(upper)
            if proved <= state["lower"]:
                return False
            self.tree.add_off_tree_step(upper, proved)
            findings.refutations += (Refutation(int(state["step"]), proved, nodes),)
        self._log.close()
        return True
