"""Reads a file that may hold several schedules, such as the generations of a search."""

import json
import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from jsgui.formats import bundles, decoding
from jsgui.formats.cells.choice import NO_CHOICE, TableChoice
from jsgui.formats.errors import ScheduleAmbiguityError, counted
from jsgui.formats.schedules.given import LabelledSchedule, given_schedule
from jsgui.formats.schedules.reading import (
    ScheduleReading,
    read_schedule,
    read_schedule_rows,
    read_schedule_text,
)
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

MOST_SCHEDULES = 100_000


def read_series(
    source: Path | str,
    instance: Instance,
    format: str | None = None,
    choice: TableChoice = NO_CHOICE,
) -> list[ScheduleReading]:
    """A file or pasted text holds one schedule, a JSON list of them, or one on each line."""
    read: Callable[..., ScheduleReading] = (
        read_schedule if isinstance(source, Path) else read_schedule_text
    )
    try:
        return [read(source, instance, format, choice)]
    except ScheduleAmbiguityError:
        raise
    except InputError as error:
        refusal = error
    origin = str(source) if isinstance(source, Path) else "the pasted text"
    parts = _parts(source, instance)
    if len(parts) > MOST_SCHEDULES:
        most = counted(MOST_SCHEDULES, "schedule")
        raise InputError(f"{origin}: it holds more than {most}") from None
    readings = []
    for number, part in enumerate(parts, 1):
        try:
            readings.append(part(instance, format, choice))
            if number == 1:
                format = _settled(format, partial(part, instance, choice=choice), readings[0])
        except InputError as error:
            if not readings and not isinstance(error, ScheduleAmbiguityError):
                break
            cause = str(error).removeprefix("the rows").removeprefix("the pasted text")
            error.args = (f"{origin}, schedule {number:,}{cause}",)
            raise
    if not readings:
        raise refusal
    return readings


def given_series(instance: Instance, source: object) -> list[LabelledSchedule]:
    """`source` is anything that `given_schedule` takes. Only a file may hold several."""
    if isinstance(source, str | os.PathLike):
        return labelled(Path(source).name, read_series(Path(source), instance))
    return [given_schedule(instance, source)]


def labelled(name: str, readings: Sequence[ScheduleReading]) -> list[LabelledSchedule]:
    return [LabelledSchedule(name, each.checked, each.warnings) for each in readings]


def warnings_of(readings: Sequence[ScheduleReading | LabelledSchedule]) -> list[str]:
    return list(dict.fromkeys(text for each in readings for text in each.warnings))


def _settled(
    format: str | None, read: Callable[[str], ScheduleReading], first: ScheduleReading
) -> str | None:
    """All of a series is read as its first schedule is, which also spares trying both ways."""
    for kind in ("orders", "starts"):
        with suppress(InputError):
            settled = f"{format}+{kind}" if format else kind
            if read(settled).checked == first.checked:
                return settled
    return format


def _parts(source: Path | str, instance: Instance) -> list[Callable[..., ScheduleReading]]:
    """Finds the parts that are long enough to be a whole schedule each."""
    try:
        text = bundles.sole_content(source, "schedule")[1] if isinstance(source, Path) else source
    except InputError:
        return []
    if not isinstance(text, str):
        return []
    text, least = decoding.tidy(text), 2 * instance.operation_count - 1
    try:
        items = _longest_list(json.loads(text))
    except (ValueError, RecursionError):
        lines = [line for line in text.splitlines() if line.strip()]
        is_series = len(lines) > 1 and len(lines[0]) >= least
        return [partial(read_schedule_text, line) for line in lines] if is_series else []
    is_series = len(items) > 1 and len(json.dumps(items[0])) >= least
    return [partial(read_schedule_rows, item) for item in items] if is_series else []


def _longest_list(value: Any) -> list[Any]:
    candidates = value.values() if isinstance(value, dict) else [value]
    lists = (each for each in candidates if isinstance(each, list) and each)
    return max((each for each in lists if isinstance(each[0], list | dict)), key=len, default=[])
