"""Checks a proof that a job shop has a certain schedule, and none shorter than a certain bound.

This file needs nothing but Python: python checker.py INSTANCE PROOF

It supposes a schedule shorter than the bound. Each line adds something that this schedule must
obey, until it cannot exist. Three kinds of fact are kept about it:

    head of u   u starts no earlier than this
    tail of u   the schedule goes on for at least this long after u ends
    arc i -> j  i ends no later than j starts
"""

import decimal
import gzip
import io
import re
import sys
import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from types import SimpleNamespace

Time = int | decimal.Decimal
Jobs = Sequence[Sequence[tuple[int, Time]]]  # each a chain of (machine, duration)

SIGNATURE, VERSION = "jsgui proof", "1"
HEAD, TAIL = 0, 1
LONGEST_LINE = 2**22
MOST_SUPPOSITIONS, MOST_FACTS = 100_000, 10_000_000  # held at one time
# The characters that a gzipped file may unpack to, with LINE_COST more counted for each line.
# Proofs take about 16 for each packed byte.
MOST_PER_BYTE, SPARE, LINE_COST = 200, 32_000_000, 50
NUMBER = re.compile(r"[0-9]{1,24}(\.[0-9]{1,24})?")


class Unreadable(Exception):
    """The file is no proof, or no instance, or is past a limit."""


class Invalid(Exception):
    """The proof does not hold."""


def need(holds: object, complaint: str, *values: object) -> None:
    """Every check is a call of this."""
    if not holds:
        raise Invalid(complaint.format(*values))


def number(word: str) -> Time:
    need(NUMBER.fullmatch(word), "{!r:.40} is not a time, such as 12 or 0.5", word)
    return decimal.Decimal(word) if "." in word else int(word)


