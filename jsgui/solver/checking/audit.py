"""Replays a record's nodes, to see that its bounds hold for its instance. It needs the kernels."""

from threading import Timer

import numpy as np

from jsgui.solver.codes import NEVER, PRUNES, Outcome
from jsgui.solver.recording.record import Record
from jsgui.solver.recording.replay import FalseNodeError, Replayer, ReplayHalted
from jsgui.solver.search import Search
from jsgui.solver.settings import Settings
from jsgui.solver.warmup import warm_up

# To replay every node would take longer than the search did.
MOST_NODES = 2000
MOST_SECONDS = 2.0  # on a very large instance, one node can take longer
RIVAL_SLICES = 10


def audit(record: Record) -> None:
    """Raise ValueError if a replayed node, or a short search, contradicts the record."""
    warm_up()
    replayer = Replayer(record.start, record.settings)
    patience = Timer(MOST_SECONDS, replayer.halt)
    patience.start()
    is_whole = len(record.nodes) <= MOST_NODES and record.last_recorded_step == record.last_step
    try:
        _check_root_bound(replayer, record)
        for node in _nodes_to_replay(record):
            _check_node(replayer, record, node)
    except ReplayHalted:
        is_whole = False
    finally:
        patience.cancel()
    if record.refutations or not is_whole:
        _look_for_shorter(record)


def _nodes_to_replay(record: Record) -> list[int]:
    """Return the nodes that the search would go on from, then all or a sample of the others."""
    rows, count = record.expansions, len(record.nodes)
    sample = np.random.default_rng(0).choice(count, min(count, MOST_NODES), replace=False)
    return [0, *rows["node"][rows["closed"] == NEVER].tolist(), *np.sort(sample).tolist()]


def _check_root_bound(replayer: Replayer, record: Record) -> None:
    """The root may have proved a bound in a step that was left out."""
    root = record.nodes[0]
    if record.root_lower <= max(root["bound"], root["final_bound"]):
        return
    if replayer.evaluation(record, 0, record.root_lower).outcome not in PRUNES:
        raise ValueError("the root's lower bound does not follow from the instance")


def _check_node(replayer: Replayer, record: Record, node: int) -> None:
    row, settings = record.nodes[node], record.settings
    outcome, bound = Outcome(row["outcome"]), int(row["bound"])
    is_cut_when_scored = node > 0 and row["step"] == record.nodes["step"][row["parent"]]
    holds = True
    if settings.strategy.order.scores_successors and node > 0:
        scored = replayer.evaluation(record, node, record.upper_when_scored(node))
        if is_cut_when_scored:
            holds = scored.outcome in PRUNES
        else:
            holds = scored.outcome not in PRUNES and bound <= _bound(
                replayer, record, node, scored.bound
            )
    if holds and not is_cut_when_scored and outcome not in (Outcome.WAITING, Outcome.OVERTAKEN):
        visit = replayer.evaluation(record, node, record.upper_when_visited(node))
        holds = (visit.outcome in PRUNES) == (outcome in PRUNES)
        if holds and outcome not in PRUNES:
            proved = visit.bound if node else _bound(replayer, record, node, visit.bound)
            holds = row["final_bound"] <= max(bound, proved)
    if not holds:
        raise FalseNodeError(node)


def _bound(replayer: Replayer, record: Record, node: int, unprobed: int) -> int:
    probes = replayer.probes(record, node) if record.strategy.bound.probes else []
    return max([unprobed, *(probe.limit + 1 for probe in probes if probe.refuted)])


def _look_for_shorter(record: Record) -> None:
    """Part of the proof was not replayed, or was never recorded. A schedule can still refute it."""
    claimed = max([record.lower, *(each.lower for each in record.refutations)])
    rival = Search(record.instance, Settings("hybrid"), memory_cap=0)
    for _ in range(RIVAL_SLICES):
        rival.advance()
        rival.collect()
        found, time = rival.snapshot(), record.instance.time_text
        if (shortest := found.upper(found.last_step)) < claimed:
            raise ValueError(
                f"it says that no schedule is shorter than {time(claimed)}, "
                f"but there is one of {time(shortest)}"
            )
        if found.lower >= claimed:
            return
