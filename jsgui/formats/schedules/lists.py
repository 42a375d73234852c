"""Holds a schedule as bare lists: each job's start times, or each machine's order."""

from dataclasses import dataclass

from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import PlaceError
from jsgui.formats.schedules import numbering
from jsgui.problem.instance import Instance


@dataclass
class Lists:
    """Holds rows of cells. `kind` is "starts" or "orders", where a key or the labels say which."""

    rows: list[list[Cell]]
    labels: list[Cell] | None = None
    kind: str | None = None

    def add(self, label: Cell) -> None:
        self.labels = self.labels or []
        self.labels.append(label)
        self.rows.append([])

    def by_job(self, instance: Instance, context: Context) -> list[list[Cell]]:
        if self.labels is None:
            return self.rows
        jobs = numbering.indices(self.labels, instance.job_names, "job", context)[0]
        if len(set(jobs)) < len(jobs):
            raise PlaceError("", "a job has two rows of start times")
        return [row for _, row in sorted(zip(jobs, self.rows, strict=True))]
