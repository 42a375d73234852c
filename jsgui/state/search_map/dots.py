"""Where nodes stand on the map: at the step that decided them, and at their bound.

A node with no bound of its own stands at its parent's. A cycle's bound means nothing.
"""

from bisect import bisect_right
from typing import NamedTuple

import numpy as np

from jsgui.problem.arrays import Ints
from jsgui.solver.codes import Outcome
from jsgui.solver.recording.moment import Moment
from jsgui.solver.traversal import traversal_of


class Dots(NamedTuple):
    nodes: Ints
    steps: Ints
    bounds: Ints
    outcomes: Ints

    def only(self, chosen: Ints) -> "Dots":
        rows = np.flatnonzero(chosen) if chosen.dtype == bool else chosen
        return Dots(*(column.take(rows) for column in self))


class Waits(NamedTuple):
    """A node waits from the step that made it to the one that decided it, or to the moment's."""

    starts: Ints
    ends: Ints
    bounds: Ints


def made_in(moment: Moment, first: int, last: int) -> range:
    """Return the nodes that the steps from `first` to `last` generated."""

    def count(step: int) -> int:
        if step >= moment.step:
            return moment.node_count
        return int(moment.record.generated_counts[step]) if step >= 0 else 0

    return range(count(first - 1), count(last))


def dots_of(moment: Moment, nodes: Ints) -> Dots:
    """A node that still waits stands at the moment's step."""
    steps = np.minimum(moment.record.deciding_step(nodes), moment.step)
    return Dots(nodes, steps, moment.bound(nodes), moment.outcome(nodes))


def decided_in(moment: Moment, first: int, last: int) -> Dots:
    """Return the nodes whose fate became known in the steps from `first` to `last`."""
    last, made = min(last, moment.step), made_in(moment, first, last)
    visited = np.append(moment.record.step_nodes[first : last + 1], moment.current)
    older = np.unique(visited[visited < made.start])
    nodes = np.concatenate([older, np.arange(made.start, made.stop, dtype=older.dtype)])
    parts = moment.record.verdicts(older), moment.record.verdicts(slice(made.start, made.stop))
    dots = Dots(nodes, *map(np.concatenate, zip(*parts, strict=True)))
    if last == moment.step:  # only the moment knows how far that step has come
        latest = dots.steps == last
        dots.outcomes[latest] = moment.outcome(dots.nodes[latest])
    known = (first <= dots.steps) & (dots.steps <= last) & (dots.outcomes != Outcome.WAITING)
    return dots.only(known)


def waiting_in(moment: Moment, first: int, last: int) -> tuple[Waits, Dots]:
    """Return the nodes that waited at some time in those steps, and those that still wait."""
    record, made = moment.record, made_in(moment, first, last)
    parents = traversal_of(record).open_nodes(record, min(first, moment.step))
    older = np.append(np.sort(moment.families(parents)[0]), 0)
    nodes = np.concatenate([older[older < made.start], np.arange(made.start, made.stop)])
    dots = dots_of(moment, nodes)
    generated = record.generated_counts
    earliest = bisect_right(generated, made.start - 1, hi=min(first, len(generated)))
    starts = earliest + np.searchsorted(generated[earliest : last + 1], nodes, "right")
    starts[nodes < made.start] = first - 1
    waits = dots.outcomes == Outcome.WAITING
    bounds = np.where(waits, dots.bounds, record.waiting_bound(nodes))
    shown = (dots.steps >= first) & (dots.steps > starts)
    return (
        Waits(starts[shown], dots.steps[shown], bounds[shown]),
        dots.only(waits & (moment.step <= last)),
    )
