"""When each job starts and ends, and how long it waits."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QPainter

from jsgui.problem.violations import Kind
from jsgui.state.schedules.subject import ScheduleSubject
from jsgui.state.session.session import Session
from jsgui.views.common.table import Table, TableCanvas
from jsgui.views.common.theme import Theme
from jsgui.views.jobs.columns import JobColumns


class JobsCanvas(TableCanvas[int]):
    """Picking a row picks the job's last operation, so that Why says why the job ends then."""

    job_picked = Signal(object)  # None once the pick has gone to another job

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__(session, Table(theme, "Jobs"))
        self._own_pick: int | None = None
        self.table.gap = 16
        self.table.picked.connect(self._pick)
        session.subject_changed.connect(self.refresh_in_turn)
        session.focus.changed.connect(self._follow_pick)
        session.reference.changed.connect(self.refresh)

    def fill(self) -> None:
        subject, session = self.session.subject, self.session
        violations = session.schedule_document.violations if session.is_inspecting else ()
        has_times = all(each.kind != Kind.CYCLE for each in violations)
        if subject is None or subject.schedule is None or not has_times:
            self.place_table(None)
            self.table.show_rows((), ())
            return
        self.place_table(self.rect())
        previous = subject.previous if isinstance(subject, ScheduleSubject) else None
        other = session.reference.other(previous, subject.bounds)
        columns = JobColumns(self.table, subject.schedule, violations).all(other)
        self.table.show_rows(columns, range(subject.schedule.instance.job_count))
        self._follow_pick()

    def draw(self, painter: QPainter) -> None:
        if not self.table.rows and self.session.is_inspecting:
            self.draw_hint(painter, "These orders deadlock, so no job has a start or an end.")
        elif not self.table.rows:
            self.draw_hint(painter, "This node has no schedule.")

    def _pick(self, job: int) -> None:
        self._own_pick = job
        self.session.focus.pick(int(self.session.instance.job_start[job + 1]) - 1)
        self.job_picked.emit(job)

    def _follow_pick(self) -> None:
        picked = self.session.focus.picked
        job = None if picked is None else int(self.session.instance.job[picked])
        if job != self.table.current:
            self.table.mark(job)
            if job is not None and job in self.table.rows:
                self.table.reveal(job)
        if self._own_pick not in (None, job):
            self._own_pick = None
            self.job_picked.emit(None)
