"""A comparison so far, and the user's place in it."""

from dataclasses import dataclass

from jsgui.problem.instance import Instance
from jsgui.state.compare.comparison import Comparison
from jsgui.state.compare.pace import Pace
from jsgui.state.compare.wording import position_words
from jsgui.state.session.bookmarks import Bookmark


@dataclass(frozen=True)
class ComparisonBookmark:
    sides: tuple[Bookmark, ...]
    pace: Pace
    position: float
    reach: float
    inherited: tuple[int, ...]

    @classmethod
    def of(cls, comparison: Comparison) -> "ComparisonBookmark":
        sides = tuple(session.bookmark for session in comparison.sessions)
        place = comparison.pace, comparison.position, comparison.reach
        return cls(sides, *place, tuple(comparison.inherited))

    def restore(self, comparison: Comparison) -> None:
        a, b = self.sides
        comparison.load(self.instance, a.record, b.record)
        comparison.pace, comparison.reach = self.pace, self.reach
        comparison.inherited = list(self.inherited)
        comparison.seek(self.position)
        comparison.show(a.pinned, b.pinned)
        for session, side in zip(comparison.sessions, self.sides, strict=True):
            for node in side.breakpoints:
                session.search.toggle_breakpoint(node)

    @property
    def instance(self) -> Instance:
        return self.sides[0].instance

    @property
    def nbytes(self) -> int:
        return sum(side.nbytes for side in self.sides)

    @property
    def is_begun(self) -> bool:
        return self.reach > 0

    @property
    def words(self) -> str:
        a, b = (side.record.settings.algorithm for side in self.sides)
        name = self.instance.name or "Untitled"
        return f"{a} against {b} on {name}, {position_words(self.pace, self.position)}"
