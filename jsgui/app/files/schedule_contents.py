"""The schedules that files or pasted text can be taken for. It runs in a thread."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from jsgui.formats import ScheduleAmbiguityError, ScheduleReading
from jsgui.formats.advice import without_advice
from jsgui.formats.cells.choice import NO_CHOICE, TableChoice
from jsgui.formats.dispatch import read_one
from jsgui.formats.schedules.own_instance import instance_of_schedule
from jsgui.formats.schedules.series import read_series
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.violations import Kind

Source = Path | str  # a file, or pasted text
TRIED = 3  # files, to tell whether another is their instance


class FoundSchedule(NamedTuple):
    source: Source
    readings: Sequence[ScheduleReading]  # several, if the file holds a series
    choices: tuple[str, ...] = ()  # what was assumed, where the file leaves it open
    brings_instance: bool = False  # it is not of the open one

    @property
    def instance(self) -> Instance:
        return self.readings[0].checked.schedule.instance

    @property
    def fits_evidently(self) -> bool:
        """It is a table of starts, and agrees with every machine and duration of its instance."""
        first, misfits = self.readings[0], (Kind.DURATION, Kind.MACHINE, Kind.MISSING)
        is_table = first.report.table is not None
        return is_table and all(each.kind not in misfits for each in first.checked.violations)


class SeveralFiles(NamedTuple):
    ways: list[list[FoundSchedule]]  # for each file that can be read, one or more
    failures: list[str]


def schedules_in(
    source: Source,
    instance: Instance,
    choices: tuple[str, ...] = (),
    table: TableChoice = NO_CHOICE,
) -> list[FoundSchedule]:
    """Return each way to read the source."""
    try:
        readings = read_series(source, instance, "+".join(choices), table)
        return [FoundSchedule(source, readings, choices)]
    except ScheduleAmbiguityError as error:
        options = error.options
        if set(options) & set(choices):
            raise
    found: list[FoundSchedule] = []
    errors = []
    for option in options:
        try:
            found += schedules_in(source, instance, (*choices, option), table)
        except InputError as error:
            errors.append(error)
    if not found:
        raise errors[0]
    return found


def with_own_instance(source: Source) -> list[FoundSchedule]:
    """Return the schedule with the instance that it holds, if it holds one."""
    try:
        found = schedules_in(source, instance_of_schedule(source))
    except InputError:
        return []
    return [each._replace(brings_instance=True) for each in found]


def several_files(sources: Sequence[Source], instance: Instance) -> SeveralFiles:
    """They may be schedules of the open instance, or of one that comes with them."""
    found = _of_instance(sources, instance)
    if not found.ways and (own := _with_their_instance(sources)):
        ways = [[each._replace(brings_instance=True) for each in one] for one in own.ways]
        return SeveralFiles(ways, own.failures)
    return found


def _of_instance(sources: Sequence[Source], instance: Instance) -> SeveralFiles:
    found = SeveralFiles([], [])
    for source in sources:
        try:
            found.ways.append(schedules_in(source, instance))
        except InputError as error:
            found.failures.append(without_advice(error))
    return found


def _with_their_instance(sources: Sequence[Source]) -> SeveralFiles | None:
    """Bare start times can pass for an instance too, so the one that most others fit is taken."""
    best: tuple[tuple[int, int], list[Source], Instance] | None = None
    for source in sources:
        with suppress(InputError):
            reading = read_one(source, None, None)
            if reading.warnings:  # it must be opened by itself, so that they are seen
                continue
            rest = [each for each in sources if each is not source]
            ways = _of_instance(rest[:TRIED], reading.instance).ways
            fit = sum(each[0].readings[0].checked.feasible for each in ways), len(ways)
            if ways and (best is None or fit > best[0]):
                best = fit, rest, reading.instance
    if best is not None:
        return _of_instance(*best[1:])
    own = with_own_instance(sources[0])
    return _of_instance(sources, own[0].instance) if own else None
