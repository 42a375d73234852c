"""Reads a SOURCE that is a saved run."""

from argparse import Namespace

from jsgui.cli.options import print_warnings, reading_options
from jsgui.formats.run import SavedRun, is_run, read_run
from jsgui.problem.errors import InputError
from jsgui.solver.settings import Settings


def read_saved_run(options: Namespace, audited: bool = True) -> SavedRun | None:
    """Returns None if the source is not a run."""
    if options.source is None or not is_run(options.source):
        return None
    if given := reading_options(options):
        verb = "does" if len(given) == 1 else "do"
        raise InputError(f"{' and '.join(given)} {verb} not apply to a saved run")
    saved = read_run(options.source, audited)
    for name, default in vars(Settings()).items():
        own = getattr(saved.record.settings, name)
        if getattr(options, name, default) not in (default, own):
            print_warnings(options.source, [f"--{name} is ignored: this run has {own}"])
    return saved
