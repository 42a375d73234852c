"""Finds the instance in what the user named or pasted."""

import os
import warnings
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from jsgui.formats import bundles, decoding, run
from jsgui.formats.advice import advised
from jsgui.formats.cells.choice import NO_CHOICE, TableChoice
from jsgui.formats.context import DETAILS, FORMATS, OPPOSITES, Context, Entry
from jsgui.formats.document import Document, Reading
from jsgui.formats.errors import InputWarning, listed_quotes, naming, quoted
from jsgui.formats.instances import bundled, detection
from jsgui.problem import catalogue
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

Source = str | os.PathLike[str]
_ALIASES = {
    "taillard": "matrices",
    "orlib": "standard",
    "csv": "table",
    "tsv": "table",
    "dzn": "minizinc",
    "fjs": "fjsplib",
    "flowshop": "flow-shop",
}


def read(
    source: Source,
    instance: str | int | None = None,
    *,
    format: str | None = None,
    sheet: str | int | None = None,
    columns: Mapping[str, str | int | None] | None = None,
) -> Instance:
    """Read a file or a catalogue name; a file wins over a name.

    `instance` picks one of a file's instances, by name or by number from 1. `format` settles a
    file that can be read in two ways. `sheet` picks a workbook's sheet, and `columns` says which
    column has which role, as in `{"job": "Order", "machine": "B"}`. What was ignored or assumed
    comes as an `InputWarning`.
    """
    reading = read_one(source, instance, format, TableChoice.of(sheet, columns))
    for text in reading.warnings:
        warnings.warn(f"{os.fspath(source)}: {text}", InputWarning, stacklevel=2)
    return reading.instance


def read_one(
    source: Source, instance: str | int | None, format: str | None, choice: TableChoice = NO_CHOICE
) -> Reading:
    return picked(open_file(source, format, choice), instance)


def picked(document: Document, instance: str | int | None) -> Reading:
    """Reads the named instance, or else the first, with a warning that there are others."""
    reading = document.read(1 if instance is None else instance)
    if instance is not None or len(document) == 1:
        return reading
    first, *others = dict.fromkeys(document.sheets)
    if first and others and not document.is_archive:
        rest = listed_quotes(filter(None, others))
        note = f"the sheet {quoted(first)} is taken, but {rest} could be the shop too"
        note = advised(note, "; --sheet picks one", "sheet")
        reading = replace(reading, report=replace(reading.report, is_doubtful=True))
    else:
        note = f"it holds {len(document):,} instances, and this is the first, {document.names[0]}"
        note = advised(note, "; --instance picks another", "instance")
    return replace(reading, warnings=(note, *reading.warnings))


def open_file(
    source: Source, format: str | None = None, choice: TableChoice = NO_CHOICE
) -> Document:
    """Lists the instances of a file or of a catalogue name."""
    wanted, choices = _choices(format, choice)
    path = _locate(source)
    origin = os.fspath(source)
    if run.is_run(path):
        with naming(origin):
            choice.refuse_sheet()
            choice.refuse_columns("a saved run")
        instance = run.read_run(source, audited=False).record.instance
        entry = Entry(instance.name, "json", partial(_of_run, instance), inventory=lambda _: ())
        return Document(origin, [entry], choices)
    with naming(origin):
        data = decoding.contents(path)
        if bundles.is_bundle(data):
            return Document(origin, bundled.entries(data, path.name, wanted, choice), choices)
        return Document(origin, detection.file_entries(data, path.stem, wanted, choice), choices)


def open_text(
    text: str, name: str = "pasted", format: str | None = None, choice: TableChoice = NO_CHOICE
) -> Document:
    wanted, choices = _choices(format, choice)
    origin = "the pasted text"
    with naming(origin):
        entries = detection.text_entries(decoding.tidy(text), name, wanted, choice)
        return Document(origin, entries, choices)


def _of_run(instance: Instance, context: Context) -> Instance:
    context.warn("it is a saved run; only its instance is used")
    return instance


def _choices(format: str | None, table: TableChoice) -> tuple[str | None, tuple[str, ...]]:
    parts = [] if format is None else str(format).casefold().split("+")
    choices = tuple(_ALIASES.get(part.strip(), part.strip()) for part in parts)
    formats = [choice for choice in choices if choice in FORMATS]
    if len(formats) > 1 or not all(choice in FORMATS | DETAILS for choice in choices):
        raise InputError(
            f"there is no format {format!r}; name one of {', '.join(FORMATS)}, "
            f"to which + can add {', '.join(DETAILS)}"
        )
    for choice in choices:
        if OPPOSITES.get(choice) in choices:
            raise InputError(f"the formats {choice} and {OPPOSITES[choice]} contradict each other")
    if table.is_of_columns and set(formats) - {"table", "json", "python"}:
        raise InputError(f"--columns reads a table, so it does not go with --format {formats[0]}")
    return formats[0] if formats else None, choices


def _locate(source: Source) -> Path:
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"expected a file or a catalogue name, not {type(source).__name__}")
    # Unlike Path.is_file, this answers False for a name that is too long to be a file's.
    if not isinstance(source, str) or os.path.isfile(source):  # noqa: PTH113
        return Path(source)
    if entry := catalogue.find(source):
        return entry.path
    if os.path.exists(source) or Path(source).parent != Path():  # noqa: PTH110
        return Path(source)
    close = catalogue.close_names(source)
    advice = f"Did you mean {' or '.join(close)}?" if close else "`jsgui list` shows the names."
    raise InputError(f"{source!r} is neither a file nor a name in the catalogue. {advice}")
