"""Writes the results of a long search, so that none is lost without a word."""

import signal
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from jsgui.cli.messages import BAD_INPUT, INTERRUPTED, say
from jsgui.formats.saving import check_writable
from jsgui.problem.errors import NO_MEMORY, InputError


class Output(NamedTuple):
    path: str
    write: Callable[[str], None]
    is_slow: bool = False  # so that the first Ctrl+C gives it up


def check_outputs(names: Sequence[str | None], inputs: Mapping[str, str | None]) -> None:
    """Says before the work why an output could not be written, or would overwrite an input."""
    outputs = [Path(name) for name in names if name is not None]
    for output in outputs:
        check_writable(output)
        for noun, source in inputs.items():
            if source and output.is_file() and Path(source).is_file() and output.samefile(source):
                raise InputError(f"that would overwrite the {noun} {source}; name another file")
    if len({output.resolve() for output in outputs}) < len(outputs):
        raise InputError("the schedule, the nodes, the run and the proof need a file each")


def check_suffix(name: str | None, *allowed: str) -> None:
    """A name without a suffix, such as that of a pipe, gets the first format."""
    if name is not None and (suffix := Path(name).suffix.casefold()) not in ("", *allowed):
        raise InputError(f"cannot write {name} as {suffix}; use {' or '.join(allowed)}")


def write_all(text: str, outputs: Sequence[Output]) -> int:
    """Prints the text, tries every output, names each that fails, and returns the exit status."""
    left, failed = list(outputs), []

    def write_next() -> None:
        try:
            left[0].write(left[0].path)
        except InputError as error:
            failed.append(left[0])
            say(str(error))
        except MemoryError:
            failed.append(left[0])
            say(f"cannot write {left[0].path}: {NO_MEMORY}")
        del left[0]

    try:
        with _first_interrupt_put_off():
            print(text, flush=True)
            while left and not left[0].is_slow:
                write_next()
        while left:
            write_next()
    except KeyboardInterrupt:
        if left:
            say(f"interrupted before writing {' and '.join(output.path for output in left)}")
            return INTERRUPTED
    return BAD_INPUT if failed else 0


@contextmanager
def _first_interrupt_put_off() -> Iterator[None]:
    """Raises a first Ctrl+C only at the end of the block, and a second one at once."""
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return

    def put_off(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        say("still saving; press Ctrl+C again to give up")

    signal.signal(signal.SIGINT, put_off)
    try:
        yield
    finally:
        was_pressed = signal.signal(signal.SIGINT, signal.default_int_handler) is not put_off
    if was_pressed:
        raise KeyboardInterrupt
