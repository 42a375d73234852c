"""Everything that a file or pasted text can be taken for. It runs in a thread."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from jsgui import formats
from jsgui.app.files.schedule_contents import FoundSchedule, Source, schedules_in, with_own_instance
from jsgui.app.importing.remembered import Remembered
from jsgui.formats import AmbiguityError, Document, Reading
from jsgui.formats.advice import Advice, advice_of, without_advice
from jsgui.formats.cells.choice import NO_CHOICE, TableChoice
from jsgui.problem.catalogue import DEMO
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.state.importing.schedule_table import ScheduleTable
from jsgui.state.importing.table_file import ImportPreview, TableFile


class FoundTable(NamedTuple):
    """These cells were refused, or read only by a guess, so a person must look at them."""

    table: TableFile
    preview: ImportPreview


class Refusal(NamedTuple):
    """The source was refused, but can be read if the user says that it has another format."""

    cause: str
    advice: Advice
    is_table: bool


class Misfit(NamedTuple):
    """The source is no schedule of the open instance, but may be with other columns or its own."""

    cause: str
    is_table: bool
    with_own_instance: Sequence[FoundSchedule]


Found = Reading | Document | FoundSchedule | FoundTable | Refusal | Misfit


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
    schedules = [each for each in found if isinstance(each, FoundSchedule)]
    if schedules and all(each.fits_evidently for each in schedules):
        return list(schedules)
    if not schedules and (own := with_own_instance(source)):
        if not found:
            return _misfit(source, instance, errors[-1], own)
        return list(own) if _is_all_there_is(own, found) else [*own, *found]
    table = _table_in(source) if not found or any(map(_is_doubtful, found)) else None
    if not found and advice and advice.option == "format":
        return [Refusal(errors[0], advice, table is not None)]
    if table and (found or (table.is_evident and not table.is_schedule)):
        return [FoundTable(table, table.preview()), *schedules]
    if found:
        return found
    if table and table.is_schedule:
        return only_schedules_in(source, instance)
    if errors[0] == errors[1]:
        raise InputError(errors[0])
    cause = errors[1].removeprefix(str(source) if isinstance(source, Path) else "the pasted text")
    raise InputError(
        f"{errors[0]}\n\nNor is it a schedule of {instance.name}: {cause.lstrip(',: ')}"
    )


def only_schedules_in(source: Source, instance: Instance) -> list[Found]:
    try:
        return list(schedules_in(source, instance))
    except InputError as error:
        advice = advice_of(error)
        if advice and advice.option == "columns" and _table_in(source):
            return schedule_cells_of(source, instance)
        return _misfit(source, instance, without_advice(error), with_own_instance(source))


def schedule_cells_of(source: Source, instance: Instance) -> list[Found]:
    table = ScheduleTable.of_shop(source, instance)
    return [FoundTable(table, table.preview())]


def _misfit(
    source: Source, instance: Instance, cause: str, own: list[FoundSchedule]
) -> list[Found]:
    """A slip in a schedule must not replace the user's instance. The demo is no loss."""
    if own and instance.name == DEMO:
        return list(own)
    return [Misfit(cause, _table_in(source) is not None, own)]


def _is_all_there_is(own: list[FoundSchedule], found: list[Found]) -> bool:
    """A column of starts that makes no feasible schedule may mean something else."""
    jobs = own[0].instance.jobs
    is_same = all(isinstance(each, Reading) and each.instance.jobs == jobs for each in found)
    return is_same and own[0].readings[0].checked.feasible


def readings_of(document: Document, number: int) -> list[Found]:
    try:
        return [document.read(number)]
    except AmbiguityError as error:
        return list(error.readings)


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
