"""Reads and writes proofs: a schedule, and the lines that rule out all shorter than a bound."""

import os
import zlib
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import chain, islice, pairwise
from pathlib import Path

from jsgui.formats import bundles
from jsgui.formats.saving import save
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.proof.checker import SIGNATURE, VERSION, Jobs, Unreadable, read_lines

_GZIP = 16 + zlib.MAX_WBITS


def is_proof(path: Path) -> bool:
    """Tells a proof by its suffix, or else by its first words, also if it is packed."""
    if not os.path.isfile(path):  # noqa: PTH113
        return False
    if path.suffix.lower() == ".proof":
        return True
    try:
        rows = (line.partition("#")[0].split() for line in islice(proof_lines(path), 100))
        return next(filter(None, rows), [])[:2] == SIGNATURE.split()
    except (InputError, Unreadable):
        return False


def proof_lines(path: Path) -> Iterator[str]:
    """Reads plain or gzipped text line by line, or else the only file of a zip or a tar."""
    if path.suffix.lower() not in (".zip", ".tar", ".tgz") and ".tar" not in path.suffixes:
        return read_lines(path)
    _, content = bundles.sole_content(path, "proof")
    return iter(content.splitlines() if isinstance(content, str) else ())


def opening(schedule: Schedule, bound: int) -> list[str]:
    """Returns the lines before the first rule. `bound` is in ticks."""
    instance = schedule.instance
    starts = list(map(instance.time_text, schedule.start))
    jobs = enumerate(pairwise(instance.job_start.tolist()), 1)
    return [
        f"{SIGNATURE} {VERSION}",
        *(f"starts J{job} {' '.join(starts[first:end])}" for job, (first, end) in jobs),
        f"bound {instance.time_text(bound)}",
    ]


def write_proof(
    schedule: Schedule, bound: int, refutation: Iterable[bytes], destination: str | os.PathLike[str]
) -> None:
    parts: Iterable[bytes] = chain(
        ["\n".join([*opening(schedule, bound), ""]).encode()], refutation
    )
    if Path(destination).suffix.lower() == ".gz":
        parts = _gzipped(parts)
    save(destination, b"".join(parts))


def exact_jobs(instance: Instance) -> Jobs:
    """Returns the jobs with exact durations, as the checker takes them."""
    durations = [
        Decimal(instance.time_text(ticks)) if instance.decimals else ticks
        for ticks in instance.duration.tolist()
    ]
    pairs = list(zip(instance.machine.tolist(), durations, strict=True))
    return [pairs[first:end] for first, end in pairwise(instance.job_start.tolist())]


def _gzipped(parts: Iterable[bytes]) -> Iterator[bytes]:
    packer = zlib.compressobj(wbits=_GZIP)
    yield from map(packer.compress, parts)
    yield packer.flush()
