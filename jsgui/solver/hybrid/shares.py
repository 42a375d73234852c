"""How the hybrid's work is shared between its searches, and which of them run next.

A unit of work must take about as long in every search, or threads wait for each other.
"""

from typing import NamedTuple

from jsgui.solver.strategy import SearchKind

LEAD = 90  # the tabu search's head start, in work for each pair of operations
LONGEST_LEAD = 60_000_000
PROVABLE_SIZE = 205  # operations: past it a proof grows unlikely, and the schedule matters more
LEAST_EXACT_SHARE, MOST_EXACT_SHARE = 0.1, 0.8
LOWER_BOUND_SHARE = 0.06  # of all work; it is a part of the exact share
# The recorded tree goes first for so long, and then goes on beside the fast one, to be watched.
TREE_LEAD, WATCHED_SHARE = 1_000_000, 0.02
# A classroom's shop is proved in a moment either way, so its whole proof should be on record.
SMALL_SIZE, SMALL_TREE_LEAD = 100, 50_000_000
ONE_THREAD_EACH = (SearchKind.TREE, SearchKind.LOWER_BOUND)


class SearchProgress(NamedTuple):
    operations: int
    gap: int  # between the bounds
    tabu_work: int
    tree_work: int
    has_fast_tree: bool


def shares(now: SearchProgress, beside_tree: tuple[SearchKind, ...]) -> dict[SearchKind, float]:
    if now.gap <= 0:
        return {SearchKind.TREE: 1}
    given, tree_share = {}, 1.0
    if SearchKind.TABU in beside_tree:
        # The first branchings decide the size of the tree, so they wait for a good UB.
        if now.tabu_work < min(LEAD * now.operations**2, LONGEST_LEAD):
            return {SearchKind.TABU: 1}
        exact = (PROVABLE_SIZE / now.operations) ** 3
        tree_share = min(max(exact, LEAST_EXACT_SHARE), MOST_EXACT_SHARE)
        given[SearchKind.TABU] = 1 - tree_share
    given[SearchKind.TREE] = tree_share
    if SearchKind.LOWER_BOUND in beside_tree and now.gap >= 2 and now.tree_work:
        given[SearchKind.LOWER_BOUND] = LOWER_BOUND_SHARE
        given[SearchKind.TREE] -= LOWER_BOUND_SHARE
    lead = SMALL_TREE_LEAD if now.operations <= SMALL_SIZE else TREE_LEAD
    if SearchKind.FAST_TREE in beside_tree and now.has_fast_tree and now.tree_work >= lead:
        given[SearchKind.FAST_TREE] = given[SearchKind.TREE] - WATCHED_SHARE
        given[SearchKind.TREE] = WATCHED_SHARE
    return given


class FairShareScheduler:
    """The scheduler gives each time slice to the search that is furthest behind its share."""

    def __init__(self) -> None:
        self._credit = dict.fromkeys(SearchKind, 0.0)
        self._shares: dict[SearchKind, float] = {}

    def plan(self, given: dict[SearchKind, float], threads: int, length: int) -> list[SearchKind]:
        self._shares = {
            kind: min(share, 1 / threads) if kind in ONE_THREAD_EACH else share
            for kind, share in given.items()
        }
        kinds: list[SearchKind] = []
        for _ in range(threads):
            if free := [each for each in given if not (each in ONE_THREAD_EACH and each in kinds)]:
                kinds.append(max(free, key=lambda t: self._credit[t] - length * kinds.count(t)))
        # The recorded tree comes first, as it stays on the caller's thread.
        return sorted(kinds, key=lambda kind: (kind != SearchKind.TREE, kind))

    def charge(self, kind: SearchKind, spent: int) -> None:
        self._credit[kind] -= spent
        for each, share in self._shares.items():
            self._credit[each] += spent * share / sum(self._shares.values())
