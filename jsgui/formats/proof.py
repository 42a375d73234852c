"""Writes proof files: a schedule, and the lines that rule out every one shorter than a bound."""

import os
import zlib
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import chain, pairwise
from pathlib import Path

from jsgui.formats.saving import save
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.proof.checker import SIGNATURE, VERSION, Jobs

_GZIP = 16 + zlib.MAX_WBITS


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
