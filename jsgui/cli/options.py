"""Arguments that several commands share."""

from argparse import ArgumentParser

from jsgui.solver.settings import ALGORITHMS, DEFAULT_ALGORITHM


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


def add_algorithm(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--algorithm",
        choices=ALGORITHMS,
        default=DEFAULT_ALGORITHM,
        help="the search to run (default: %(default)s)",
    )
