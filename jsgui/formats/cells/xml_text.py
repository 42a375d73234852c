"""Refuses XML entities, which can unfold a few bytes into gigabytes or name other files."""

from contextlib import suppress
from xml.parsers import expat

from jsgui.problem.errors import InputError


class _RootReached(Exception):
    pass


def refuse_entities(data: bytes | str) -> None:
    """Reads as far as the root element, before which any entity must be declared."""

    def refuse(*_: object) -> None:
        raise InputError("it defines XML entities, which jsgui does not read")

    def stop(*_: object) -> None:
        raise _RootReached

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse
    parser.StartElementHandler = stop
    with suppress(_RootReached, expat.ExpatError):
        parser.Parse(data, True)
