"""Lists the instances in a file or in pasted text, and reads each when it is asked for."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from jsgui.formats.context import DETAILS, FORMATS, OPPOSITES, USUAL, Context, Entry, Undecided
from jsgui.formats.errors import InapplicableError, PlaceError, counted, listed, naming, successes
from jsgui.formats.log import Report
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance


@dataclass(frozen=True)
class Reading:
    """A reading is an instance as it was read. Its `format` asks for exactly this reading."""

    instance: Instance
    format: str
    warnings: tuple[str, ...] = ()
    report: Report = field(default_factory=Report, compare=False)

    @property
    def description(self) -> str:
        return ", with ".join((FORMATS | DETAILS)[part] for part in self.format.split("+"))


class AmbiguityError(PlaceError):
    """The content fits several readings, which give different instances."""

    def __init__(self, place: str, readings: Sequence[Reading]) -> None:
        ways = " or as ".join(f"{each.description} (--format {each.format})" for each in readings)
        super().__init__(place, f"it can be read as {ways}; say which")
        self.readings = tuple(readings)


class Document:
    """A document lists its instances' `names`, and `sizes` where known, without reading them."""

    def __init__(
        self,
        origin: str,
        entries: Sequence[Entry],
        choices: tuple[str, ...] = (),
    ) -> None:
        self.origin = origin
        self.names = tuple(entry.name for entry in entries)
        self.sizes = tuple(entry.size for entry in entries)
        self.sheets = tuple(entry.sheet for entry in entries)
        self.is_archive = any(entry.member for entry in entries)
        self._entries = entries
        self._choices = choices

    def __len__(self) -> int:
        return len(self._entries)

    def read(self, instance: str | int = 1) -> Reading:
        """Reads an instance, given by its name or by its number from 1."""
        with naming(self.origin):
            return self._settle(self._pick(instance), self._choices)

    def _pick(self, wanted: str | int) -> Entry:
        key = str(wanted).strip().casefold()
        by_number = {str(number): each for number, each in enumerate(self._entries, 1)}
        by_name = {each.name.casefold(): each for each in reversed(self._entries)}
        if wanted in self.names:
            return self._entries[self.names.index(wanted)]
        if chosen := (isinstance(wanted, str) and by_name.get(key)) or by_number.get(key):
            return chosen
        raise InputError(
            f"there is no instance {wanted!r}; it holds {counted(len(self), 'instance')}, "
            f"numbered from 1: {listed(self.names)}"
        )

    def _settle(self, entry: Entry, choices: tuple[str, ...]) -> Reading:
        """Where the reader cannot decide, tries every option, and keeps those that work."""
        try:
            return self._load(entry, choices)
        except Undecided as undecided:
            place, options = undecided.place, undecided.options

        def readings_with(option: str) -> Sequence[Reading]:
            try:
                return [self._settle(entry, (*choices, option))]
            except AmbiguityError as error:
                return error.readings

        readings = [each for found in successes(readings_with, options) for each in found]
        if len({reading.instance for reading in readings}) > 1:
            raise AmbiguityError(place, readings)
        return readings[0]

    def _load(self, entry: Entry, choices: tuple[str, ...]) -> Reading:
        context = Context(entry.format, choices, entry.name)
        instance = entry.load(context)
        assert entry.inventory is not None
        report = context.close(entry.inventory)
        details = [choice for choice in choices if choice in DETAILS]
        reading = Reading(instance, "+".join([context.format, *details]), report.warnings, report)
        for choice in self._choices:
            holds = choice in USUAL and OPPOSITES[choice] not in context.in_effect
            if not holds and choice != context.format and choice not in context.in_effect:
                actual = f"it is read as {FORMATS[context.format]}"
                raise InapplicableError(choice, f"--format {choice} cannot take effect: {actual}")
        return reading
