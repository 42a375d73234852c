"""Searches that others have replaced, kept so that Undo can return to them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from PySide6.QtCore import QObject, Signal

from jsgui.problem.instance import Instance
from jsgui.solver.recording.moment import Cursor
from jsgui.solver.recording.record import Record
from jsgui.state.subject.subject import Selection

MOST_KEPT = 20
MOST_BYTES = 2**27  # of records: about a million and a half nodes


@dataclass(frozen=True)
class Bookmark:
    """A bookmark is a search so far, and the user's place in it."""

    record: Record
    cursor: Cursor
    pinned: Selection | None
    breakpoints: frozenset[int]

    @property
    def instance(self) -> Instance:
        return self.record.instance

    @property
    def nbytes(self) -> int:
        return self.record.nbytes

    @property
    def is_begun(self) -> bool:
        return self.record.last_step > 0

    @property
    def words(self) -> str:
        name = self.instance.name or "Untitled"
        return f"{self.record.settings.algorithm} on {name}, step {self.cursor.step:,}"


class Place(Protocol):
    """A place is the bookmark of a session, or that of a comparison."""

    @property
    def instance(self) -> Instance: ...
    @property
    def nbytes(self) -> int: ...
    @property
    def is_begun(self) -> bool: ...
    @property
    def words(self) -> str: ...


Kept = TypeVar("Kept", bound=Place)


class SearchHistory(QObject, Generic[Kept]):
    """The nearest search in each direction is kept whatever its size, and others while they fit."""

    left = Signal()  # a new search is about to replace the present one
    changed = Signal()

    def __init__(
        self, here: Callable[[], Kept], return_to: Callable[[Kept], None], parent: QObject
    ) -> None:
        super().__init__(parent)
        self._here, self._return_to = here, return_to
        self._behind: list[Kept] = []
        self._ahead: list[Kept] = []
        self._is_travelling = False

    def nearest(self, forward: bool) -> Kept | None:
        places = self._ahead if forward else self._behind
        return places[-1] if places else None

    def leave(self) -> None:
        """Keep the present search, which is about to be replaced, and forget the way forward."""
        if self._is_travelling:
            return
        self._ahead.clear()
        _keep(self._behind, self._here())
        self.left.emit()
        self.changed.emit()

    def travel(self, forward: bool) -> None:
        source, other = (self._ahead, self._behind) if forward else (self._behind, self._ahead)
        if source:
            here, self._is_travelling = self._here(), True
            try:
                self._return_to(source[-1])
            finally:
                self._is_travelling = False
            source.pop()
            _keep(other, here)
            self.changed.emit()


def _keep(places: list[Kept], place: Kept) -> None:
    places.append(place)
    while len(places) > MOST_KEPT or sum(each.nbytes for each in places[:-1]) > MOST_BYTES:
        del places[0]
