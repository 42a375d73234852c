"""One search from start to proof: its incumbents, its clock, and snapshots of its record."""

from collections.abc import Callable

from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver import compilation
from jsgui.solver.codes import NO_NODE
from jsgui.solver.findings import Findings
from jsgui.solver.hybrid.time_sharing import TimeSharing
from jsgui.solver.kernels import phases, stack
from jsgui.solver.kernels.graph import HALTED
from jsgui.solver.recording.checkpoint import checkpoint
from jsgui.solver.recording.node_stream import NodeRow, NodeStream
from jsgui.solver.recording.record import Record
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start
from jsgui.solver.tree import UNLIMITED, Tree
from jsgui.solver.tree_runner import TreeRunner

MEMORY_CAP = 2**30  # bytes of record: about twelve million nodes
SLICE_WORK = 2_000_000  # some twenty milliseconds
UNCOMPILED_SLICE_WORK = 5_000  # about as long
CLOCK_RATIO = 1.02  # between the times of two readings that are kept


class Search:
    """A search can be paused and resumed. Only `halt` may be called from another thread."""

    def __init__(
        self, start: Start | Instance, settings: Settings, memory_cap: int = MEMORY_CAP
    ) -> None:
        """Once the record has `memory_cap` bytes, the search goes on without recording nodes."""
        start = start if isinstance(start, Start) else Start(start)
        if start.cycle:
            raise InputError(f"the fixed arcs close a cycle: {start.cycle.words(start.instance)}")
        self._go_on_from(Record.initial(start, settings), memory_cap)

    @classmethod
    def resume(
        cls, record: Record, memory_cap: int = MEMORY_CAP, *, takes_over: bool = False
    ) -> "Search":
        """Go on after the last complete step of another search's record.

        One search may take over the tables of a record from a file, which spares a copy.
        """
        search = cls.__new__(cls)
        search._go_on_from(record if takes_over else checkpoint(record), memory_cap)
        return search

    @property
    def finished(self) -> bool:
        return self._tree.finished

    @property
    def step(self) -> int:
        return int(self._tree.state["step"])

    def use_threads(self, count: int) -> None:
        """Call this between two calls of `advance`. A tree with nothing beside it uses one."""
        self._runner.threads = count
        if count > 1 and self.settings.strategy.beside_tree:
            self._findings.use_wall_clock()

    def stream_nodes(self, on_node: Callable[[NodeRow], None]) -> None:
        """Call this before the first step. `on_node` gets each node once it is decided."""
        self._tree.stream = NodeStream(self.snapshot(), on_node)

    def end_stream(self) -> None:
        """Hand on the nodes that still wait."""
        tree = self._tree
        if tree.stream:
            tree.stream.finish(tree.tables, tree.state)
            tree.stream = None

    def halt(self) -> None:
        """Make the running `advance` return at once, or else the next one."""
        self._runner.halt()

    def advance(
        self, last_step: int = UNLIMITED, work: int = SLICE_WORK, node_limit: int = UNLIMITED
    ) -> bool:
        """Search for a slice of work. False means that the node limit stops it."""
        runner = self._runner
        if compilation.is_pending():
            work = min(work, UNCOMPILED_SLICE_WORK)
        deadline, stop = runner.work + work, phases.RUNNING
        with self._findings.clock_running():
            while stop not in (HALTED, phases.NODE_LIMIT) and runner.work < deadline:
                if self.finished or self.step >= last_step:
                    break
                stop = runner.advance(last_step, deadline - runner.work, node_limit)
        last_step, last_seconds = self._clock[-1] if self._clock else (0, 0.0)
        if self.step > last_step and self._findings.seconds > CLOCK_RATIO * last_seconds:
            self._clock += ((self.step, self._findings.seconds),)
        return stop != phases.NODE_LIMIT

    def run(self, last_step: int = UNLIMITED) -> Record:
        """Search to the end, or until `last_step` is complete."""
        while not self.finished and self.step < last_step:
            self.advance(last_step)
        return self.snapshot()

    def choices(self) -> list[int]:
        """Between steps, give the nodes that could be visited next, in the algorithm's order."""
        return self._tree.choices()

    def choose(self, node: int) -> None:
        """Visit this one of the `choices` next."""
        self._tree.choose(node)

    def collect(self) -> None:
        """Record a schedule found beside the tree now, and not at the end of the round."""
        self._runner.collect()

    def snapshot(self) -> Record:
        state = self._tree.state
        under_way = state["recording"] and state["phase"] == stack.SCORE
        return Record(
            start=self.start,
            settings=self.settings,
            tables=self._tree.recorded_tables,
            incumbents=self._findings.incumbents,
            refutations=self._findings.refutations,
            work_periods=self._findings.work_periods,
            last_step=self.step,
            finished=self.finished,
            lower=int(min(state["lower"], state["upper"])),
            root_lower=int(state["root_lower"]),
            generated=int(state["generated"]),
            expanded=int(state["expanded"]),
            seconds=self._findings.seconds,
            clock=self._clock,
            expanding=int(state["node"]) if under_way else NO_NODE,
        )

    def _go_on_from(self, record: Record, memory_cap: int) -> None:
        self.start, self.instance, self.settings = record.start, record.instance, record.settings
        self._findings, self._clock = Findings(record), record.clock
        if record.strategy.beside_tree:
            self._runner: TreeRunner = TimeSharing(record, memory_cap, self._findings)
        else:
            self._runner = TreeRunner(Tree(record, memory_cap), self._findings)
        self._tree = self._runner.tree
