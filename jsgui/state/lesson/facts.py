"""All that a placeholder can ask of a place in a search. Every answer is text."""

import math
import re
from collections.abc import Callable, Iterable
from functools import partial
from graphlib import CycleError, TopologicalSorter

from jsgui.formats.lesson import unknown
from jsgui.problem.analysis import slack
from jsgui.problem.errors import InputError
from jsgui.problem.resequence import Cycle, move_operation, place_of
from jsgui.problem.schedule import Schedule
from jsgui.solver.codes import PRUNES
from jsgui.solver.recording.record import Move
from jsgui.state.lesson import names
from jsgui.state.lesson.places import ORDINALS, Spot, given, nth
from jsgui.state.session.lighting import spotlight
from jsgui.state.subject import claims
from jsgui.state.subject.jackson import preemptive
from jsgui.state.words.moves import move_wordings

CYCLE = "cycle"
_NO_BEST = "there is no best schedule yet at this place"
_LONGEST_COUNT = 15  # digits


def fact(spot: Spot, words: str) -> str:
    name, of, what = words.partition(" of ")
    if not of and name in PLAIN:
        return PLAIN[name](spot)
    if of and name in OF_SOMETHING:
        return OF_SOMETHING[name](spot, what.strip())
    raise unknown("fact", name + of.rstrip(), [*PLAIN, *(f"{each} of" for each in OF_SOMETHING)])


def schedule_at(spot: Spot) -> Schedule:
    return given(spot.subject.schedule, f"node {spot.node} has no schedule here")


def tried(spot: Spot, words: str) -> Schedule | Cycle:
    """Return the node's schedule after a change such as "J1.2 before J3.1" or "J1.2 after B1"."""
    match = re.fullmatch(r"(.+) (before|after) (.+)", words)
    if not match:
        raise InputError("a change reads like 'J1.2 before J3.1' or 'J1.2 after B1'")
    schedule, mover = schedule_at(spot), names.operation(spot, match[1])
    others = [each for each in names.operations(spot, match[3]) if each != mover]
    machine = schedule.instance.machine
    if not others or any(machine[each] != machine[mover] for each in others):
        raise InputError(f"{match[1]} can only pass other operations of its own machine")
    old = place_of(schedule, mover)
    places = [(place := place_of(schedule, each)) - (place > old) for each in others]
    return move_operation(schedule, mover, min(places) if match[2] == "before" else max(places) + 1)


def _time(ticks_at: Callable[..., int]) -> Callable[..., str]:
    return lambda spot, *what: spot.instance.time_text(int(ticks_at(spot, *what)))


def _some(spot: Spot, what: str) -> list[int]:
    if not (found := names.operations(spot, what)):
        raise InputError("no operation is named")
    return found


def _move(spot: Spot) -> Move:
    return given(spot.subject.move, "the root has no move")


def _load(spot: Spot) -> claims.Load:
    load = claims.load_of(spot.subject.claim)
    return given(load, "the evidence at this place holds no sum")


def _subject(spot: Spot) -> str:
    match spot.subject.claim:
        case claims.EdgeArcs(operation=operation):
            return _listed(spot, [operation])
        case claims.Push(rises):
            return _listed(spot, [rises[0].operation])
    raise InputError("only an edge deduction or a rise has a subject")


def _listed(spot: Spot, operations: Iterable[int]) -> str:
    return names.operation_words(spot.instance, operations)


def _arcs(spot: Spot, arcs: Iterable[claims.Arc]) -> str:
    return names.arc_words(spot.instance, arcs)


def _orders(spot: Spot) -> str:
    sizes = [len(each) for each in spot.instance.on_machine]
    digits = sum(math.lgamma(size + 1) for size in sizes) / math.log(10)
    if digits > _LONGEST_COUNT:
        return f"about 10^{digits:.0f}"
    return f"{math.prod(map(math.factorial, sizes)):,}"


def _fixed_pairs(spot: Spot) -> str:
    machines = range(spot.instance.machine_count)
    return f"{sum(int(spot.subject.graph.precedes(each).sum()) for each in machines):,}"


def _survivors(spot: Spot) -> str:
    outcomes = spot.moment.outcome(spot.moment.children(spot.node)).tolist()
    return f"{sum(outcome not in PRUNES for outcome in outcomes):,}"


def _interrupted(spot: Spot, what: str) -> str:
    jackson = preemptive(spot.subject.graph, names.machine(spot, what))
    rows = [piece.row for piece in jackson.pieces]
    split = [row for row in dict.fromkeys(rows) if rows.count(row) > 1]
    return _listed(spot, [jackson.windows[row].operation for row in split])


def _sequence(spot: Spot, what: str) -> str:
    order = schedule_at(spot).sequences[names.machine(spot, what)].tolist()
    return names.operation_words(spot.instance, order, " → ")


