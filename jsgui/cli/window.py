"""`jsgui [SOURCE]`: the window."""

from argparse import ArgumentParser, Namespace

from jsgui.app.system_check import check_system
from jsgui.cli.options import add_algorithm, add_source, read_source
from jsgui.problem.errors import InputError
from jsgui.solver.settings import Settings

SUMMARY = "Open a window to step through an exact job shop search."


def add_arguments(parser: ArgumentParser) -> None:
    add_source(parser, default="a small demonstration")
    add_algorithm(parser)
    parser.add_argument("--run", action="store_true", help="start the search at full speed")


def run(options: Namespace) -> int:
    if options.source is None and (options.instance, options.format) != (None, None):
        raise InputError("--instance and --format apply to a file, so name the file too")
    instance = None if options.source is None else read_source(options)
    check_system()
    # Importing Qt fails obscurely where the check does not pass.
    from jsgui.app.launch import show

    return show(instance, Settings(algorithm=options.algorithm), run=options.run)
