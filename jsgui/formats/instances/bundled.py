"""Lists the instances of all the files in an archive."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from pathlib import PurePosixPath

from jsgui.formats import bundles, decoding, limits
from jsgui.formats.cells.choice import TableChoice
from jsgui.formats.context import Context, Entry, Undecided
from jsgui.formats.errors import listed, quoted, within
from jsgui.formats.instances import detection
from jsgui.formats.log import ReadingLog, Unused
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

_NOTES = re.compile(
    r"(read_?me|licen[cs]e|copying|credits)\b.*|.*\.(md|pdf|html?|png|bib|tex)", re.IGNORECASE
)


def entries(data: bytes, name: str, wanted: str | None, choice: TableChoice) -> list[Entry]:
    """Files that hold no instance are named in a warning, and not read."""
    files = bundles.files_in(data, name)
    found: list[tuple[str, Entry]] = []
    left: list[Unused] = []
    errors = []
    total = 0
    for member, content in files.items():
        path = PurePosixPath(member)
        if len(files) > 1 and _NOTES.fullmatch(path.name):
            left.append(Unused("file", quoted(member), harmless=True))
            continue
        try:
            with within(member):
                decoding.check_size(len(content))
                if bundles.is_bundle(content):
                    raise InputError("it is an archive within an archive; unpack the outer one")
                is_searched = total < limits.SEARCHED_BYTES
                total += bundles.unpacked_size(content)
                bundles.check_total(total)
                find = partial(detection.file_entries, content, path.stem, wanted, choice)
                if not is_searched:
                    found.append((member, _unopened(path.stem, find)))
                    continue
                own = find()
                if not found and len(files) > 1 and len(own) == 1:
                    _try(own[0], wanted)  # A list of bounds must not be the first instance.
        except InputError as error:
            bundles.check_total(total)
            errors.append(error)
            left.append(Unused("file", quoted(member)))
        else:
            found += [(member, entry) for entry in own]
    if not found:
        raise errors[0] if errors else InputError(f"it holds only {listed(list(files))}")
    uses = Counter(entry.name.casefold() for _, entry in found)
    return [
        entry._replace(
            name=entry.name if uses[entry.name.casefold()] == 1 else _by_path(member, entry),
            load=partial(_load, member, entry),
            inventory=partial(_unused, entry, left),
            member=member,
        )
        for member, entry in found
    ]


def _unopened(name: str, find: Callable[[], list[Entry]]) -> Entry:
    """Lists a file as one instance, and looks into it only when that is asked for."""

    @cache
    def only() -> Entry:
        entry, *others = find()
        if others:
            raise InputError("it holds several instances, and the archive is large; unpack it")
        return entry

    def load(context: Context) -> Instance:
        context.format, context.name = only().format, only().name
        return only().load(context)

    return Entry(name, "", load, inventory=lambda log: _unused(only(), [], log))


def _try(entry: Entry, wanted: str | None) -> None:
    with suppress(Undecided):
        entry.load(Context(entry.format, (wanted,) if wanted else ()))


def _by_path(member: str, entry: Entry) -> str:
    return member if entry.name == PurePosixPath(member).stem else f"{member}/{entry.name}"


def _load(member: str, entry: Entry, context: Context) -> Instance:
    context.name = entry.name  # not the longer one by which it may be listed
    context.took(f"file {quoted(member)}", "the instance")
    with within(member):
        return entry.load(context)


def _unused(entry: Entry, files: list[Unused], log: ReadingLog) -> Iterator[Unused]:
    yield from entry.inventory(log) if entry.inventory else ()
    yield from files
