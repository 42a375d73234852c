"""The paper's three algorithms in plain Python, to be read beside it from top to bottom.

This is the specification of the kernels: both expand the same nodes, in the same order, with the
same bounds. It is far slower, and no part of the running search.

The paper is Mencía, Sierra and Varela, Annals of Operations Research 206, 2013. The bound f_IS and
all tie-breaks are our reconstruction. Operation u has a duration p[u], a head r[u] (a least start)
and a tail q[u] (a least time from its end to the end of the schedule). UB is the best makespan so
far, and only shorter schedules are sought.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, groupby, pairwise, permutations, product

from jsgui.problem.instance import Instance
from jsgui.solver.settings import Settings

Arcs = frozenset[tuple[int, int]]  # (i, j): i runs before j
Times = dict[int, int]  # by operation
BEFORE, AFTER = 0, -1  # the two ends of a block, as indices into it


@dataclass(frozen=True)
class Node:
    """The schedules that respect `arcs`. None that beats UB is shorter than `bound`."""

    arcs: Arcs
    bound: int = 0
    r: Times = field(default_factory=dict)
    q: Times = field(default_factory=dict)


class ReferenceSearch:
    def __init__(self, instance: Instance, settings: Settings) -> None:
        self.settings = settings
        self.p: list[int] = instance.duration.tolist()
        self.machine: list[int] = instance.machine.tolist()
        self.machines: list[list[int]] = [each.tolist() for each in instance.on_machine]
        job = instance.job
        self.job_before = {j: i for i, j in pairwise(range(len(job))) if job[i] == job[j]}
        self.job_after = {i: j for j, i in self.job_before.items()}
        pairs = (pair for operations in self.machines for pair in combinations(operations, 2))
        self.root = Node(frozenset((i, j) for i, j in pairs if job[i] == job[j]))
        self.upper = sum(self.p) + 1

    # The search

    def run(self) -> Iterator[Node]:
        """Yield each node as it is expanded. In the end, `upper` is the optimum."""
        return self.visit(self.score(self.root))

    def visit(self, waiting: Node | None) -> Iterator[Node]:
        if waiting is None or waiting.bound >= self.upper:
            return
        node = self.evaluate(waiting, self.upper)  # UB may have fallen while it waited
        if node is None:
            return
        end = self.build_schedule(node)
        self.upper = min(self.upper, max(end.values()))
        yield node
        if node.bound >= self.upper:
            return
        successors = self.successors(node, self.critical_path(end))
        if (
            self.settings.strategy.order.scores_successors
        ):  # all that sets pidfs and pidfs-is apart from brucker
            survivors = filter(None, map(self.score, successors))
            successors = sorted(survivors, key=lambda successor: successor.bound)
        for successor in successors:
            yield from self.visit(successor)

    # The two bounds

    def score(self, unscored: Node) -> Node | None:
        """With f_PS, or f_IS: the least P for which evaluating against P + 1 does not prune."""
        node = self.evaluate(unscored, self.upper)
        if node is None or not self.settings.strategy.bound.probes:
            return node
        low, high = node.bound, self.upper - 1
        while low < high:  # a smaller P only ever deduces more
            middle = (low + high) // 2
            low, high = (low, middle) if self.evaluate(node, middle + 1) else (middle + 1, high)
        return replace(node, bound=low)

    def evaluate(self, node: Node, upper: int) -> Node | None:
        """Fix arcs until no rule finds another, and raise the bound to f_PS. None if pruned."""
        arcs = node.arcs
        while True:
            try:
                r = self.heads(arcs, self.job_before)
                q = self.heads(mirrored(arcs), self.job_after)
            except CycleError:
                return None
            # It is at least r[u] + p[u] + q[u] for each u, so this also prunes on a long path.
            f_ps = max(self.jackson(operations, r, q) for operations in self.machines)
            if f_ps >= upper:
                return None
            selected: Arcs = frozenset()
            if self.settings.inference != "off":
                selected |= set(self.select_pairs(r, q, upper))
            if self.settings.inference == "full":
                selected |= set(self.find_edges(r, q, upper))
                selected |= mirrored(frozenset(self.find_edges(q, r, upper)))
            if selected <= arcs:
                return Node(arcs, max(node.bound, f_ps), r, q)
            arcs |= selected

    def heads(self, arcs: Arcs, job_before: dict[int, int]) -> Times:
        """u waits for its job, and for its fixed machine predecessors run in head order."""
        in_job = {u: [job_before[u]] if u in job_before else [] for u in range(len(self.p))}
        on_machine: dict[int, list[int]] = {u: [] for u in in_job}
        for i, j in arcs:
            on_machine[j].append(i)
        r: Times = {}
        for u in TopologicalSorter({u: in_job[u] + on_machine[u] for u in in_job}).static_order():
            finish = 0
            for i in sorted(on_machine[u], key=r.__getitem__):
                finish = max(finish, r[i]) + self.p[i]
            r[u] = max([finish, *(r[i] + self.p[i] for i in in_job[u])])
        return r

    def jackson(self, operations: list[int], r: Times, q: Times) -> int:
        """Always run the released operation with the largest tail: the largest finish plus tail."""
        left = {u: self.p[u] for u in operations}
        now = value = 0
        while left:
            now = max(now, min(r[u] for u in left))
            running = max((u for u in left if r[u] <= now), key=q.__getitem__)
            until = min([now + left[running], *(r[u] for u in left if r[u] > now)])
            left[running], now = left[running] - (until - now), until
            if left[running] == 0:
                value = max(value, now + q[running])
                del left[running]
        return value

    # Immediate selection

    def select_pairs(self, r: Times, q: Times, upper: int) -> Iterator[tuple[int, int]]:
        """i → j, if j before i cannot beat UB."""
        for operations in self.machines:
            for i, j in permutations(operations, 2):
                if r[j] + self.p[j] + self.p[i] + q[i] >= upper:
                    yield i, j

    def find_edges(self, r: Times, q: Times, upper: int) -> Iterator[tuple[int, int]]:
        """J → c, if c anywhere but last cannot beat UB.

        It is enough to try the sets J of all operations from some head and some tail on.
        """
        for operations in self.machines:
            for head, tail in product({r[u] for u in operations}, {q[u] for u in operations}):
                chosen = [u for u in operations if r[u] >= head and q[u] >= tail]
                work = sum(self.p[u] for u in chosen)
                for c in operations:
                    if c not in chosen and min(head, r[c]) + work + self.p[c] + tail >= upper:
                        yield from ((u, c) for u in chosen)

    # A schedule, and its critical path

    def build_schedule(self, node: Node) -> Times:
        """Giffler and Thompson's dispatching. Give the ends, in the order of dispatch."""
        end: Times = {}
        free = [0] * len(self.machines)
        while len(end) < len(self.p):
            blocked = {j for i, j in (*node.arcs, *self.job_after.items()) if i not in end}
            job_free = {j: end[i] for i, j in self.job_after.items() if i in end}
            start = {
                u: max(free[self.machine[u]], job_free.get(u, 0))
                for operations in self.machines
                for u in operations
                if u not in end and u not in blocked
            }
            finish = {u: start[u] + self.p[u] for u in start}
            first = min(finish, key=lambda u: (finish[u], -node.q[u]))
            unscheduled = [u for u in self.machines[self.machine[first]] if u not in end]
            conflict = [u for u in unscheduled if u in start and start[u] < finish[first]]
            *_, chosen = min(
                (self.value_if_next(node, c, finish[c], unscheduled), -node.q[c], c)
                for c in (first, *conflict)
            )
            end[chosen] = free[self.machine[chosen]] = finish[chosen]
        return end

    def value_if_next(self, node: Node, c: int, end: int, unscheduled: list[int]) -> int:
        """The machine's Jackson value if c runs next, until `end`."""
        released = {u: max(node.r[u], end) for u in unscheduled if u != c}
        return max(end + node.q[c], self.jackson(list(released), released, node.q))

    def critical_path(self, end: Times) -> list[int]:
        """Back from an operation that ends last. Ties prefer machine arcs."""
        before = dict(self.job_before)
        for operations in self.machines:
            sequence = [u for u in end if u in operations]
            before |= {j: i for i, j in pairwise(sequence) if end[i] + self.p[j] == end[j]}
        path = [max(sorted(end), key=end.__getitem__)]
        while path[0] in before:
            path.insert(0, before[path[0]])
        return path

    # Branching

    def successors(self, node: Node, path: list[int]) -> list[Node]:
        """A shorter schedule has some operation of a block before that block, or after it."""
        runs = (list(run) for _, run in groupby(path, key=self.machine.__getitem__))
        blocks = [run for run in runs if len(run) > 1]

        def priority(move_set: tuple[list[int], int]) -> int:
            """Larger blocks come first. Sets at the path's very ends, which seldom help, last."""
            block, side = move_set
            return 0 if block[side] == path[side] else -len(block)

        inherited, keyed = node.arcs, []
        for block, side in sorted(product(blocks, (BEFORE, AFTER)), key=priority):
            for mover in block:
                if mover != block[side]:
                    key = node.r[mover] if side == BEFORE else node.q[mover]
                    keyed.append((key, Node(inherited | at_end(mover, block, side), node.bound)))
            # Later sets make no move of this one, so that no two successors share a schedule.
            inherited |= at_end(block[side], block, side)
        return [successor for _, successor in sorted(keyed, key=lambda each: each[0])]


def at_end(operation: int, block: list[int], side: int) -> Arcs:
    """The arcs that put `operation` before all others of the block, or after them."""
    arcs = frozenset((operation, other) for other in block if other != operation)
    return arcs if side == BEFORE else mirrored(arcs)


def mirrored(arcs: Arcs) -> Arcs:
    """With time running backwards, tails are heads. So each rule is written once."""
    return frozenset((j, i) for i, j in arcs)
