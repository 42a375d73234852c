"""A search in which a person picks the successors: its questions, and what it keeps back."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from jsgui.solver.recording.checkpoint import unsorted
from jsgui.solver.recording.moment import Cursor, Moment
from jsgui.solver.recording.record import Record
from jsgui.solver.search import Search


class Question(NamedTuple):
    step: int  # the search waits after it
    nodes: tuple[int, ...]  # waiting siblings, in the algorithm's order


def question_for(search: Search, record: Record) -> Question | None:
    """There is a question if two siblings that are next in line can still beat the best."""
    nodes = search.choices()
    hopeful = record.waiting_bound(np.array(nodes, int)) < record.upper(record.last_step)
    return Question(record.last_step, tuple(nodes)) if hopeful.sum() > 1 else None


class ChoosingMoment(Moment):
    """With `bounds_hidden`, a waiting successor looks as if it had not been evaluated."""

    def __init__(
        self, record: Record, cursor: Cursor, question: Question | None, bounds_hidden: bool
    ) -> None:
        self.bounds_hidden = bounds_hidden and record.strategy.order.scores_successors
        super().__init__(unsorted(record) if self.bounds_hidden else record, cursor)
        self.asked = question is not None and cursor == Cursor(question.step)

    def bound(self, nodes: ArrayLike | slice) -> NDArray[Any]:
        _, inherited, _ = self.record.verdicts(self._parents(nodes))
        return np.where(self._is_hidden(nodes), inherited, super().bound(nodes))

    def has_own_bound(self, nodes: ArrayLike | slice) -> NDArray[np.bool_]:
        return np.asarray(super().has_own_bound(nodes) & ~self._is_hidden(nodes))

    def evaluated_against(self, node: int) -> int | None:
        hidden = node != self.current and self._is_hidden(node)
        return None if hidden else super().evaluated_against(node)

    def _is_hidden(self, nodes: Any) -> NDArray[np.bool_]:
        return ~self._is_decided(nodes) & (self._parents(nodes) >= 0) & self.bounds_hidden


def hides_bounds(moment: Moment) -> bool:
    return isinstance(moment, ChoosingMoment) and moment.bounds_hidden


def is_asked(moment: Moment) -> bool:
    """Tell whether the search waits here for the person's choice."""
    return isinstance(moment, ChoosingMoment) and moment.asked
