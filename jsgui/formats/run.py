"""Saves and opens a run: a zip of one JSON header and raw columns of little-endian integers.

The header names each column's type and length, so later releases can add or widen columns.
"""

import io
import json
import os
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import asdict, astuple, dataclass
from decimal import Decimal
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jsgui.formats.archives import Archive, DamagedArchiveError
from jsgui.formats.errors import naming
from jsgui.formats.saving import saving
from jsgui.problem.errors import NO_MEMORY, InputError
from jsgui.problem.instance import MAX_DECIMALS, MAX_OPERATIONS, Instance
from jsgui.problem.schedule import Schedule
from jsgui.solver.checking import check_record
from jsgui.solver.recording.checkpoint import Checkpoint
from jsgui.solver.recording.growth import new_table
from jsgui.solver.recording.moment import Cursor, Stage
from jsgui.solver.recording.record import Incumbent, Origin, Record, Refutation
from jsgui.solver.recording.work_periods import WorkPeriod
from jsgui.solver.settings import Settings
from jsgui.solver.start import Start
from jsgui.solver.tables import DTYPES, Tables

SUFFIX = ".jsrun"
VERSION = 2  # it adds the work periods. A run without any is still written as 1
_HEADER = "jsrun.json"
_MOST_MEGABYTES = 4096  # unpacked; a search stops recording well before
# Runs pack to a tenth or so. A small file that claims far more would only fill the memory.
_MOST_RATIO, _SPARE_MEGABYTES = 100, 32
_PIECE = 2**16  # rows
_TOTALS = ("last_step", "lower", "root_lower", "generated", "expanded")
_TYPES = {f"{kind}{size}" for kind in "iu" for size in (1, 2, 4, 8)}


@dataclass(frozen=True)
class SavedRun:
    record: Record
    cursor: Cursor


def is_run(path: str | os.PathLike[str]) -> bool:
    """Tells a saved run by its suffix, or else by its content."""
    if Path(path).suffix.lower() == SUFFIX:
        return True
    try:
        with Path(path).open("rb") if Path(path).is_file() else io.BytesIO() as file:
            start = file.read(64)
    except OSError:
        return False
    return start.startswith(b"PK") and _HEADER.encode() in start


def write_run(record: Record, cursor: Cursor, destination: str | os.PathLike[str]) -> None:
    """Saves a run, without any step that is still under way."""
    if cause := record.start.refusal("a saved run"):
        raise InputError(cause)
    checkpoint = Checkpoint(record)
    record = checkpoint.shared
    header = _header(record, min(cursor, Cursor(record.last_step)))
    columns = list(_columns(checkpoint))
    header["columns"] = {name: [whole.dtype.str[1:], len(whole)] for name, whole, _ in columns}
    with (
        saving(destination) as file,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        archive.writestr(_HEADER, json.dumps(header))
        for name, whole, pieces in columns:
            with archive.open(name, "w", force_zip64=whole.nbytes > 2**30) as member:
                for piece in pieces:
                    member.write(piece.astype(piece.dtype.newbyteorder("<")).tobytes())


def read_run(path: str | os.PathLike[str], audited: bool = True) -> SavedRun:
    """Opens a run. A caller that cannot wait for the kernels calls `audit_run` later."""
    with naming(os.fspath(path)):
        try:
            file = Path(path).open("rb")  # noqa: SIM115
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}") from None
        try:
            with file:
                packed = os.fstat(file.fileno()).st_size
                archive = Archive(file)
                likely = _SPARE_MEGABYTES + _MOST_RATIO * packed // 2**20
                archive.check_total(min(likely, _MOST_MEGABYTES))
                saved = _unpack(archive)
        except DamagedArchiveError:
            raise InputError("this is not a whole jsgui run: the file is cut or damaged") from None
        except InputError:
            raise
        except MemoryError:
            raise InputError(f"{NO_MEMORY} to open this run") from None
        except KeyError as error:
            raise InputError(f"this run is damaged: it lacks {error}") from None
        except (LookupError, TypeError, ValueError, ArithmeticError, RecursionError) as error:
            raise InputError(f"this run is damaged: {error}") from None
        if audited:
            audit_run(saved)
    return saved


def audit_run(saved: SavedRun) -> None:
    from jsgui.solver.checking.audit import audit

    try:
        audit(saved.record)
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"this run is damaged: {error}") from None


def _header(record: Record, cursor: Cursor) -> dict[str, Any]:
    instance = record.instance
    own_names = {"operation_names": instance.operation_names} if instance.operation_names else {}
    periods = {"shifts": list(map(astuple, record.work_periods))} if record.work_periods else {}
    return {
        "version": VERSION if record.work_periods else 1,
        "instance": {
            "name": instance.name,
            "decimals": instance.decimals,
            "job_names": instance.job_names,
            "machine_names": instance.machine_names,
            **own_names,
        },
        "settings": asdict(record.settings),
        "cursor": [cursor.step, cursor.stage.name, cursor.count],
        **{name: getattr(record, name) for name in (*_TOTALS, "finished", "seconds", "clock")},
        "incumbents": [[i.step, i.node, i.seconds, i.origin] for i in record.incumbents],
        "refutations": [[each.step, each.lower, each.nodes] for each in record.refutations],
        **periods,
    }


