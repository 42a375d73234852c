"""What the window offers where the command line advises a flag."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from jsgui.app.files.file_contents import Found, instances_in
from jsgui.app.files.schedule_contents import Source, schedules_in
from jsgui.formats.advice import Advice
from jsgui.formats.cells.choice import TableChoice
from jsgui.formats.context import DETAILS, FORMATS, OPPOSITES
from jsgui.problem.instance import Instance


class Remedy(NamedTuple):
    text: str  # of its button
    find: Callable[[], Sequence[Found]]  # reads the source again


def remedies(
    advice: Advice | None, source: Source, instance: Instance, choices: tuple[str, ...] = ()
) -> list[Remedy]:
    """`choices` are those that it was read with. A table has the import dialog instead."""
    match advice:
        case Advice(_, "instance"):
            return [Remedy("Another instance…", partial(instances_in, source))]
        case Advice(_, "format", formats):
            return [
                Remedy(
                    f"Read as {FORMATS[each]}" if each in FORMATS else f"Read with {DETAILS[each]}",
                    partial(instances_in, source, format=_with(choices, each)),
                )
                for each in formats
            ]
        case Advice(_, "schedule-format", ("starts",)):
            as_starts = partial(schedules_in, source, instance, (*choices, "starts"))
            return [Remedy("Read as start times", as_starts)]
        case Advice(_, "schedule-format", units):
            read = partial(schedules_in, source, instance)
            return [Remedy(f"Count in {each}", partial(read, (*choices, each))) for each in units]
        case Advice(_, "schedule-sheet", names):
            read = partial(schedules_in, source, instance, choices)
            return [Remedy(f"Take “{each}”", partial(read, TableChoice(each))) for each in names]
    return []


def _with(choices: tuple[str, ...], choice: str) -> str:
    return "+".join([*(each for each in choices if each != OPPOSITES.get(choice)), choice])
