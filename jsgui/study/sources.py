"""Finds a study's instances from names, patterns, files and folders."""

import glob
import os
import re
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from functools import cache
from itertools import count
from pathlib import Path

from jsgui.formats import open_file
from jsgui.formats.cells.choice import NO_CHOICE, TableChoice
from jsgui.problem import catalogue
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.study.folder import MANIFEST
from jsgui.study.manifest import Member, fingerprint
from jsgui.study.results import one_line
from jsgui.study.source_reader import SourceReader, Warn


def gather(
    sources: Iterable[str], warn: Warn, format: str | None = None, choice: TableChoice = NO_CHOICE
) -> dict[Member, Instance]:
    """Returns each instance once, under a name of its own. `format` applies to files only."""
    gathered: dict[Member, Instance] = {}
    seen: set[tuple[str, str]] = set()
    taken: set[str] = set()
    reader = SourceReader(warn, format, choice)
    for source in sources:
        for origin, instance in _instances(source, warn, reader):
            wanted, content = one_line(instance.name) or "instance", fingerprint(instance)
            if (wanted.casefold(), content) in seen:
                continue
            seen.add((wanted.casefold(), content))
            name = _free_name(wanted, taken)
            if name != wanted:
                warn(f"{origin}: another instance is called {wanted}, so this one is {name}")
            taken.add(name.casefold())
            instance.name = name
            gathered[_member(instance, content)] = instance
    reader.check_followed()
    return gathered


def is_pattern(source: str) -> bool:
    return any(sign in source for sign in "*?[")


def _free_name(wanted: str, taken: set[str]) -> str:
    names = (wanted if number == 1 else f"{wanted} ({number})" for number in count(1))
    return next(name for name in names if name.casefold() not in taken)


def _member(instance: Instance, content: str) -> Member:
    """Known bounds go by content: a file that is only called ft10 does not get ft10's."""
    size = instance.job_count, instance.machine_count
    alike = [entry for entry in catalogue.entries() if (entry.jobs, entry.machines) == size]
    if named := catalogue.find(instance.name):
        alike.insert(0, named)
    for entry in alike:
        if _fingerprint_of(entry.path) == content:
            return Member(instance.name, entry.family, *size, content, entry.lower, entry.upper)
    letters = re.match(r"[^\W\d_]+", instance.name)
    return Member(instance.name, letters[0].lower() if letters else "other", *size, content)


@cache
def _fingerprint_of(path: Path) -> str:
    return fingerprint(open_file(path).read().instance)


def _instances(source: str, warn: Warn, reader: SourceReader) -> list[tuple[str, Instance]]:
    # Unlike Path's methods, these answer False for a name that is too long to be a file's.
    is_file, is_folder = os.path.isfile(source), os.path.isdir(source)  # noqa: PTH112, PTH113
    if not is_file and catalogue.find(source):
        return SourceReader(warn).read(source)
    if is_folder:
        return _read_what_fits(source, _files_under(Path(source), warn), warn, reader)
    if is_file or not is_pattern(source):
        return reader.read(source)
    paths = sorted(map(Path, glob.glob(os.path.expanduser(source), recursive=True)))  # noqa: PTH111, PTH207
    entries = [each for each in catalogue.entries() if fnmatchcase(each.name, source.lower())]
    if entries:
        if any(path.is_file() for path in paths):
            warn(f"{source} is taken from the catalogue; for the files here, write './{source}'")
        return [found for entry in entries for found in SourceReader(warn).read(entry.path)]
    if not paths:
        raise InputError(f"{source!r} matches no file, and no name that `jsgui list` shows")
    files = [file for path in paths if not _in_a_study(path) for file in _files_under(path, warn)]
    return _read_what_fits(source, dict.fromkeys(files), warn, reader)


def _in_a_study(path: Path) -> bool:
    """A study's own output must not become its input when it resumes."""
    return any((folder / MANIFEST).is_file() for folder in (path, *path.parents[:2]))


def _files_under(path: Path, warn: Warn) -> Iterator[Path]:
    if path.is_file():
        yield path
        return
    for folder, folders, files in os.walk(path, onerror=lambda error: warn(f"skipped: {error}")):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        if MANIFEST in files:
            folders.clear()
            continue
        visible = (Path(folder, name) for name in sorted(files) if not name.startswith("."))
        yield from filter(Path.is_file, visible)


def _read_what_fits(
    source: str, files: Iterable[Path], warn: Warn, reader: SourceReader
) -> list[tuple[str, Instance]]:
    """Folders hold notes and solutions too, so a file that is no instance is only reported."""
    found = []
    for file in files:
        try:
            found += reader.read(file)
        except InputError as error:
            warn(f"skipped {error}")
    if not found:
        raise InputError(f"there is no instance in {source}")
    return found
