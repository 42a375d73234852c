"""What a study's tables say, apart from how they are shown."""

from typing import NamedTuple

from jsgui.study import Row, Study, contests, family_lines
from jsgui.study.results import gap_percent


class Column(NamedTuple):
    title: str
    tip: str
    form: str | None = None  # of a number; None for text


class Sheet(NamedTuple):
    columns: tuple[Column, ...]
    lines: list[tuple[str | float | None, ...]]  # None where there is no value


TIME, COUNT, SECONDS, PERCENT = "{:.15g}", "{:,.0f}", "{:,.3f}", "{:.2f}%"
ALGORITHM = Column("Algorithm", "The search that was run")
GAP_TIP = "Above the known best, or else above the best in this study"


def run_sheet(study: Study) -> Sheet:
    """A line starts with its instance and its algorithm."""
    columns = (
        Column("Instance", "Click a row to run that comparison"),
        ALGORITHM,
        Column("Status", "How the run ended"),
        Column("Makespan", "Of the best schedule found", TIME),
        Column("Bound", "No schedule is shorter", TIME),
        Column("Gap", GAP_TIP, PERCENT),
        Column("Expanded", "Nodes at which a schedule was built", COUNT),
        Column("Seconds", "Of the whole search", SECONDS),
        Column("To best", "Seconds until the best schedule was found", SECONDS),
    )
    runs = (
        (study.row(member.name, algorithm), member)
        for member in study.members
        for algorithm in study.plan.algorithms
    )
    return Sheet(columns, [_run_line(row, study.reference(member)) for row, member in runs if row])


def _run_line(row: Row, reference: float) -> tuple[str | float | None, ...]:
    if row.failed:
        return row.instance, row.algorithm, f"failed: {row.error}", *[None] * 6
    gap = gap_percent(row.makespan, reference)
    numbers = row.makespan, row.lower_bound, gap, row.expanded, row.seconds, row.seconds_to_best
    return row.instance, row.algorithm, row.status.replace("_", " "), *numbers


def family_sheet(study: Study) -> Sheet:
    proofs = "Geometric mean over the instances that every algorithm proved"
    columns = (
        Column("Family", "Of instances"),
        ALGORITHM,
        Column("Instances", "With a result from every algorithm", COUNT),
        Column("Proved", "To be optimal", COUNT),
        Column("Mean gap", GAP_TIP, PERCENT),
        Column("Open gap", "Mean, above the run's own bound", PERCENT),
        Column("Seconds", proofs, SECONDS),
        Column("Expanded", proofs, COUNT),
    )
    fields = "algorithm", "instances", "proved", "gap", "open_gap", "seconds", "expanded"
    lines = [
        (line.family or "all", *(getattr(line, field) for field in fields))
        for line in family_lines(study)
    ]
    return Sheet(columns, lines)


def contest_sheet(study: Study) -> Sheet:
    columns = (
        ALGORITHM,
        Column("Against", "Its rival"),
        Column("Measure", "Less is better"),
        Column("Wins", "Instances on which it beat its rival", COUNT),
        Column("Ties", "Instances on which neither was better", COUNT),
        Column("Losses", "Instances on which its rival was better", COUNT),
    )
    return Sheet(
        columns,
        [(c.algorithm, c.rival, c.measure, c.wins, c.ties, c.losses) for c in contests(study)],
    )
