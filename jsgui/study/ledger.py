"""Writes a study's folder, so that a kill at any moment costs only the runs under way."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path

from filelock import FileLock, Timeout

from jsgui.formats import write_instance
from jsgui.formats.saving import append, remove_drafts, save
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.study import folder as layout
from jsgui.study.manifest import (
    REVISIONS,
    Manifest,
    Member,
    Plan,
    differences,
    read_manifest,
    this_release,
    write_manifest,
)
from jsgui.study.results import Row, header_line, history_line, row_line
from jsgui.study.task import Task

_LOCK = ".lock"


class Ledger:
    """The ledger adds rows to the folder. Its `pending` runs include those that failed earlier."""

    def __init__(self, folder: Path, plan: Plan, instances: Mapping[Member, Instance]) -> None:
        self._folder = folder
        manifest = _adopt(folder, Manifest(plan, tuple(instances), this_release(), {}))
        for each in (folder, folder / layout.INSTANCES):
            remove_drafts(each)
        kept = [row for row in layout.load_study(folder).rows if not row.failed]
        done = {row.key for row in kept}
        by_name = {member.name: instance for member, instance in instances.items()}
        self._members = {member.name: member for member in manifest.members}
        self.pending = tuple(
            Task(by_name[name], algorithm, plan)
            for name in self._members
            for algorithm in manifest.plan.algorithms
            if (name, algorithm) not in done
        )
        if self.pending:
            write_manifest(folder / layout.MANIFEST, _revised(manifest, kept, self.pending))
        (folder / layout.INSTANCES).mkdir(exist_ok=True)
        for number, member in enumerate(manifest.members, 1):
            if not (path := layout.copy_path(folder, number, member)).exists():
                write_instance(by_name[member.name], path)
        # Written afresh, the files lose their torn ends and their failed runs.
        save(folder / layout.RESULTS, header_line(by_name) + b"".join(map(row_line, kept)))
        save(folder / layout.HISTORY, b"".join(map(history_line, kept)))

    def add(self, row: Row) -> None:
        """The row comes last: once it is whole, the run is done."""
        if not row.failed:
            append(self._folder / layout.HISTORY, history_line(row))
        row = row.measured_against(self._members[row.instance].known_best)
        append(self._folder / layout.RESULTS, row_line(row))


@contextmanager
def open_ledger(folder: Path, plan: Plan, instances: Mapping[Member, Instance]) -> Iterator[Ledger]:
    """Begins or resumes a study. The system frees the folder's lock however this process ends."""
    with ExitStack() as held:
        try:
            if folder.exists() and not folder.is_dir():
                raise InputError(f"{folder} is a file; --out needs a folder")
            folder.mkdir(parents=True, exist_ok=True)
            held.enter_context(FileLock(folder / _LOCK).acquire(blocking=False))
            ledger = Ledger(folder, plan, instances)
        except Timeout:
            raise InputError(f"another `jsgui study` is at work in {folder}") from None
        except OSError as error:
            raise InputError(f"cannot write {folder}: {error.strerror}") from None
        yield ledger


def _revised(manifest: Manifest, kept: list[Row], pending: tuple[Task, ...]) -> Manifest:
    """Notes the revisions that made the kept runs, and those that will make the pending ones."""
    revisions = {row.algorithm: manifest.revisions[row.algorithm] for row in kept}
    for name in sorted({task.algorithm for task in pending}):
        revisions[name] = revisions.get(name, frozenset()) | {REVISIONS.get(name, 1)}
    return replace(manifest, revisions=revisions)


def _adopt(folder: Path, wanted: Manifest) -> Manifest:
    path = folder / layout.MANIFEST
    if path.exists():
        stored = read_manifest(path)
        if reasons := "; ".join(differences(stored, wanted)):
            raise InputError(
                f"{folder} holds a study with other settings: {reasons}. "
                "Repeat its command to resume it, or name another folder with --out"
            )
        return stored
    for name in layout.CONTENTS:
        if (folder / name).exists():
            raise InputError(f"{folder / name} is no study's own; name another folder with --out")
    write_manifest(path, wanted)
    return wanted
