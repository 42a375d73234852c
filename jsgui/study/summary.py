"""A study in numbers: means by family, and wins, ties and losses."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from statistics import fmean, geometric_mean

from jsgui.study.folder import Study
from jsgui.study.manifest import Member
from jsgui.study.results import Row, gap_percent

MAKESPAN, SECONDS, NODES = "makespan at the limit", "seconds to proof", "nodes to proof"
# Times this close are noise.
TIE_SHARE, TIE_SECONDS = 0.05, 0.002


@dataclass(frozen=True)
class FamilyLine:
    """`gap` and `open_gap` are means in percent: above the reference, and above the run's bound.

    `seconds` and `expanded` are geometric means over the `proved_by_all` instances, if any.
    """

    family: str | None  # None for the whole study
    algorithm: str
    instances: int
    proved: int
    gap: float
    open_gap: float
    proved_by_all: int
    seconds: float | None
    expanded: float | None


@dataclass(frozen=True)
class Contest:
    """A contest has a difference for each instance, which is negative if `algorithm` won."""

    algorithm: str
    rival: str
    measure: str
    differences: tuple[float, ...]

    @property
    def wins(self) -> int:
        return sum(each < 0 for each in self.differences)

    @property
    def ties(self) -> int:
        return self.differences.count(0)

    @property
    def losses(self) -> int:
        return sum(each > 0 for each in self.differences)


def family_lines(study: Study) -> list[FamilyLine]:
    """Gives a line for each family and algorithm, and for all families if there are several."""
    families: dict[str | None, list[Member]] = {}
    for member in study.complete_members:
        families.setdefault(member.family, []).append(member)
    if len(families) > 1:
        families[None] = list(study.complete_members)
    return [line for name, members in families.items() for line in _lines(study, name, members)]


def _lines(study: Study, family: str | None, members: Sequence[Member]) -> Iterator[FamilyLine]:
    results = [study.results(member) for member in members]
    references = [study.reference(member) for member in members]
    easy = [rows for rows in results if all(row.proved for row in rows.values())]
    for algorithm in results[0]:
        rows, proofs = ([each[algorithm] for each in group] for group in (results, easy))
        yield FamilyLine(
            family=family,
            algorithm=algorithm,
            instances=len(rows),
            proved=sum(row.proved for row in rows),
            gap=fmean(map(gap_percent, (row.makespan for row in rows), references)),
            open_gap=fmean(gap_percent(row.makespan, row.lower_bound) for row in rows),
            proved_by_all=len(proofs),
            seconds=geometric_mean(map(_seconds, proofs)) if proofs else None,
            expanded=geometric_mean(map(_nodes, proofs)) if proofs else None,
        )


def contests(study: Study) -> list[Contest]:
    """Sets each algorithm against each earlier one, on every measure that fits some instance."""
    found = []
    results = [(study.results(member), study.reference(member)) for member in study.members]
    for rival, algorithm in combinations(study.plan.algorithms, 2):
        measures: dict[str, list[float]] = {MAKESPAN: [], SECONDS: [], NODES: []}
        for rows, reference in results:
            if algorithm in rows and rival in rows:
                for measure, value in _differences(rows[algorithm], rows[rival], reference):
                    # Rounding lets equal differences share a rank.
                    measures[measure].append(round(value, 12))
        found += [Contest(algorithm, rival, name, (*each,)) for name, each in measures.items()]
    return [contest for contest in found if contest.differences]


def _differences(row: Row, rival: Row, reference: float) -> Iterator[tuple[str, float]]:
    """The differences are relative, so that large instances do not outrank small ones."""
    if not (row.proved and rival.proved):
        yield MAKESPAN, (row.makespan - rival.makespan) / (reference or 1)
        return
    tied = math.isclose(row.seconds, rival.seconds, rel_tol=TIE_SHARE, abs_tol=TIE_SECONDS)
    yield SECONDS, 0 if tied else math.log(_seconds(row) / _seconds(rival))
    yield NODES, math.log(_nodes(row) / _nodes(rival))


def _seconds(row: Row) -> float:
    return max(row.seconds, 1e-6)


def _nodes(row: Row) -> int:
    return max(row.expanded, 1)
