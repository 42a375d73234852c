"""A checked proof, and what the checker knew and worked out at any of its lines."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from jsgui.formats.proof import exact_jobs
from jsgui.problem.instance import Instance
from jsgui.proof.checker import HEAD, TAIL, Checker, Time, check

RISES = ("head", "tail")


@dataclass(frozen=True)
class Sum:
    """The sum behind a rise has only a head or only a tail."""

    head: Time | None
    operations: tuple[int, ...]  # in an order that they could run in
    work: Time
    tail: Time | None

    @property
    def total(self) -> Time:
        return (self.head or 0) + self.work + (self.tail or 0)


@dataclass(frozen=True)
class Step:
    rule: str
    operations: tuple[int, ...]  # as the line names them
    value: Time | None  # that a head or tail rises to
    heads: tuple[Time, ...]  # of `operations`, before the line
    tails: tuple[Time, ...]
    sum: Sum | None


class ProofWalk:
    """A walk's rows are the proof's lines after `bound`. Times are in the user's units."""

    def __init__(self, instance: Instance, text: Sequence[str]) -> None:
        """A proof that does not hold raises the checker's error."""
        self.instance, self._jobs = instance, exact_jobs(instance)
        self.durations = [duration for job in self._jobs for _, duration in job]
        self.bound, self.makespan = check(self._jobs, text)
        self._operation = {name: at for at, name in enumerate(Checker(self._jobs, 0).machine)}
        lines = [(at, line.partition("#")[0].strip()) for at, line in enumerate(text, 1)]
        rows = [each for each in lines if each[1]][2 + instance.job_count :]
        self.numbers, self._lines = [at for at, _ in rows], [line for _, line in rows]
        self.depths: list[int] = []  # how many suppositions are open before each row
        self.partner: dict[int, int] = {}  # a supposition and the prune that ends it, both ways
        supposed: list[int] = []
        for row, line in enumerate(self._lines):
            self.depths.append(len(supposed))
            if line.startswith("suppose"):
                supposed.append(row)
            elif line.startswith("prune") and supposed:
                self.partner[row] = opened = supposed.pop()
                self.partner[opened] = row

    def __len__(self) -> int:
        return len(self._lines)

    @property
    def limit(self) -> Time:
        """A schedule that beats the bound ends by this time, as it takes whole ticks."""
        ticks = math.ceil(self.bound * self.instance.scale) - 1
        return Decimal(ticks) / self.instance.scale

    def row_of(self, number: int) -> int | None:
        row = bisect_left(self.numbers, number)
        return row if self.numbers[row : row + 1] == [number] else None

    def words(self, row: int) -> list[str]:
        """Split a line into words, with the shop's own names for operations."""
        name, known = self.instance.operation_name, self._operation
        return [name(known[word]) if word in known else word for word in self._lines[row].split()]

    def step(self, row: int) -> Step:
        checker = self._checker_before(row)
        rule, *names = self._lines[row].split()
        value = Decimal(names.pop(1)) if rule in RISES else None
        heads, tails = (tuple(checker.time[side][each] for each in names) for side in (HEAD, TAIL))
        operations = tuple(self._operation[each] for each in names)
        return Step(rule, operations, value, heads, tails, self._sum(checker, rule, names))

    def _sum(self, checker: Checker, rule: str, names: list[str]) -> Sum | None:
        if rule == "suppose":
            return None
        first, *others = names
        counted, may_start, may_end = {
            "pair": (names, others, [first]),
            "last": (names, names, others),
            "first": (names, others, names),
            "head": (others, others, []),
            "tail": (others, [], others),
            "prune": (names, names, names),
        }[rule]
        heads, tails = checker.time
        opener = min(may_start, key=heads.__getitem__, default=None)
        closer = min(may_end, key=lambda each: (tails[each], each == opener), default=None)
        order = sorted(counted, key=lambda each: (each != opener, each == closer, heads[each]))
        return Sum(
            heads[opener] if opener else None,
            tuple(self._operation[each] for each in order),
            checker.work(counted),
            tails[closer] if closer else None,
        )

    def _checker_before(self, row: int) -> Checker:
        """A supposition that has ended leaves only its reverse, so its lines are passed over."""
        checker, at = Checker(self._jobs, self.bound), 0
        while at < row:
            rule, *words = self._lines[at].split()
            if rule == "suppose" and self.partner[at] < row:
                checker.arcs[words[1], words[0]], at = None, self.partner[at]
            else:
                checker.follow(rule, words)
            at += 1
        return checker