def _columns(checkpoint: Checkpoint) -> Iterator[tuple[str, NDArray[Any], Iterable[NDArray[Any]]]]:
    """Yields each column's name, an array of its type and length, and its values in pieces."""
    record, names = checkpoint.shared, ("job_start", "machine", "duration")
    small = {f"instance/{name}": getattr(record.instance, name) for name in names}
    for number, incumbent in enumerate(record.incumbents):
        small[f"incumbents/{number}/start"] = incumbent.schedule.start
        small[f"incumbents/{number}/path"] = np.array(incumbent.schedule.critical_path)
    yield from ((name, column, [column]) for name, column in small.items())
    for name, table in record.tables._asdict().items():
        for member, field in _members(name, table.dtype).items():
            yield member, table[field] if field else table, checkpoint.pieces(name, field, _PIECE)


def _members(table: str, dtype: np.dtype[Any]) -> dict[str, str | None]:
    """Names the members that hold a table, each with its field."""
    return {f"{table}/{field}": field for field in dtype.names} if dtype.names else {table: None}


class _StoredColumns:
    """It unpacks each column into its place, so that no large one is in memory twice."""

    def __init__(self, archive: Archive, forms: dict[str, Any]) -> None:
        self._archive, self._forms = archive, forms

    def __getitem__(self, name: str) -> NDArray[np.int64]:
        column = np.zeros(self._length(name), np.int64)
        self._fill(name, column)
        return column

    def table(self, name: str, dtype: np.dtype[Any]) -> NDArray[Any]:
        members = _members(name, dtype)
        if len(lengths := set(map(self._length, members))) > 1:
            raise ValueError(f"the columns of {name} differ in length")
        table = new_table(lengths.pop(), dtype)
        for member, field in members.items():
            self._fill(member, table[field] if field else table)
        return table

    def _length(self, name: str) -> int:
        kind, length = self._forms[name]
        if kind not in _TYPES:
            raise ValueError(f"{name} is not a column of integers")
        if (rows := self._archive.sizes[name] / np.dtype(kind).itemsize) != length:
            raise ValueError(f"{name} has {rows:.0f} rows instead of {length}")
        return int(rows)

    def _fill(self, name: str, column: NDArray[Any]) -> None:
        kind = np.dtype(f"<{self._forms[name][0]}")
        for data in self._archive.pieces(name, _PIECE * kind.itemsize):
            piece = np.frombuffer(data, kind)
            column[: len(piece)] = piece
            if kind != column.dtype and not np.array_equal(column[: len(piece)], piece):
                raise ValueError(f"a number in {name} is out of range")
            column = column[len(piece) :]


def _unpack(archive: Archive) -> SavedRun:
    if _HEADER not in archive.sizes:
        raise InputError("this is a zip file, but not a jsgui run")
    header = json.loads(archive.read(_HEADER))
    if header["version"] > VERSION:
        raise InputError(
            f"a newer jsgui saved this run, in format {header['version']}. "
            f"This one reads up to format {VERSION}: update it"
        )
    columns = _StoredColumns(archive, dict(header["columns"]))
    instance = _instance(header["instance"], columns)
    incumbents = tuple(
        _incumbent(instance, row, columns, f"incumbents/{number}")
        for number, row in enumerate(header["incumbents"])
    )
    given = next((each.schedule for each in incumbents if each.step == 0), None)
    record = Record(
        start=Start(instance, incumbent=given),
        settings=Settings(**header["settings"]),
        tables=Tables(*(columns.table(name, dtype) for name, dtype in DTYPES._asdict().items())),
        incumbents=incumbents,
        refutations=tuple(Refutation(*map(int, row)) for row in header["refutations"]),
        work_periods=tuple(_work_period(*row) for row in header.get("shifts", ())),
        finished=bool(header["finished"]),
        seconds=float(header["seconds"]),
        clock=tuple((int(step), float(seconds)) for step, seconds in header["clock"]),
        **{name: int(header[name]) for name in _TOTALS},
    )
    check_record(record)
    step, stage, count = header["cursor"]
    cursor = Cursor(int(step), Stage[stage], int(count))
    return SavedRun(record, max(Cursor(), min(cursor, Cursor(record.last_step))))


def _work_period(step: int, length: int, work: list[list[int]], *counts: list[int]) -> WorkPeriod:
    rows = tuple(tuple(map(int, row)) for row in work)
    return WorkPeriod(int(step), int(length), rows, *(tuple(map(int, row)) for row in counts))


def _instance(about: dict[str, Any], columns: _StoredColumns) -> Instance:
    stored = [columns[f"instance/{name}"] for name in ("duration", "job_start", "machine")]
    if max(map(len, stored)) > MAX_OPERATIONS + 1:
        raise ValueError(f"it has more than {MAX_OPERATIONS:,} operations")
    ticks, starts, machines = (column.tolist() for column in stored)
    if about["decimals"] not in range(MAX_DECIMALS + 1) or len(machines) != len(ticks):
        raise ValueError("its durations do not fit the rest")
    durations = [Decimal(each).scaleb(-about["decimals"]) for each in ticks]
    pairs = list(zip(machines, durations, strict=True))
    if starts[:1] != [0] or starts[-1] != len(pairs) or starts != sorted(starts):
        raise ValueError("its jobs do not fit the rest")
    instance = Instance(
        [pairs[first:end] for first, end in pairwise(starts)],
        str(about["name"]),
        job_names=about["job_names"],
        machine_names=about["machine_names"],
        operation_names=about.get("operation_names"),
    )
    if instance.decimals != about["decimals"]:
        raise ValueError("its durations do not fit the rest")
    return instance


def _incumbent(instance: Instance, row: list[Any], columns: _StoredColumns, name: str) -> Incumbent:
    step, node, seconds, origin = row
    if len(start := columns[f"{name}/start"]) != instance.operation_count:
        raise ValueError(f"{name} has not one start for each operation")
    path = columns[f"{name}/path"].tolist()
    return Incumbent(
        int(step), int(node), float(seconds), Schedule(instance, start, path), Origin(origin)
    )
