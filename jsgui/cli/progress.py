"""The progress line of a search."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

from jsgui.solver.result import Progress


@contextmanager
def status_line(name: str) -> Iterator[Callable[[str], None] | None]:
    """Yields a callback that redraws one line on standard error, or None if that is no terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    with tqdm(desc=name, bar_format="{desc}", leave=False, dynamic_ncols=True) as line:
        yield lambda text: line.set_description_str(f"{name}: {text}")


@contextmanager
def progress_line(name: str) -> Iterator[Callable[[Progress], None] | None]:
    with status_line(name) as say:
        yield (lambda progress: say(_describe(progress))) if say else None


def _describe(progress: Progress) -> str:
    best, bound = progress.makespan, progress.lower_bound
    parts = ["no schedule yet" if best is None else f"best {best}", f"bound {bound}"]
    if best:
        parts.append(f"gap {(best - bound) / best:.1%}")
    return ", ".join([*parts, f"{progress.expanded:,} expanded", f"{progress.seconds:.1f} s"])
