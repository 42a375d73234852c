"""Reads a study's folder, even while the study runs."""

import os
import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from jsgui.formats import open_file
from jsgui.formats.errors import listed
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.study.manifest import Manifest, Member, Plan, fingerprint, read_manifest
from jsgui.study.results import Key, Row, read_histories, read_rows

MANIFEST = "study.json"
RESULTS = "results.csv"
HISTORY = "history.jsonl"
INSTANCES = "instances"
REPORT = "report.md"
GAP_PLOT = "gap-over-time.png"
PROVED_PLOT = "proved-over-time.png"
CONTENTS = (MANIFEST, RESULTS, HISTORY, INSTANCES, REPORT, GAP_PLOT, PROVED_PLOT)


@dataclass(frozen=True)
class Study:
    """`rows` are the runs that have ended, in the order in which they did."""

    folder: Path
    plan: Plan
    members: tuple[Member, ...]
    rows: tuple[Row, ...]
    warning: str  # empty unless an algorithm's runs come from releases whose results may differ

    @property
    def run_count(self) -> int:
        return len(self.members) * len(self.plan.algorithms)

    def row(self, instance: str, algorithm: str) -> Row | None:
        return self._rows.get((instance, algorithm))

    def results(self, member: Member) -> dict[str, Row]:
        """Returns each algorithm's run on this instance, if it has ended and did not fail."""
        rows = (self.row(member.name, algorithm) for algorithm in self.plan.algorithms)
        return {row.algorithm: row for row in rows if row and not row.failed}

    @cached_property
    def complete_members(self) -> tuple[Member, ...]:
        """Means compare only over the instances on which every working algorithm has a result."""
        working = {row.algorithm for row in self.rows if not row.failed}
        return tuple(each for each in self.members if working and {*self.results(each)} == working)

    def reference(self, member: Member) -> float:
        """Gaps are measured from the known best makespan, or else from this study's best."""
        if member.known_best is not None:
            return member.known_best
        return min((row.makespan for row in self.results(member).values()), default=0)

    def instance(self, name: str) -> Instance:
        """Reads the folder's own copy."""
        for number, member in enumerate(self.members, 1):
            if member.name == name:
                path = copy_path(self.folder, number, member)
                instance = open_file(path).read().instance
                if fingerprint(instance) != member.fingerprint:
                    raise InputError(f"{path} has changed since the study ran")
                instance.name = name
                return instance
        raise InputError(f"the study in {self.folder} has no instance {name!r}")

    @cached_property
    def _rows(self) -> dict[Key, Row]:
        return {row.key: row for row in self.rows}


def load_study(path: str | os.PathLike[str]) -> Study:
    """Takes the folder, or a file in it such as `study.json` or `results.csv`."""
    folder = Path(path).parent if os.path.isfile(path) else Path(path)  # noqa: PTH113
    if not os.path.isfile(folder / MANIFEST):  # noqa: PTH113
        raise InputError(f"{folder} holds no study: there is no {MANIFEST} in it")
    manifest = read_manifest(folder / MANIFEST)
    names = {member.name for member in manifest.members}
    # In this order, since a run's history is written before its row.
    written, histories = read_rows(folder / RESULTS), read_histories(folder / HISTORY)
    rows: dict[Key, Row] = {}
    for row in written:
        if row.instance not in names or row.algorithm not in manifest.plan.algorithms:
            raise InputError(
                f"{folder / RESULTS} has a run that is not of this study: "
                f"{row.algorithm} on {row.instance}"
            )
        history = histories.get(row.key) or ((row.seconds_to_best, row.makespan),)
        rows.setdefault(row.key, row if row.failed else replace(row, history=history))
    return Study(folder, manifest.plan, manifest.members, tuple(rows.values()), _warning(manifest))


def _warning(manifest: Manifest) -> str:
    mixed = [name for name, revisions in manifest.revisions.items() if len(revisions) > 1]
    if not mixed:
        return ""
    return (
        f"This study was begun with jsgui {manifest.release} and resumed with a release in which "
        f"the results of {listed(mixed)} may differ. For runs that compare, use a new folder."
    )


def copy_path(folder: Path, number: int, member: Member) -> Path:
    """The copy's name is safe on every file system. `number` counts from 1."""
    return folder / INSTANCES / f"{number:03}-{re.sub('[^A-Za-z0-9]+', '_', member.name)[:40]}.json"
