"""Reads a study's files, each with those of the user's options that apply to it."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from jsgui.formats import Reading, open_file
from jsgui.formats.cells.choice import NO_CHOICE, TableChoice
from jsgui.formats.errors import InapplicableError
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

Warn = Callable[[str], None]


class SourceReader:
    """A folder may hold workbooks and text, so an option need only take effect on some file."""

    def __init__(
        self, warn: Warn, format: str | None = None, choice: TableChoice = NO_CHOICE
    ) -> None:
        self._warn, self._choice = warn, choice
        self._formats = [part.strip().casefold() for part in format.split("+")] if format else []
        self._followed: set[str] = set()
        self._refusals: dict[str, InputError] = {}

    def read(self, source: str | Path) -> list[tuple[str, Instance]]:
        formats, choice = self._formats, self._choice
        while True:
            try:
                readings = self._readings(source, "+".join(formats) or None, choice)
                break
            except InapplicableError as error:
                self._refusals.setdefault(error.option, error)
                if error.option == "sheet":
                    choice = replace(choice, sheet=None)
                elif error.option == "columns":
                    choice = replace(choice, columns={})
                elif error.option in formats:
                    formats = [each for each in formats if each != error.option]
                else:
                    raise
        self._followed |= {*formats, *_options(choice)}
        for text in dict.fromkeys(text for reading in readings for text in reading.warnings):
            self._warn(f"{source}: {text}")
        return [(str(source), reading.instance) for reading in readings]

    def check_followed(self) -> None:
        for option in (*self._formats, *_options(self._choice)):
            if option not in self._followed and option in self._refusals:
                raise self._refusals[option]
        for option in set(_options(self._choice)) - self._followed:
            raise InputError(f"--{option} applies to none of the sources")

    def _readings(
        self, source: str | Path, format: str | None, choice: TableChoice
    ) -> list[Reading]:
        document = open_file(source, format, choice)
        readings = []
        for number in range(1, len(document) + 1):
            try:
                readings.append(document.read(number))
            except InputError as error:
                # Like a folder, an archive holds solutions and notes too.
                is_last_hope = not readings and number == len(document)
                if not document.is_archive or is_last_hope or isinstance(error, InapplicableError):
                    raise
                self._warn(f"skipped {error}")
        return readings


def _options(choice: TableChoice) -> list[str]:
    is_given = {"sheet": choice.sheet is not None, "columns": bool(choice.columns)}
    return [option for option in is_given if is_given[option]]
