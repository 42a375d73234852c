"""The proof on show, and the line of it that is being read."""

from collections.abc import Iterator

from PySide6.QtCore import QObject, Signal

from jsgui.formats.proof import opening
from jsgui.solver.recording.moment import Moment
from jsgui.state.proof.job import ProofJob
from jsgui.state.proof.walk import ProofWalk

MOST_LINES = 100_000
NOT_YET = (
    "A search has its proof once it has finished. Press End to run it to the end, "
    "or open a proof file."
)
TOO_LONG = "The proof is too long to show. File > Export proof writes all of it."


class ProofDocument(QObject):
    """The document holds the proof of a lesson or a file, or makes that of a finished search."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._walk: ProofWalk | None = None
        self._is_given = False
        self._trouble = ""
        self.row = 0
        self.job = ProofJob(self)
        self.job.advanced.connect(self._stop_if_too_long)
        self.job.done.connect(self._take)
        self.job.failed.connect(self._give_up)

    def walk_at(self, moment: Moment) -> ProofWalk | None:
        """Before the end of the search, its proof would give the optimum away."""
        return self._walk if self._is_given or moment.finished else None

    def why_none(self, moment: Moment) -> str:
        if not (moment.finished or self._is_given):
            return NOT_YET
        return self._trouble or "Writing the proof…"

    def ask(self, moment: Moment) -> None:
        if self._walk or self._trouble or self.job.busy or not moment.finished:
            return
        self._trouble = moment.record.start.refusal("A proof")
        if self._trouble:
            return
        assert moment.incumbent is not None
        schedule = moment.incumbent.schedule

        def read(parts: Iterator[bytes]) -> ProofWalk:
            lines = opening(schedule, schedule.makespan) + b"".join(parts).decode().splitlines()
            return ProofWalk(schedule.instance, lines)

        self.job.start(schedule.instance, schedule.makespan, read)

    def give(self, walk: ProofWalk | None, row: int = 0) -> None:
        """Show that proof, or none, and stop making another."""
        self.job.stop()
        self._walk, self._is_given, self._trouble, self.row = walk, walk is not None, "", row
        self.changed.emit()

    def leave_note(self, note: str) -> None:
        """Show the note in place of a proof."""
        self._is_given = True
        self._give_up(note)

    def go_to(self, row: int) -> None:
        if self._walk:
            self.row = min(max(row, 0), len(self._walk) - 1)
            self.changed.emit()

    def move_by(self, rows: int) -> None:
        self.go_to(self.row + rows)

    def go_to_other_end(self) -> None:
        """Go between a supposition and its prune, or from a line between them to the first."""
        if walk := self._walk:
            above = (
                at for at in range(self.row, -1, -1) if walk.depths[at] < walk.depths[self.row]
            )
            self.go_to(walk.partner.get(self.row, next(above, self.row)))

    def _take(self, walk: ProofWalk) -> None:
        self._walk = walk
        self.changed.emit()

    def _stop_if_too_long(self, lines: int) -> None:
        if lines > MOST_LINES:
            self.job.stop()
            self._give_up(TOO_LONG)

    def _give_up(self, trouble: str) -> None:
        self._trouble = trouble
        self.changed.emit()