class Checker:
    """Operations go by name: J3.2 is the second one of the third job."""

    def __init__(self, jobs: Jobs, bound: Time) -> None:
        self.bound, self.refuted = bound, False
        self.machine: dict[str, int] = {}
        self.duration: dict[str, Time] = {}
        self.place: dict[str, tuple[int, int]] = {}
        self.time: tuple[dict[str, Time], ...] = {}, {}  # heads and tails
        self.pushes: tuple[dict[str, str], ...] = {}, {}  # the next in its job, and the one before
        self.arcs: dict[tuple[str, str], None] = {}  # in the order they came
        self.risen: list[tuple[int, str, Time]] = []  # side, operation, its value before
        self.supposed: list[tuple[str, str, int, int]] = []  # an arc, and the facts before it
        for job, chain in enumerate(jobs, 1):
            names = [f"J{job}.{step}" for step in range(1, len(chain) + 1)]
            for step, (name, (machine, duration)) in enumerate(zip(names, chain, strict=True)):
                self.machine[name], self.duration[name] = machine, duration
                self.place[name] = job, step
            for side, order in (HEAD, names), (TAIL, names[::-1]):
                self.pushes[side].update(pairwise(order))
                elapsed: Time = 0
                for name in order:
                    self.time[side][name], elapsed = elapsed, elapsed + self.duration[name]

    def follow(self, rule: str, words: list[str]) -> None:
        """Check one line, and take in what it concludes."""
        need(not self.refuted, "the proof was already complete")
        match rule, words:
            case "suppose", [i, j]:
                self.share_a_machine(words)
                self.supposed.append((i, j, len(self.arcs), len(self.risen)))
                self.arcs[i, j] = None
            case "pair", [i, j]:
                self.share_a_machine(words)
                self.too_long([j], words, [i])
                self.arcs[i, j] = None
            case "last", [c, *others] if others:
                self.share_a_machine(words)
                self.too_long(words, words, others)
                self.arcs.update(dict.fromkeys((other, c) for other in others))
            case "first", [c, *others] if others:
                self.share_a_machine(words)
                self.too_long(others, words, words)
                self.arcs.update(dict.fromkeys((c, other) for other in others))
            case "head" | "tail", [c, value, *others] if others:
                self.share_a_machine([c, *others])
                self.rise(HEAD if rule == "head" else TAIL, c, number(value), others)
            case "prune", [_, *_]:
                self.share_a_machine(words)
                self.too_long(words, words, words)
                self.give_up_supposition()
            case _:
                need(False, "no rule reads {!r:.60}", " ".join([rule, *words]))
        if len(self.supposed) > MOST_SUPPOSITIONS:
            raise Unreadable(f"over {MOST_SUPPOSITIONS:,} suppositions are open, the limit")
        if len(self.arcs) + len(self.risen) > MOST_FACTS:
            raise Unreadable(f"it holds over {MOST_FACTS:,} facts at one time, the limit")

    def share_a_machine(self, names: list[str]) -> None:
        for name in names:
            need(name in self.machine, "the instance has no operation {!r:.40}", name)
        need(len(set(names)) == len(names), "an operation is named twice")
        machines = {self.machine[name] for name in names}
        need(len(machines) == 1, "these operations do not share a machine")

    def least(self, side: int, names: list[str]) -> Time:
        return min(map(self.time[side].__getitem__, names))

    def work(self, names: list[str]) -> Time:
        return sum(map(self.duration.__getitem__, names))

    def too_long(self, may_start: list[str], names: list[str], may_end: list[str]) -> None:
        parts = self.least(HEAD, may_start), self.work(names), self.least(TAIL, may_end)
        complaint = "head {} + durations {} + tail {} = {} is not >= the bound {}"
        need(sum(parts) >= self.bound, complaint, *parts, sum(parts), self.bound)

    def is_arc(self, i: str, j: str) -> bool:
        (job, step), (other_job, other_step) = self.place[i], self.place[j]
        return (i, j) in self.arcs or (job == other_job and step < other_step)

    def rise(self, side: int, name: str, value: Time, others: list[str]) -> None:
        for other in others:
            arc = (other, name) if side == HEAD else (name, other)
            need(self.is_arc(*arc), "{} -> {} is not known here", *arc)
        parts = self.least(side, others), self.work(others)
        complaint = ("head", "tail")[side] + " {} + durations {} = {} is not >= {}"
        need(sum(parts) >= value, complaint, *parts, sum(parts), value)
        time = self.time[side]
        while name and value > time[name]:  # and on along its job
            self.risen.append((side, name, time[name]))
            time[name] = value
            name, value = self.pushes[side].get(name, ""), value + self.duration[name]

    def give_up_supposition(self) -> None:
        """Forget the last one and all since. Its two operations run the other way round."""
        if not self.supposed:
            self.refuted = True
            return
        i, j, arcs, risen = self.supposed.pop()
        while len(self.arcs) > arcs:
            self.arcs.popitem()
        while len(self.risen) > risen:
            side, name, value = self.risen.pop()
            self.time[side][name] = value
        self.arcs[j, i] = None


def check_schedule(jobs: Jobs, lines: Iterator[list[str]]) -> Time:
    """Take a line for each job, and give the makespan."""
    busy: dict[int, list[tuple[Time, Time, str]]] = {}
    for job, chain in enumerate(jobs, 1):
        words, expected = next(lines, []), ["starts", f"J{job}"]
        complaint = "expected 'starts J{}' with the {} starts of that job"
        need(words[:2] == expected and len(words) == 2 + len(chain), complaint, job, len(chain))
        end: Time = 0
        for step, ((machine, duration), word) in enumerate(zip(chain, words[2:], strict=False), 1):
            name, start = f"J{job}.{step}", number(word)
            need(start >= end, "{} starts at {}, which is not >= {} in its job", name, start, end)
            end = start + duration
            busy.setdefault(machine, []).append((start, end, name))
    for turns in busy.values():
        for (_, end, earlier), (start, _, name) in pairwise(sorted(turns)):
            complaint = "{} starts at {}, which is not >= {}, when {} leaves its machine"
            need(start >= end, complaint, name, start, end, earlier)
    return max(end for turns in busy.values() for _, end, _ in turns)


