"""Reads a proof file, finds the instance that it is about, and checks it."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice, takewhile
from pathlib import Path
from typing import NamedTuple

from jsgui.formats import open_file
from jsgui.formats.errors import naming
from jsgui.formats.proof import exact_jobs, proof_lines
from jsgui.problem import catalogue
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.proof.checker import Invalid, Unreadable, check, check_schedule
from jsgui.state.proof import document
from jsgui.state.proof.walk import ProofWalk
from jsgui.state.proof.wording import claim


class OpenedProof(NamedTuple):
    instance: Instance
    walk: ProofWalk | None  # None if the proof holds, but is too long to show
    claim: str


def read_proof(path: Path, open_instance: Instance) -> OpenedProof:
    with naming(str(path)):
        try:
            instance = _instance_of(path, open_instance)
            lines = proof_lines(path)
            shown = list(islice(lines, document.MOST_LINES + 1))
            if len(shown) <= document.MOST_LINES:
                walk = ProofWalk(instance, shown)
                return OpenedProof(instance, walk, claim(walk.bound, walk.makespan))
            found = check(exact_jobs(instance), chain(shown, lines))
            return OpenedProof(instance, None, claim(*found))
        except Unreadable as error:
            raise InputError(str(error)) from None
        except Invalid as error:
            raise InputError(f"the proof does not hold for {instance.name}: {error}") from None


def _instance_of(path: Path, open_instance: Instance) -> Instance:
    """A proof holds no instance, so take the first that its schedule is feasible for."""
    rows = filter(None, (line.partition("#")[0].split() for line in proof_lines(path)))
    starts = list(takewhile(lambda words: words[0] == "starts", islice(rows, 1, None)))
    shape = [len(words) - 2 for words in starts]
    likely = [open_instance, *_namesakes(path)]
    alike = [each for each in likely if [len(job) for job in each.jobs] == shape]
    classics = (
        open_file(entry.name).read().instance
        for entry in filter(None, (catalogue.find(catalogue.DEMO), *catalogue.entries()))
        if shape == [entry.machines] * entry.jobs
    )
    for instance in chain(alike, classics):
        with suppress(Invalid):
            check_schedule(exact_jobs(instance), iter(starts))
            return instance
    if alike or not starts:  # the checker will name the line at fault
        return alike[-1] if alike else open_instance
    raise InputError(
        f"a proof holds no instance, and its schedule is not one of {open_instance.name}; "
        "open its instance first, and then the proof"
    )


def _namesakes(path: Path) -> Iterator[Instance]:
    """For shop.proof, these are the files such as shop.txt beside it, and a classic named shop."""
    stem = path.name.partition(".")[0]
    with suppress(OSError):
        beside = [each for each in path.parent.iterdir() if each.stem == stem and each != path]
        for source in *sorted(str(each) for each in beside if each.is_file()), stem:
            with suppress(InputError):
                yield open_file(source).read().instance
