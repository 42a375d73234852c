"""Unsaved edits as a file, so that they outlast a crash. It is JSON, and has a version."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jsgui.formats.context import Cell
from jsgui.formats.saving import save
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import check
from jsgui.state.editing.draft import Draft
from jsgui.state.editing.instance_table import InstanceTable, Row, duration_text, durations_of

FORMAT, VERSION = "jsgui-recovery", 1


@dataclass(frozen=True)
class Edits:
    """The edits are all that is not saved. In each list, the one on show comes first."""

    searched: InstanceTable
    tables: tuple[InstanceTable, ...]
    drafts: tuple[Draft, ...]

    def __bool__(self) -> bool:
        return bool(self.tables or self.drafts)

    @property
    def words(self) -> str:
        names = [table.name for table in self.tables]
        names += [f"a schedule of {draft.schedule.instance.name}" for draft in self.drafts]
        return " and ".join(dict.fromkeys(names))


class NewerFormat(InputError):
    """The file is for a later release to read."""


def write_edits(edits: Edits, path: Path) -> None:
    content = {
        "format": FORMAT,
        "version": VERSION,
        "searched": _table_fields(edits.searched),
        "instances": [_table_fields(table) for table in edits.tables],
        "schedules": [_draft_fields(draft) for draft in edits.drafts],
    }
    save(path, json.dumps(content).encode())


def read_edits(path: Path) -> Edits:
    try:
        content = json.loads(path.read_bytes())
        if content["version"] > VERSION:
            raise NewerFormat(f"a newer jsgui wrote it, in format {content['version']}")
        searched = _table(content["searched"])
        searched.instance()
        tables, drafts = map(_table, content["instances"]), map(_draft, content["schedules"])
        return Edits(searched, tuple(tables), tuple(drafts))
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}") from None
    except (LookupError, TypeError, ValueError, ArithmeticError, RecursionError):
        raise InputError("it is cut or damaged") from None


def _table_fields(table: InstanceTable) -> dict[str, Any]:
    rows = [[row.job, row.machine, duration_text(row.duration), row.name] for row in table.rows]
    return {"name": table.name, "machines": table.machines, "rows": rows}


def _table(fields: dict[str, Any]) -> InstanceTable:
    name, machines, rows = fields["name"], tuple(fields["machines"]), fields["rows"]
    if not all(isinstance(text, str) for row in ([name], machines, *rows) for text in row):
        raise TypeError
    times = durations_of([Cell(duration, "") for _, _, duration, _ in rows])
    pairs = zip(rows, times, strict=True)
    return InstanceTable(name, (), machines).with_rows(
        Row(job, machine, time, own) for (job, machine, _, own), time in pairs
    )


def _draft_fields(draft: Draft) -> dict[str, Any]:
    return {
        "instance": _table_fields(InstanceTable.of(draft.schedule.instance)),
        "label": draft.label,
        "start": draft.schedule.start.tolist(),
        "original": draft.original and draft.original.start.tolist(),
    }


def _draft(fields: dict[str, Any]) -> Draft:
    instance = _table(fields["instance"]).instance()
    original = _schedule(instance, fields["original"]) if fields["original"] else None
    return Draft(_schedule(instance, fields["start"]), (), str(fields["label"]), True, original)


def _schedule(instance: Instance, start: list[int]) -> Schedule:
    if len(start) != instance.operation_count or min(start) < 0:
        raise ValueError
    if violations := check(schedule := Schedule(instance, start)).violations:
        raise InputError(f"its schedule is damaged: {violations[0].text}")
    return schedule