def _tried_makespan(spot: Spot, what: str) -> str:
    result = tried(spot, what)
    return CYCLE if isinstance(result, Cycle) else result.instance.time_text(result.makespan)


def _length(spot: Spot, what: str) -> str:
    """Measure the longest path along the jobs and these arcs."""
    instance = spot.instance
    before = {each: {each - 1} if place else set() for each, place in enumerate(instance.position)}
    for source, target in names.arcs(spot, what):
        before[target].add(source)
    end: dict[int, int] = {}
    try:
        for each in TopologicalSorter(before).static_order():
            end[each] = max(map(end.__getitem__, before[each]), default=0) + instance.duration[each]
    except CycleError:
        return CYCLE
    return instance.time_text(max(end.values()))


def _item(word: str, spot: Spot, what: str) -> str:
    return nth(names.items(what), ORDINALS[word], f"{word} item")


PLAIN: dict[str, Callable[[Spot], str]] = {
    # The instance
    "jobs": lambda spot: f"{spot.instance.job_count:,}",
    "machines": lambda spot: f"{spot.instance.machine_count:,}",
    "pairs": lambda spot: f"{sum(math.comb(len(each), 2) for each in spot.instance.on_machine):,}",
    "orders": _orders,
    # The search
    "best": _time(lambda spot: given(spot.moment.best, _NO_BEST)),
    "bound": _time(lambda spot: spot.moment.lower),
    "nodes": lambda spot: f"{spot.moment.generated:,}",
    "expanded": lambda spot: f"{spot.moment.expanded:,}",
    # The selected node
    "node": lambda spot: f"{spot.node:,}",
    "node bound": _time(lambda spot: spot.moment.bound(spot.node)),
    "fate": lambda spot: spot.subject.outcome.name.lower().replace("_", " "),
    "move": lambda spot: _move(spot).words(spot.instance),
    "move in words": lambda spot: move_wordings(spot.instance, _move(spot))[1],
    "move arcs": lambda spot: _arcs(spot, _move(spot).arcs),
    "inherited arcs": lambda spot: _arcs(
        spot, [arc for move in spot.record.inherited(spot.node) for arc in move.arcs]
    ),
    "key": _time(lambda spot: spot.record.key(spot.node)),
    "fixed pairs": _fixed_pairs,
    "successors": lambda spot: f"{len(spot.moment.children(spot.node)):,}",
    "survivors": _survivors,
    "probe": _time(lambda spot: given(spot.selection.probe, "no probe is open at this place")),
    # Its schedule
    "makespan": _time(lambda spot: schedule_at(spot).makespan),
    "path": lambda spot: names.operation_words(
        spot.instance, schedule_at(spot).critical_path, " → "
    ),
    "blocks": lambda spot: f"{len(schedule_at(spot).blocks):,}",
    # Its evidence
    "evidence": lambda spot: _listed(spot, _load(spot).operations),
    "evidence arcs": lambda spot: _arcs(spot, spotlight(spot.subject).arcs),
    "evidence machine": lambda spot: spot.instance.machine_names[_load(spot).machine],
    "evidence head": _time(lambda spot: _load(spot).head),
    "evidence work": _time(lambda spot: _load(spot).work),
    "evidence tail": _time(lambda spot: _load(spot).tail),
    "evidence total": _time(lambda spot: _load(spot).total),
    "evidence subject": _subject,
}

OF_SOMETHING: dict[str, Callable[[Spot, str], str]] = {
    "operations": lambda spot, what: _listed(spot, names.operations(spot, what)),
    "machine": lambda spot, what: spot.instance.machine_names[
        spot.instance.machine[_some(spot, what)[0]]
    ],
    "duration": _time(lambda spot, what: spot.instance.duration[_some(spot, what)].sum()),
    "head": _time(lambda spot, what: spot.subject.graph.heads[_some(spot, what)].min()),
    "tail": _time(lambda spot, what: spot.subject.graph.tails[_some(spot, what)].min()),
    "start": _time(lambda spot, what: schedule_at(spot).start[_some(spot, what)].min()),
    "end": _time(lambda spot, what: schedule_at(spot).end[_some(spot, what)].max()),
    "slack": _time(lambda spot, what: slack(schedule_at(spot))[_some(spot, what)].min()),
    "sequence": _sequence,
    "jackson": _time(
        lambda spot, what: preemptive(spot.subject.graph, names.machine(spot, what)).load.total
    ),
    "interrupted": _interrupted,
    "makespan": _tried_makespan,
    "length": _length,
    "count": lambda spot, what: f"{len(names.items(what)):,}",
    **{word: partial(_item, word) for word in ORDINALS},
}
