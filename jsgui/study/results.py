"""A finished run, and its line in `results.csv` and in `history.jsonl`.

A line counts once it has its line end. Whatever follows the last one was torn by a kill.
"""

import csv
import io
import json
import math
from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from jsgui.formats.names import escaped, unescaped
from jsgui.problem.errors import InputError

Key = tuple[str, str]  # instance, algorithm
History = tuple[tuple[float, float], ...]
FAILED = "failed"
_STATUSES = ("optimal", "time_limit", "node_limit", FAILED)
_TEXTS = ("instance", "algorithm", "status", "error")
_OPTIONAL = ("known_best", "gap_percent")


@dataclass(frozen=True)
class Row:
    """Times are in the instance's units. A failed run has an `error`, and zeros for its numbers."""

    instance: str
    algorithm: str
    status: str
    makespan: float = 0
    lower_bound: float = 0
    root_lower_bound: float = 0
    known_best: float | None = None
    gap_percent: float | None = None  # of the makespan above `known_best`
    expanded: int = 0
    generated: int = 0
    seconds: float = 0
    seconds_to_best: float = 0
    error: str = ""
    history: History = field(default=(), repr=False)  # (seconds, makespan) of each incumbent

    @property
    def key(self) -> Key:
        return self.instance, self.algorithm

    @property
    def proved(self) -> bool:
        return self.status == "optimal"

    @property
    def failed(self) -> bool:
        return self.status == FAILED

    def measured_against(self, known_best: float | None) -> "Row":
        if known_best is None:
            return self
        gap = round(gap_percent(self.makespan, known_best), 4)
        return replace(self, known_best=known_best, gap_percent=gap)


COLUMNS = tuple(each.name for each in fields(Row) if each.name != "history")


def gap_percent(makespan: float, reference: float) -> float:
    return 100 * (makespan - reference) / reference if reference else 0.0


def one_line(text: str) -> str:
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())


def header_line(names: Iterable[str]) -> bytes:
    # Excel needs the byte-order mark to read anything but ASCII.
    return f"{','.join(COLUMNS)}\n".encode("utf-8" if "".join(names).isascii() else "utf-8-sig")


def row_line(row: Row) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerow(_cell(row, name) for name in COLUMNS)
    return buffer.getvalue().encode()


def _cell(row: Row, column: str) -> object:
    value = getattr(row, column)
    if column in _TEXTS:
        return escaped(one_line(value))
    return None if row.failed else value


def history_line(row: Row) -> bytes:
    content = {"instance": row.instance, "algorithm": row.algorithm, "incumbents": row.history}
    return f"{json.dumps(content)}\n".encode()


def read_rows(path: Path) -> list[Row]:
    lines = _whole_lines(path)
    if lines and lines[0] != ",".join(COLUMNS):
        raise InputError(f"{path}, line 1: the columns must be {','.join(COLUMNS)}")
    rows = []
    for number, line in enumerate(lines[1:], 2):
        try:
            if line.strip():
                rows.append(_row_of(line))
        except (ValueError, csv.Error):
            raise InputError(
                f"{path}, line {number}: it is damaged; delete it, and the study repeats that run"
            ) from None
    return rows


def _row_of(line: str) -> Row:
    cells = dict(zip(COLUMNS, next(csv.reader([line])), strict=True))
    values: dict[str, Any] = {name: unescaped(cells.pop(name)) for name in _TEXTS}
    if values["status"] not in _STATUSES:
        raise ValueError
    if values["status"] != FAILED:
        values |= {
            name: _number(text) for name, text in cells.items() if text or name not in _OPTIONAL
        }
    return Row(**values)


def _number(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError
    return int(text) if text.isdecimal() else value


def read_histories(path: Path) -> dict[Key, History]:
    """A run's last line counts, as any earlier one is from a try whose row was never written."""
    histories = {}
    for line in _whole_lines(path):
        try:
            content = json.loads(line)
            points = tuple((float(time), float(value)) for time, value in content["incumbents"])
            histories[content["instance"], content["algorithm"]] = points
        except (ValueError, KeyError, TypeError):
            continue  # The plots then fall back on the run's last schedule.
    return histories


def _whole_lines(path: Path) -> list[str]:
    try:
        data = path.read_bytes()
    except FileNotFoundError:
        return []
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    return data[: data.rfind(b"\n") + 1].decode("utf-8-sig", "replace").splitlines()
