"""All that the transport, the narration and the panels of a subject need of a run."""

from collections.abc import Callable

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
