"""Everything that a file or pasted text can be taken for. It runs in a thread."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from jsgui import formats
from jsgui.app.importing.remembered import Remembered
from jsgui.formats import AmbiguityError, Document, Reading, ScheduleAmbiguityError, ScheduleReading
from jsgui.formats.advice import Advice, advice_of, without_advice
from jsgui.formats.cells.choice import NO_CHOICE, TableChoice
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.state.importing.table_file import ImportPreview, TableFile

Source = Path | str  # a file, or pasted text


class FoundSchedule(NamedTuple):
    reading: ScheduleReading
    choices: tuple[str, ...] = ()  # what was assumed, where the file leaves it open


class FoundTable(NamedTuple):
    """These cells were refused, or read only by a guess, so a person must look at them."""

    table: TableFile
    preview: ImportPreview


class Refusal(NamedTuple):
    """The source was refused, but can be read if the user says that it has another format."""

    cause: str
    advice: Advice
    is_table: bool


Found = Reading | Document | FoundSchedule | FoundTable | Refusal


def anything_in(
    source: Source, instance: Instance, earlier: Remembered | None = None
) -> list[Found]:
    """Return the instances in `source`, and the schedules of the open `instance`."""
    if earlier and (known := _as_before(source, earlier)):
        return known
    found: list[Found] = []
    errors: list[str] = []
    advice = None
    for read in (partial(instances_in, source), partial(schedules_in, source, instance)):
        try:
            found += read()
        except InputError as error:
            errors.append(without_advice(error))
            advice = advice or advice_of(error)
    table = _table_in(source) if not found or any(map(_is_doubtful, found)) else None
    if not found and advice and advice.option == "format":
        return [Refusal(errors[0], advice, table is not None)]
    if table and (found or (table.is_evident and not table.is_schedule)):
        schedules = [each for each in found if isinstance(each, FoundSchedule)]
        return [FoundTable(table, table.preview()), *schedules]
    if found:
        return found
    if errors[0] == errors[1]:
        raise InputError(errors[0])
    cause = errors[1].removeprefix(str(source) if isinstance(source, Path) else "the pasted text")
    raise InputError(
        f"{errors[0]}\n\nNor is it a schedule of {instance.name}: {cause.lstrip(',: ')}"
    )


def readings_of(document: Document, number: int) -> list[Found]:
    try:
        return [document.read(number)]
    except AmbiguityError as error:
        return list(error.readings)


def schedules_in(
    source: Source,
    instance: Instance,
    choices: tuple[str, ...] = (),
    table: TableChoice = NO_CHOICE,
) -> list[Found]:
    read: Callable[..., ScheduleReading] = (
        formats.read_schedule if isinstance(source, Path) else formats.read_schedule_text
    )
    try:
        return [FoundSchedule(read(source, instance, "+".join(choices), table), choices)]
    except ScheduleAmbiguityError as error:
        options = error.options
        if set(options) & set(choices):
            raise
    found: list[Found] = []
    errors = []
    for option in options:
        try:
            found += schedules_in(source, instance, (*choices, option), table)
        except InputError as error:
            errors.append(error)
    if not found:
        raise errors[0]
    return found


def instances_in(
    source: Source, choice: TableChoice = NO_CHOICE, format: str | None = None
) -> list[Found]:
    if isinstance(source, Path):
        document = formats.open_file(source, format, choice)
    else:
        document = formats.open_text(source, format=format, choice=choice)
    return [document] if len(document) > 1 else readings_of(document, 1)


def cells_of(source: Source, earlier: Remembered | None) -> list[Found]:
    """Return the table for the import dialog, even if it could be read without one."""
    table = TableFile.of(source)
    holds = earlier and table.titles(earlier.choice) == earlier.titles
    return [FoundTable(table, table.preview(earlier.choice if earlier and holds else NO_CHOICE))]


def _as_before(source: Source, earlier: Remembered) -> list[Found]:
    """Read with the earlier choice, unless the header changed. A refusal reopens the table."""
    table = _table_in(source)
    if table is None or table.titles(earlier.choice) != earlier.titles:
        return []
    try:
        return instances_in(source, earlier.choice)
    except InputError:
        return [FoundTable(table, table.preview(earlier.choice))]


def _table_in(source: Source) -> TableFile | None:
    try:
        return TableFile.of(source)
    except InputError:
        return None


def _is_doubtful(found: Found) -> bool:
    if isinstance(found, Document):
        return len(set(found.sheets)) > 1
    return isinstance(found, Reading) and found.report.is_doubtful
