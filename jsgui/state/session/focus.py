"""What is lit up in every view."""

from dataclasses import dataclass
from enum import Enum, auto

from PySide6.QtCore import QObject, Signal

from jsgui.problem.swaps import Swap


@dataclass(frozen=True)
class Spotlight:
    """The operations and arcs that a claim is about."""

    operations: tuple[int, ...] = ()
    arcs: tuple[tuple[int, int], ...] = ()  # job arcs or machine arcs; they need not be fixed
    machine: int | None = None


class About(Enum):
    NODE = auto()  # the subject's reasons, which say nothing of another schedule
    SCHEDULE = auto()  # a fault of the schedule on show, which stays while the search goes on
    ANY = auto()


class Focus(QObject):
    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.hovered: int | None = None  # operations
        self.picked: int | None = None
        self.machine: int | None = None  # chosen by the user
        self.pointed: int | None = None  # the node whose move is under the pointer
        self.pointed_swap: Swap | None = None  # in the user's schedule
        self.spotlight = Spotlight()
        self.about = About.ANY

    @property
    def lit(self) -> set[int]:
        """An operation is lit while it is under the pointer or picked."""
        return {operation for operation in (self.hovered, self.picked) if operation is not None}

    def hover(self, operation: int | None) -> None:
        self._set("hovered", operation)

    def pick(self, operation: int | None) -> None:
        self._set("picked", operation)

    def point_at(self, node: int | None) -> None:
        self._set("pointed", node)

    def point_at_swap(self, swap: Swap | None) -> None:
        self._set("pointed_swap", swap)

    def choose_machine(self, machine: int | None) -> None:
        self._set("machine", machine)

    def shine(self, spotlight: Spotlight, about: About = About.ANY) -> None:
        if spotlight == Spotlight():
            about = About.ANY
        if (spotlight, about) != (self.spotlight, self.about):
            self.spotlight, self.about = spotlight, about
            self.changed.emit()

    def clear(self) -> None:
        """Forget the old run's numbers. No signal is needed, as a new run repaints everything."""
        self.hovered = self.picked = self.machine = self.pointed = self.pointed_swap = None
        self.spotlight, self.about = Spotlight(), About.ANY

    def _set(self, name: str, value: object) -> None:
        if getattr(self, name) != value:
            setattr(self, name, value)
            self.changed.emit()
