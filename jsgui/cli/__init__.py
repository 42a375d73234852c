"""The command line. Each command is a module with `SUMMARY`, `add_arguments` and `run`."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from difflib import get_close_matches
from pathlib import Path
from types import ModuleType

from jsgui.cli import check, lesson, listing, render, solve, study, verify, window
from jsgui.cli.abbreviations import spelt_out
from jsgui.cli.messages import BAD_INPUT, INTERRUPTED, say
from jsgui.cli.streams import TolerantStream
from jsgui.problem.errors import NO_MEMORY, InputError
from jsgui.study.manifest import this_release

COMMANDS: dict[str, ModuleType] = {
    "solve": solve,
    "check": check,
    "verify": verify,
    "render": render,
    "study": study,
    "lesson": lesson,
    "list": listing,
}


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name that the terminal cannot show must not cost the user a result.
        sys.stdout.reconfigure(errors="backslashreplace")
    os.environ.pop("QT_API", None)  # Spyder's terminal names its own Qt there, for QtPy
    output = TolerantStream(sys.stdout)
    with redirect_stdout(output), redirect_stderr(TolerantStream(sys.stderr)):
        try:
            status = _status_of(list(sys.argv[1:] if arguments is None else arguments))
        finally:
            output.flush()
            if output.failure:
                say(f"cannot write to standard output: {output.failure}")
    return BAD_INPUT if output.failure else status


def _status_of(arguments: list[str]) -> int:
    try:
        return _run(arguments)
    except InputError as error:
        say(str(error))
    except MemoryError:
        say(NO_MEMORY)
    except KeyboardInterrupt:
        say("interrupted")
        return INTERRUPTED
    return BAD_INPUT


def _run(arguments: list[str]) -> int:
    if arguments and arguments[0].endswith(".lesson"):
        arguments.insert(0, "lesson")
    # The window has no command word, which argparse's subcommands cannot express.
    if arguments and arguments[0] in COMMANDS:
        name, *arguments = arguments
    else:
        _refuse_mistyped_command(arguments)
        name = "window"
    options = _parsed(name, spelt_out(name, arguments))
    return int(COMMANDS.get(name, window).run(options))


def _parsed(name: str, arguments: list[str]) -> argparse.Namespace:
    """Where SOURCE is optional, argparse must be told that options may stand between the files."""
    parser = parser_of(name)
    if name in ("window", "check") and "--" not in arguments:
        return parser.parse_intermixed_args(arguments)
    return parser.parse_args(arguments)


def parser_of(name: str) -> argparse.ArgumentParser:
    command = COMMANDS.get(name, window)
    parser = argparse.ArgumentParser(f"jsgui {name}", description=command.SUMMARY)
    if command is window:
        _describe_the_program(parser)
    command.add_arguments(parser)
    return parser


def _describe_the_program(parser: argparse.ArgumentParser) -> None:
    commands = "".join(f"\n  jsgui {name:8}{each.SUMMARY}" for name, each in COMMANDS.items())
    parser.prog = "jsgui"
    parser.epilog = f"other commands, each with its own --help:{commands}"
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    release = f"jsgui {this_release()}"
    parser.add_argument("--version", action="version", version=release, help="print the version")


def _refuse_mistyped_command(arguments: list[str]) -> None:
    if not arguments or not arguments[0].isalpha():
        return
    close = get_close_matches(arguments[0].lower(), COMMANDS, n=1, cutoff=0.7)
    if close and not Path(arguments[0]).exists():
        raise InputError(f"there is no command {arguments[0]!r}. Did you mean `jsgui {close[0]}`?")
