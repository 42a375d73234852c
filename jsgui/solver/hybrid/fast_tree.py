"""The fast tree's search for a schedule shorter than UB, shared between threads."""

from jsgui.problem.instance import Instance
from jsgui.solver.hybrid.subtree_search import WHOLE, Part, SubtreeSearch

PARTS_IN_HAND = 6  # for each search: most parts are small, and one that runs out is idle
# A tree that began under a poor UB has poor first branchings. Below this share it is worth little.
RESTART_SHARE = 0.05


class FastTree:
    def __init__(self, instance: Instance, upper: int) -> None:
        self._instance, self._upper = instance, upper
        self.searches = [SubtreeSearch(instance)]
        self._parts: list[Part] = [WHOLE]
        self.restarts = 0

    @property
    def finished(self) -> bool:
        """Whether no schedule is shorter than UB, or than the best that a thread has found."""
        return not (self._parts or any(each.has_parts for each in self.searches))

    @property
    def nodes(self) -> int:
        return sum(each.nodes for each in self.searches)

    def deal(self, count: int, upper: int) -> list[SubtreeSearch]:
        """Give `count` searches, each with parts of the tree to work on for one round."""
        while len(self.searches) < count:
            self.searches.append(SubtreeSearch(self._instance, teacher=self.searches[0]))
        if upper < self._upper and sum(each.refuted for each in self.searches) < RESTART_SHARE:
            self._restart()
        self._upper, working = upper, self.searches[:count]
        for search in self.searches:
            self._parts += search.queue
            search.queue = []
            search.aim(upper)
        if not self._parts:
            self._parts = [part for each in self.searches[count:] for part in each.give_all()]
        while count > 1 and len(self._parts) < PARTS_IN_HAND * count:
            giver = max(self.searches, key=lambda search: search.largest_share)
            if not giver.largest_share:
                break
            self._parts.append(giver.split())
        parts, self._parts = sorted(self._parts, key=lambda part: -part.share), []
        for place, search in enumerate(sorted(working, key=lambda search: search.is_busy)):
            search.queue = parts[place::count]
        return working

    def _restart(self) -> None:
        """Begin again at the root, but keep what was learnt about the pairs."""
        for search in self.searches:
            search.drop()
        self._parts = [WHOLE]
        self.restarts += 1
