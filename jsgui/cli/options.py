"""Arguments that several commands share."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable

from jsgui.formats.context import FORMATS
from jsgui.formats.dispatch import read_one
from jsgui.problem.instance import Instance
from jsgui.solver.settings import ALGORITHMS, DEFAULT_ALGORITHM, INFERENCE_LEVELS, Settings


def add_source(parser: ArgumentParser, *, default: str | None = None) -> None:
    parser.add_argument(
        "source",
        metavar="SOURCE",
        nargs="?" if default else None,
        help="an instance file, or a name from `jsgui list`"
        + (f" (default: {default})" if default else ""),
    )
    parser.add_argument(
        "--instance",
        metavar="NAME_OR_NUMBER",
        help="which of a file's instances to take; numbers count from 1",
    )
    parser.add_argument(
        "--format",
        help=f"settle a file that can be read in two ways: {', '.join(FORMATS)}, "
        "or what the error suggests",
    )


def read_source(options: Namespace) -> Instance:
    """The instance that the arguments of `add_source` name. Warnings go to standard error."""
    reading = read_one(options.source, options.instance, options.format)
    print_warnings(options.source, reading.warnings)
    return reading.instance


def print_warnings(origin: str, warnings: Iterable[str]) -> None:
    for text in warnings:
        print(f"jsgui: warning: {origin}: {text}", file=sys.stderr)


def add_algorithm(parser: ArgumentParser, default: str = DEFAULT_ALGORITHM) -> None:
    parser.add_argument(
        "--algorithm",
        choices=ALGORITHMS,
        default=default,
        help="the search to run (default: %(default)s)",
    )


def add_inference(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--inference",
        choices=INFERENCE_LEVELS,
        default=Settings().inference,
        help="how much is deduced at each node (default: %(default)s)",
    )


def add_seed(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--seed", type=int, default=0, metavar="N", help="of hybrid's tabu search (default: 0)"
    )
