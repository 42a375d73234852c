"""What a check reports. Indices count from 0, and times are in the user's units."""

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from jsgui.problem.analysis import slack
from jsgui.problem.bound import root_bound
from jsgui.problem.schedule import ScheduledOperation
from jsgui.problem.summary import summary, verdict
from jsgui.problem.swaps import critical_swaps
from jsgui.problem.violations import Checked


@dataclass(frozen=True)
class ReportedRow(ScheduledOperation):
    slack: int | float | None


@dataclass(frozen=True)
class ReportedOperation:
    job: int
    operation: int
    machine: int
    name: str


@dataclass(frozen=True)
class ReportedViolation:
    kind: str
    operations: list[ReportedOperation]
    text: str


@dataclass(frozen=True)
class ReportedMove:
    first: ReportedOperation
    second: ReportedOperation
    makespan: int | float


class ScheduleReport:
    """A report's attributes are the JSON keys of `jsgui check`, worked out when first read.

    An infeasible schedule has no slack, critical path, blocks or moves.
    """

    def __init__(self, checked: Checked, label: str = "") -> None:
        self._checked, self._label = checked, label
        self.instance = checked.schedule.instance
        self.feasible = checked.feasible

    @property
    def makespan(self) -> int | float | None:
        if (end := self._checked.makespan) is None:
            return None
        return float(end / self.instance.scale) if end % 1 else self.instance.units(int(end))

    @property
    def lower_bound(self) -> int | float:
        return self.instance.units(root_bound(self.instance).value)

    @cached_property
    def violations(self) -> list[ReportedViolation]:
        return [
            ReportedViolation(each.kind.value, [*map(self._operation, each.operations)], each.text)
            for each in self._checked.violations
        ]

    @cached_property
    def schedule(self) -> list[ReportedRow]:
        instance, schedule, units = self.instance, self._checked.schedule, self.instance.units
        jobs, machines = instance.job.tolist(), instance.machine.tolist()
        rows = list(
            map(
                ReportedRow,
                jobs,
                instance.position.tolist(),
                machines,
                [instance.job_names[job] for job in jobs],
                [instance.machine_names[machine] for machine in machines],
                map(units, schedule.start.tolist()),
                map(units, schedule.end.tolist()),
                map(units, slack(schedule).tolist()) if self.feasible else [None] * len(jobs),
            )
        )
        return [rows[operation] for operation in self._checked.placed]

    @cached_property
    def critical_path(self) -> list[ReportedOperation]:
        path = self._checked.schedule.critical_path if self.feasible else ()
        return list(map(self._operation, path))

    @cached_property
    def blocks(self) -> list[list[ReportedOperation]]:
        blocks = self._checked.schedule.blocks if self.feasible else ()
        return [list(map(self._operation, block.operations)) for block in blocks]

    @cached_property
    def moves(self) -> list[ReportedMove]:
        swaps = critical_swaps(self._checked.schedule) if self.feasible else []
        return [
            ReportedMove(self._operation(first), self._operation(second), self.instance.units(end))
            for first, second, end in swaps
        ]

    def _operation(self, operation: int) -> ReportedOperation:
        instance = self.instance
        return ReportedOperation(
            instance.job.item(operation),
            instance.position.item(operation),
            instance.machine.item(operation),
            instance.operation_name(operation),
        )

    def __str__(self) -> str:
        return "\n".join(summary(self._checked))

    def __repr__(self) -> str:
        return f"<Report on {verdict(self._checked)}>"


def label_and_check(report: ScheduleReport) -> tuple[str, Checked]:
    """Give what a report was made from. Its public attributes are only its JSON keys."""
    return report._label, report._checked


def as_object(report: ScheduleReport) -> dict[str, Any]:
    return {
        "instance": report.instance.name,
        "feasible": report.feasible,
        "makespan": report.makespan,
        "violations": list(map(asdict, report.violations)),
        "lower_bound": report.lower_bound,
        "schedule": list(map(asdict, report.schedule)),
        "critical_path": list(map(asdict, report.critical_path)),
        "blocks": [list(map(asdict, block)) for block in report.blocks],
        "moves": list(map(asdict, report.moves)),
    }
