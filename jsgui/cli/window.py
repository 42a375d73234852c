"""`jsgui [SOURCE]`: the window."""

from argparse import ArgumentParser, Namespace

from jsgui.app.system_check import check_system
from jsgui.cli.options import add_algorithm, add_source
from jsgui.formats import read
from jsgui.problem.errors import InputError
from jsgui.solver.settings import Settings

SUMMARY = "Open a window to step through an exact job shop search."


def add_arguments(parser: ArgumentParser) -> None:
    add_source(parser, default="a small demonstration")
    add_algorithm(parser)
    parser.add_argument("--run", action="store_true", help="start the search at full speed")


def run(options: Namespace) -> int:
    if options.source is None and options.instance is not None:
        raise InputError("--instance picks from a file, so name the file too")
    instance = None if options.source is None else read(options.source, options.instance)
    check_system()
    # Importing Qt fails obscurely where the check does not pass.
    from jsgui.app.launch import show

    return show(instance, Settings(algorithm=options.algorithm), run=options.run)