def check(jobs: Jobs, text: Iterable[str]) -> tuple[Time, Time]:
    """The lower bound that the proof shows, and the makespan of its schedule."""
    at = 0

    def words_by_line() -> Iterator[list[str]]:
        nonlocal at
        for line in text:
            at += 1
            if words := line.partition("#")[0].split():
                yield words

    lines = words_by_line()
    *signature, version = next(lines, [""])
    if signature != SIGNATURE.split():
        raise Unreadable(f"a proof begins with the line '{SIGNATURE} {VERSION}'")
    if version != VERSION:
        raise Unreadable(f"this checker reads proofs of version {VERSION}, not {version!r:.20}")
    try:
        with decimal.localcontext(prec=decimal.MAX_PREC):  # no sum is ever rounded
            makespan, words = check_schedule(jobs, lines), next(lines, [""])
            need(words[0] == "bound" and len(words) == 2, "expected 'bound' and a time")
            checker = Checker(jobs, number(words[1]))
            for rule, *words in lines:
                checker.follow(rule, words)
        need(checker.refuted, "the proof ends here, but a shorter schedule is not yet ruled out")
    except Invalid as fault:
        raise Invalid(f"line {at}: {fault}") from None
    return checker.bound, makespan


def read_lines(path: str | Path) -> Iterator[str]:
    """One at a time, from plain or gzipped text."""
    room = SPARE

    def read_packed(size: int) -> bytes:
        nonlocal room
        room += MOST_PER_BYTE * len(data := raw.read(size))
        return data

    try:
        with Path(path).open("rb") as raw:
            is_packed = raw.peek(2)[:2] == b"\x1f\x8b"
            file = gzip.GzipFile(fileobj=SimpleNamespace(read=read_packed)) if is_packed else raw
            with io.TextIOWrapper(file, encoding="utf-8") as text:
                while line := text.readline(LONGEST_LINE):
                    if len(line) == LONGEST_LINE:
                        raise Unreadable(f"a line has over {LONGEST_LINE:,} characters")
                    if is_packed and (room := room - len(line) - LINE_COST) < 0:
                        raise Unreadable("it unpacks to more than the limit for a file of its size")
                    yield line.removeprefix("\ufeff")
    except UnicodeDecodeError:
        raise Unreadable("the file is not text in UTF-8") from None
    except (OSError, EOFError, zlib.error) as error:
        raise Unreadable(f"cannot be read: {error}") from None


def read_instance(path: str) -> Jobs:
    """The standard form: the numbers of jobs and machines, then a line of pairs for each job."""
    try:
        texts = (line.partition("#")[0].split() for line in read_lines(path))
        (count, machines), *rows = ([number(word) for word in row] for row in texts if row)
        jobs = [list(zip(row[::2], row[1::2], strict=True)) for row in rows]
        used = {machine for job in jobs for machine, _ in job}
        if len(jobs) == count > 0 and all(m == int(m) and m <= machines for m in used):
            return [[(int(machine), duration) for machine, duration in job] for job in jobs]
    except (Invalid, ValueError):
        pass
    raise Unreadable(f"{path} is not 'JOBS MACHINES' and a line of 'MACHINE DURATION ...' a job")


def main(arguments: list[str]) -> int:
    """0 for a valid proof, 1 for one that does not hold, 2 for a file that cannot be read."""
    try:
        if len(arguments) != 2:
            raise Unreadable("usage: python checker.py INSTANCE PROOF")
        bound, makespan = check(read_instance(arguments[0]), read_lines(arguments[1]))
    except (Invalid, Unreadable) as fault:
        print(fault, file=sys.stderr)
        return 1 if isinstance(fault, Invalid) else 2
    print(f"valid: a schedule takes {makespan}, and none takes less than {bound}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
