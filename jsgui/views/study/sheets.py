"""What a study's tables say, apart from how they are shown."""

from operator import itemgetter
from typing import NamedTuple

from jsgui.study.folder import Study
from jsgui.study.results import Row, gap_percent
from jsgui.study.summary import contests, family_lines
from jsgui.views.common.table import Column

Line = tuple[str | float | None, ...]  # None where there is no value
Sheet = tuple[list[Column[Line]], list[Line]]


class Field(NamedTuple):
    title: str
    tip: str
    form: str | None = None  # of a number; None for text

    def column(self, place: int) -> Column[Line]:
        def text(line: Line) -> str:
            return "–" if line[place] is None else (self.form or "{}").format(line[place])

        key = itemgetter(place) if self.form else None
        return Column(self.title, text, f"{self.tip}.", numeric=bool(self.form), sort_key=key)


def _sheet(fields: tuple[Field, ...], lines: list[Line]) -> Sheet:
    return [field.column(place) for place, field in enumerate(fields)], lines


TIME, COUNT, SECONDS, PERCENT = "{:.15g}", "{:,.0f}", "{:,.3f}", "{:.2f}%"
ALGORITHM = Field("Algorithm", "The search that was run")
GAP_TIP = "Above the known best, or else above the best in this study"


def run_sheet(study: Study) -> Sheet:
    """A line starts with its instance and its algorithm."""
    columns = (
        Field("Instance", "Click a row to run that comparison"),
        ALGORITHM,
        Field("Status", "How the run ended"),
        Field("Makespan", "Of the best schedule found", TIME),
        Field("Bound", "No schedule is shorter", TIME),
        Field("Gap", GAP_TIP, PERCENT),
        Field("Expanded", "Nodes at which a schedule was built", COUNT),
        Field("Seconds", "Of the whole search", SECONDS),
        Field("To best", "Seconds until the best schedule was found", SECONDS),
    )
    runs = (
        (study.row(member.name, algorithm), member)
        for member in study.members
        for algorithm in study.plan.algorithms
    )
    return _sheet(columns, [_run_line(row, study.reference(member)) for row, member in runs if row])


def _run_line(row: Row, reference: float) -> Line:
    if row.failed:
        return row.instance, row.algorithm, f"failed: {row.error}", *[None] * 6
    gap = gap_percent(row.makespan, reference)
    numbers = row.makespan, row.lower_bound, gap, row.expanded, row.seconds, row.seconds_to_best
    return row.instance, row.algorithm, row.status.replace("_", " "), *numbers


def family_sheet(study: Study) -> Sheet:
    proofs = "Geometric mean over the instances that every algorithm proved"
    columns = (
        Field("Family", "Of instances"),
        ALGORITHM,
        Field("Instances", "With a result from every algorithm", COUNT),
        Field("Proved", "To be optimal", COUNT),
        Field("Mean gap", GAP_TIP, PERCENT),
        Field("Open gap", "Mean, above the run's own bound", PERCENT),
        Field("Seconds", proofs, SECONDS),
        Field("Expanded", proofs, COUNT),
    )
    fields = "algorithm", "instances", "proved", "gap", "open_gap", "seconds", "expanded"
    lines = [
        (line.family or "all", *(getattr(line, field) for field in fields))
        for line in family_lines(study)
    ]
    return _sheet(columns, lines)


def contest_sheet(study: Study) -> Sheet:
    columns = (
        ALGORITHM,
        Field("Against", "Its rival"),
        Field("Measure", "Less is better"),
        Field("Wins", "Instances on which it beat its rival", COUNT),
        Field("Ties", "Instances on which neither was better", COUNT),
        Field("Losses", "Instances on which its rival was better", COUNT),
    )
    return _sheet(
        columns,
        [(c.algorithm, c.rival, c.measure, c.wins, c.ties, c.losses) for c in contests(study)],
    )
