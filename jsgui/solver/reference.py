"""The paper's three algorithms in plain Python, to be read beside it from top to bottom.

This is the specification of the kernels: both make the same nodes, in the same order, with the
same bounds and reasons to prune. It is far slower, and no part of the running search.

The paper is Mencía, Sierra and Varela, Annals of Operations Research 206, 2013. The bound f_IS and
all tie-breaks are our reconstruction. Operation u has a duration p[u], a head r[u] (a least start)
and a tail q[u] (a least time from its end to the end of the schedule). UB is the best makespan so
far, and only shorter schedules are sought.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, groupby, pairwise, permutations, product
from typing import NamedTuple

from jsgui.solver.codes import PRUNES, Order, Outcome
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start

Arcs = frozenset[tuple[int, int]]  # (i, j): i runs before j
Times = dict[int, int]  # by operation
BEFORE, AFTER = 0, -1  # the two ends of a block, as indices into it


@dataclass(frozen=True)
class Node:
    """A node holds the schedules that respect `arcs`. None that beats UB is below `bound`."""

    arcs: Arcs
    bound: int = 0
    r: Times = field(default_factory=dict)
    q: Times = field(default_factory=dict)
    outcome: Outcome = Outcome.WAITING
    move: "Move | None" = None


class Move(NamedTuple):
    parent: Node
    mover: int
    block: list[int]
    side: int


SORT_KEYS = {Order.BY_BOUND: lambda successor: successor.bound}


class ReferenceSearch:
    def __init__(self, start: Start, settings: Settings) -> None:
        instance, job = start.instance, start.instance.job
        self.strategy, self.inference = settings.strategy, settings.inference
        self.p: list[int] = instance.duration.tolist()
        self.machine: list[int] = instance.machine.tolist()
        self.machines: list[list[int]] = [each.tolist() for each in instance.on_machine]
        self.job_before = {j: i for i, j in pairwise(range(len(job))) if job[i] == job[j]}
        self.job_after = {i: j for j, i in self.job_before.items()}
        self.least_r, self.least_q = start.least.tolist()
        pairs = (pair for operations in self.machines for pair in combinations(operations, 2))
        in_jobs = frozenset((i, j) for i, j in pairs if job[i] == job[j])
        self.root, self.upper = Node(in_jobs.union(start.arcs), start.lower), start.upper

    # The search

    def run(self) -> Iterator[Node]:
        """Yield each node as its outcome is decided. In the end, `upper` is the optimum."""
        root = self.score(self.root)
        return self.visit(self.root if root.outcome in PRUNES else root)

    def visit(self, waiting: Node) -> Iterator[Node]:
        if waiting.bound >= self.upper:
            yield replace(waiting, outcome=Outcome.OVERTAKEN)
            return
        node = self.enter(waiting)  # UB may have fallen while it waited
        if node.outcome in PRUNES:
            yield node
            return
        end = self.build_schedule(node)
        self.upper = min(self.upper, max(end[u] + self.least_q[u] for u in end))
        successors = self.branch(node, self.critical_path(end)) if node.bound < self.upper else []
        yield replace(node, outcome=Outcome.EXPANDED if successors else Outcome.SOLVED)
        if self.strategy.order.scores_successors:  # all that sets pidfs apart from brucker
            scored = [self.score(successor) for successor in successors]
            yield from (each for each in scored if each.outcome in PRUNES)
            survivors = (each for each in scored if each.outcome not in PRUNES)
            successors = sorted(survivors, key=SORT_KEYS[self.strategy.order])
        for successor in successors:
            yield from self.visit(successor)

    def enter(self, node: Node) -> Node:
        """Evaluate a node against UB, unless one of two cheap tests refuses its move."""
        if node.move:
            parent, mover, block, side = node.move
            ahead, behind = (parent.r, parent.q) if side == BEFORE else (parent.q, parent.r)
            least_behind = min(behind[u] for u in block if u != mover)
            if mirrored(at_end(mover, block, side)) & parent.arcs:
                return replace(node, outcome=Outcome.CYCLE)
            if ahead[mover] + sum(self.p[u] for u in block) + least_behind >= self.upper:
                return replace(node, outcome=Outcome.OVERLOADED)
        return self.evaluate(node, self.upper)

    # The two bounds

    def score(self, unscored: Node) -> Node:
        """Give it f_PS, or f_IS: the least P for which evaluating against P + 1 does not prune."""
        node = self.enter(unscored)
        low, high = node.bound, self.upper - 1
        while self.strategy.bound.probes and node.outcome not in PRUNES and low < high:
            middle = (low + high) // 2  # a smaller P only ever deduces more
            is_refuted = self.evaluate(node, middle + 1).outcome in PRUNES
            low, high = (middle + 1, high) if is_refuted else (low, middle)
        return replace(unscored, bound=low, outcome=node.outcome)

    def evaluate(self, node: Node, upper: int) -> Node:
        """Fix arcs until no rule finds another, and raise the bound to f_PS.

        The order of the rules changes no fixpoint, only the reason that a prune gives. The cheaper
        rules go first, and the rules on sets go round the machines.
        """
        try:
            self.heads(node.arcs, self.job_before, self.least_r)
        except CycleError:
            return replace(node, outcome=Outcome.CYCLE)
        node, machine, unchanged = self.evaluate_paths(node, upper), 0, 0
        while node.outcome not in PRUNES and unchanged < len(self.machines):
            operations, r, q = self.machines[machine], node.r, node.q
            node = replace(node, bound=max(node.bound, f_ps := self.jackson(operations, r, q)))
            if f_ps >= upper:
                return replace(node, outcome=Outcome.OVERLOADED)
            edges = node.arcs
            if self.inference == "full":
                edges |= self.find_edges(operations, r, q, upper)
                edges |= mirrored(self.find_edges(operations, q, r, upper))
            if edges == node.arcs:
                machine, unchanged = (machine + 1) % len(self.machines), unchanged + 1
            else:
                node, unchanged = self.evaluate_paths(replace(node, arcs=edges), upper), 0
        return node

    def evaluate_paths(self, node: Node, upper: int) -> Node:
        """Find heads and tails, and select pairs, until no pair is left or a path is too long."""
        while True:
            try:
                r = self.heads(node.arcs, self.job_before, self.least_r)
                q = self.heads(mirrored(node.arcs), self.job_after, self.least_q)
            except CycleError:  # heads would rise round it until they reached UB
                return replace(node, outcome=Outcome.LONG_PATH)
            if any(r[u] + self.p[u] + q[u] >= upper for u in r):
                return replace(node, outcome=Outcome.LONG_PATH)
            pairs = set() if self.inference == "off" else set(self.select_pairs(r, q, upper))
            if pairs <= node.arcs:
                return replace(node, r=r, q=q)
            node = replace(node, arcs=node.arcs | pairs)

    def heads(self, arcs: Arcs, job_before: dict[int, int], least: list[int]) -> Times:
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
            r[u] = max([least[u], finish, *(r[i] + self.p[i] for i in in_job[u])])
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
        """Fix i → j, if j before i cannot beat UB."""
        for operations in self.machines:
            for i, j in permutations(operations, 2):
                if r[j] + self.p[j] + self.p[i] + q[i] >= upper:
                    yield i, j

    def find_edges(self, operations: list[int], r: Times, q: Times, upper: int) -> Arcs:
        """Fix J → c, if c anywhere but last cannot beat UB.

        It is enough to try the sets J of all operations from some head and some tail on.
        """
        arcs: Arcs = frozenset()
        for head, tail in product({r[u] for u in operations}, {q[u] for u in operations}):
            chosen = [u for u in operations if r[u] >= head and q[u] >= tail]
            work = sum(self.p[u] for u in chosen)
            for c in operations:
                if c not in chosen and min(head, r[c]) + work + self.p[c] + tail >= upper:
                    arcs |= {(u, c) for u in chosen}
        return arcs

    # A schedule, and its critical path

    def build_schedule(self, node: Node) -> Times:
        """Dispatch as Giffler and Thompson do, and give the ends in the order of dispatch."""
        end: Times = {}
        free = [0] * len(self.machines)
        while len(end) < len(self.p):
            blocked = {j for i, j in (*node.arcs, *self.job_after.items()) if i not in end}
            job_free = {j: end[i] for i, j in self.job_after.items() if i in end}
            start = {
                u: max(free[self.machine[u]], job_free.get(u, 0), self.least_r[u])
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
        """Give the machine's Jackson value if c runs next, until `end`."""
        released = {u: max(node.r[u], end) for u in unscheduled if u != c}
        return max(end + node.q[c], self.jackson(list(released), released, node.q))

    def critical_path(self, end: Times) -> list[int]:
        """Go back from an operation that ends last, with its least tail. Ties prefer machines."""
        before = {j: i for j, i in self.job_before.items() if end[i] + self.p[j] == end[j]}
        for operations in self.machines:
            sequence = [u for u in end if u in operations]
            before |= {j: i for i, j in pairwise(sequence) if end[i] + self.p[j] == end[j]}
        path = [max(sorted(end), key=lambda u: end[u] + self.least_q[u])]
        while path[0] in before:
            path.insert(0, before[path[0]])
        return path

    # Branching

    def branch(self, node: Node, path: list[int]) -> list[Node]:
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
                    arcs, move = at_end(mover, block, side), Move(node, mover, block, side)
                    keyed.append((key, Node(inherited | arcs, node.bound, move=move)))
            # Later sets make no move of this one, so that no two successors share a schedule.
            inherited |= at_end(block[side], block, side)
        return [successor for _, successor in sorted(keyed, key=lambda each: each[0])]


def at_end(operation: int, block: list[int], side: int) -> Arcs:
    """Give the arcs that put `operation` before all others of the block, or after them."""
    arcs = frozenset((operation, other) for other in block if other != operation)
    return arcs if side == BEFORE else mirrored(arcs)


def mirrored(arcs: Arcs) -> Arcs:
    """With time running backwards, tails are heads. So each rule is written once."""
    return frozenset((j, i) for i, j in arcs)
