"""Walks the trail backwards, and writes a line for each deduction that something later needs.

A line asks for no more than its sum takes, so of a head's five rises it may need one, or none.
"""

from dataclasses import dataclass, field

from jsgui.problem.instance import Instance
from jsgui.solver.codes import HEAD, TAIL, Outcome, Rule
from jsgui.solver.kernels.graph import Graph

RISES, EDGES = ("head", "tail"), ("last", "first")


@dataclass
class Needs:
    """Needs are the heads, tails and arcs that the lines so far take for granted."""

    time: tuple[dict[int, int], ...] = field(default_factory=lambda: ({}, {}))  # by side
    arcs: set[tuple[int, int]] = field(default_factory=set)

    def ask(self, side: int, operations: list[int], value: int) -> None:
        needed = self.time[side]
        for operation in operations:
            if value > needed.get(operation, 0):
                needed[operation] = value

    def merge(self, other: "Needs") -> None:
        self.arcs |= other.arcs
        for side in HEAD, TAIL:
            for operation, value in other.time[side].items():
                self.ask(side, [operation], value)


class Trimmer:
    def __init__(self, instance: Instance, bound: int, root: Graph) -> None:
        self._instance, self._bound = instance, bound
        self._duration, self._machine = instance.duration.tolist(), instance.machine.tolist()
        self._slot = instance.slot.tolist()
        self._members = [each.tolist() for each in instance.on_machine]
        self._given: list[list[int]] = root.time.tolist()
        places = zip(instance.job.tolist(), instance.position.tolist(), strict=True)
        self.names = [f"J{job + 1}.{step + 1}" for job, step in places]

    def lines(self, graph: Graph, mark: int, needs: Needs) -> list[str]:
        """Give the lines from here back to `mark`, last to first, and move `needs` back too."""
        self._graph, self._needs = graph, needs
        self._time: list[list[int]] = graph.time.tolist()
        self._lines: list[str] = []
        self._later_arcs: set[tuple[int, int]] = set()
        if graph.status["verdict"] == Outcome.LONG_PATH:
            self._prune([int(graph.status["culprit"])])
        elif graph.status["verdict"] == Outcome.OVERLOADED:
            self._prune(self._overload(int(graph.status["culprit"])))
        changes = graph.trail[mark : graph.status["trail_length"]].tolist()
        last_rise = int(Rule.MACHINE)
        for rule, side, operation, detail, value in reversed(changes):
            if rule <= last_rise:
                self._time[side][operation] = detail
                if needs.time[side].get(operation, 0) > detail:
                    self._rise(rule, side, operation, needs.time[side].pop(operation))
                continue
            arc = (operation, detail) if side else (detail, operation)
            self._later_arcs.add(arc)
            if arc in needs.arcs and rule == Rule.PAIR:
                self._pair(*arc)
            elif arc in needs.arcs and rule == Rule.EDGE:
                self._edge(side, operation, detail, *divmod(value, 2**32))
        return self._lines

    def _rise(self, rule: int, side: int, operation: int, value: int) -> None:
        if rule == Rule.JOB:  # the checker pushes along a job by itself
            previous = operation + (1 if side == TAIL else -1)
            self._needs.ask(side, [previous], value - self._duration[previous])
            return
        pushers = self._pushers(side, operation, value)
        self._needs.ask(side, pushers, value - self._work(pushers))
        self._needs.arcs.update(_arc(side, operation, other) for other in pushers)
        time = self._instance.time_text(value) if self._instance.decimals else value
        self._write(f"{RISES[side]} {self.names[operation]} {time}", pushers)

    def _pushers(self, side: int, operation: int, value: int) -> list[int]:
        """Find a few machine predecessors that cannot all end before `value`."""
        time, duration = self._time[side], self._duration
        fixed = int.from_bytes(self._graph.arcs[side, operation].astype("<i8").tobytes(), "little")
        before = [
            other
            for slot, other in enumerate(self._members[self._machine[operation]])
            if fixed >> slot & 1 and _arc(side, operation, other) not in self._later_arcs
        ]
        latest = max(before, key=lambda other: time[other] + duration[other])
        if time[latest] + duration[latest] >= value:
            return [latest]
        before.sort(key=time.__getitem__, reverse=True)
        work = 0
        for count, other in enumerate(before, 1):
            work += duration[other]
            if time[other] + work >= value:
                return self._fewer(before[:count], time[other] + work - value)
        raise AssertionError("the trail holds a rise that its predecessors do not give")

    def _pair(self, i: int, j: int) -> None:
        self._needs.arcs.remove((i, j))
        self._share(HEAD, [j], [i], self._work([i, j]))
        self._write("pair", [i, j])

    def _edge(self, side: int, c: int, wanted: int, first: int, last: int) -> None:
        heads, tails = self._time[side], self._time[1 - side]
        others = [
            other
            for other in self._members[self._machine[c]]
            if other not in (c, wanted)
            and (heads[other], other) >= (heads[first], first)
            and (tails[other], other) >= (tails[last], last)
        ]
        spare = heads[first] + self._work([c, wanted, *others]) + tails[last] - self._bound
        others = [wanted, *self._fewer(others, spare)]
        self._needs.arcs.difference_update(_arc(side, c, other) for other in others)
        self._share(side, [c, *others], others, self._work([c, *others]))
        self._write(f"{EDGES[side]} {self.names[c]}", others)

    def _prune(self, operations: list[int]) -> None:
        self._share(HEAD, operations, operations, self._work(operations))
        self._write("prune", operations)

    def _overload(self, machine: int) -> list[int]:
        """Find a small set of the machine's operations that does not fit."""
        heads, tails = self._time
        by_tail = sorted(self._members[machine], key=tails.__getitem__, reverse=True)
        for head in sorted({heads[each] for each in by_tail}, reverse=True):
            chosen, end = [], head
            for each in by_tail:
                if heads[each] >= head:
                    chosen.append(each)
                    end += self._duration[each]
                    if end + tails[each] >= self._bound:
                        return self._fewer(chosen, end + tails[each] - self._bound) or [each]
        raise AssertionError("no set of the overloaded machine is too long")

    def _fewer(self, operations: list[int], spare: int) -> list[int]:
        """Leave out the shortest operations, as far as the sum can spare them."""
        kept = sorted(operations, key=self._duration.__getitem__, reverse=True)
        while kept and self._duration[kept[-1]] <= spare:
            spare -= self._duration[kept.pop()]
        return kept

    def _share(self, side: int, may_start: list[int], may_end: list[int], work: int) -> None:
        """Ask for heads and tails that just reach the bound, and first for those that are free."""
        wanted = self._bound - work
        (head, free_head), (tail, free_tail) = (
            self._reach(side, may_start),
            self._reach(1 - side, may_end),
        )
        if free_head + tail >= wanted:
            head = free_head
        elif head + free_tail >= wanted:
            head = wanted - free_tail
        else:
            head -= (head + tail - wanted) // 2
        self._needs.ask(side, may_start, head)
        self._needs.ask(1 - side, may_end, wanted - head)

    def _reach(self, side: int, operations: list[int]) -> tuple[int, int]:
        """Give their least head, and the least that the jobs give or that is needed anyway."""
        time, given, needed = self._time[side], self._given[side], self._needs.time[side]
        free = min(max(given[each], needed.get(each, 0)) for each in operations)
        return min(time[each] for each in operations), free

    def _work(self, operations: list[int]) -> int:
        return sum(map(self._duration.__getitem__, operations))

    def _write(self, opening: str, operations: list[int]) -> None:
        self._lines.append(" ".join([opening, *map(self.names.__getitem__, operations)]))


def _arc(side: int, operation: int, other: int) -> tuple[int, int]:
    """Give the arc that puts `other` on that side of `operation`."""
    return (operation, other) if side == TAIL else (other, operation)
