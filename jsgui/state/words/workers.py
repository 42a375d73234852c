"""What each of the hybrid's searches is called, and what it has done."""

from collections.abc import Sequence
from typing import NamedTuple

from jsgui.solver.recording.record import Record
from jsgui.solver.recording.work_periods import WorkPeriod
from jsgui.solver.strategy import SearchKind
from jsgui.state.words.terms import counted, percent

SEARCH_NAMES = {
    SearchKind.TABU: "tabu search",
    SearchKind.TREE: "recorded tree",
    SearchKind.FAST_TREE: "fast tree",
    SearchKind.LOWER_BOUND: "lower bound search",
}


class WorkSummary(NamedTuple):
    kind: SearchKind
    work: int
    all_work: int  # of all searches
    made: int  # walks or nodes
    restarts: int

    @property
    def share(self) -> float:
        return self.work / max(self.all_work, 1)

    @property
    def share_words(self) -> str:
        return percent(self.work, self.all_work)

    @property
    def deeds(self) -> list[str]:
        if not self.share:
            return ["no turn yet"]
        done = counted(self.made, "walk" if self.kind == SearchKind.TABU else "node")
        return [done, counted(self.restarts, "restart")] if self.restarts else [done]


def work_summaries(periods: Sequence[WorkPeriod], recorded_nodes: int) -> list[WorkSummary]:
    work = [sum(row[kind] for each in periods for row in each.work) for kind in SearchKind]
    return [
        WorkSummary(
            kind,
            work[kind],
            sum(work),
            recorded_nodes
            if kind == SearchKind.TREE
            else sum(each.nodes[kind] for each in periods),
            sum(each.restarts[kind] for each in periods),
        )
        for kind in SearchKind
    ]


def has_workers(record: Record) -> bool:
    return bool(record.strategy.beside_tree)


def why_no_periods(record: Record) -> str:
    if not has_workers(record):
        return "Only hybrid shares its work between searches. Select it to see them here."
    if record.last_step:
        return "This run does not say how its work was shared."
    return "Nothing has run yet. Step or play, and each thread gets a lane."
