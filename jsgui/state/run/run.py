"""All that the transport, the narration and the panels of a subject need of a run."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Signal

from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.recording.moment import Cursor
from jsgui.state.background import Background
from jsgui.state.subject.chart import Bounds, Chart
from jsgui.state.subject.subject import Selection, Subject

Finder = Callable[[Selection], Subject]


class Run(QObject):
    """It numbers its subjects from 0. Its answers hold at its cursor, and tell nothing later."""

    renewed = Signal()  # its subjects have changed, though the cursor has not moved

    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self.instance = instance
        self.cursor = Cursor()
        self.ready = True  # whether subjects can be worked out yet
        self.replays = Background("replay", self)  # the thread in which they are worked out

    def seek(self, cursor: Cursor) -> None:
        """Move the cursor there, or as near as the run reaches."""
        raise NotImplementedError

    def reach(self, step: int) -> None:
        """Block until the run has come as far as `step`, or can go no further."""

    def close(self) -> None:
        self.replays.close()

    # For the transport. A run that is computed as it goes overrides more than the first two.

    @property
    def frontier(self) -> Cursor:
        """This is the latest cursor that the run can show so far."""
        raise NotImplementedError

    @property
    def incumbent_steps(self) -> Sequence[int]:
        """These complete steps have each found the best schedule so far."""
        raise NotImplementedError

    @property
    def finished(self) -> bool:
        """A finished run has no step beyond its frontier."""
        return True

    @property
    def obstacle(self) -> str | None:
        """This says why an unfinished run cannot pass its frontier, if it cannot."""
        return None

    @property
    def news_due(self) -> bool:
        """News is due while `poll` will have more to take over, even after an order to stop."""
        return False

    def compute_to(self, step: float) -> None:
        """Go on in the background until `step` is complete. A step already reached stops it."""

    def poll(self) -> None:
        """Take over what has been computed since the last call."""

    def details(self, step: int) -> list[Cursor]:
        """List the stops of a step in order, or none while they are not yet known."""
        return [Cursor(step)]

    def next_breakpoint(self) -> tuple[int, int] | None:
        """Return the first known step after the cursor to pause at, and its subject."""
        return None

    # At the cursor

    @property
    def at_end(self) -> bool:
        return self.finished and self.cursor == self.frontier

    @property
    def subject_count(self) -> int:
        raise NotImplementedError

    @property
    def current(self) -> int:
        """This is the subject that the step at the cursor is about."""
        raise NotImplementedError

    @property
    def followed(self) -> int:
        """This is the subject on show while the user has selected none."""
        return self.current

    @property
    def bounds(self) -> Bounds:
        raise NotImplementedError

    def finder(self) -> Finder:
        """Return a function for the replay thread that makes the subjects as they are now."""
        raise NotImplementedError

    def narrate(self, subject: Subject | None, full_speed: bool) -> str:
        """Say what has just happened. `subject` is the current one, if it has been worked out."""
        raise NotImplementedError

    @property
    def is_about_best(self) -> bool:
        """The step at the cursor may be about the best schedule, and not about its subject's."""
        return False

    def best_chart(self) -> Chart | None:
        raise NotImplementedError

    def film(self) -> list[Chart]:
        """Return the schedules that tell the run's story, up to the cursor."""
        raise NotImplementedError

    def parent_of(self, node: int) -> int | None:
        return None

    def move_chart(self, node: int, parent_schedule: Schedule) -> Chart | None:
        """Show the move that leads to a node, on the schedule that it was found in."""
        return None
