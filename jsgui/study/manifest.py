"""What a study is to do: its settings and its instances, as kept in `study.json`."""

import hashlib
import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from jsgui.formats.errors import listed
from jsgui.formats.saving import save
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.solver.settings import Settings
from jsgui.solver.threads import thread_count

FORMAT = "jsgui-study"
VERSION = 2  # Version 2 adds the threads. A study with one thread is still written as 1.
# An algorithm's revision rises whenever its results change. Those not named here are at 1.
REVISIONS = {"hybrid": 2}


@dataclass(frozen=True)
class Plan:
    """The settings of every run. `time_limit` is in seconds; `node_limit` counts expanded nodes."""

    algorithms: tuple[str, ...]
    inference: str = "full"
    time_limit: float | None = None
    node_limit: int | None = None
    seed: int = 0
    threads: int = 1  # for each run of the hybrid

    def settings(self, algorithm: str) -> Settings:
        return Settings(algorithm, self.inference, self.seed)

    def check(self) -> None:
        if not self.algorithms:
            raise InputError("name at least one algorithm")
        for algorithm in self.algorithms:
            Settings(algorithm, self.inference)
        if self.time_limit is not None and not 0 < self.time_limit < math.inf:
            raise InputError(f"the time limit must be above 0 and finite, not {self.time_limit:g}")
        if self.seed < 0:
            raise InputError(f"the seed must be 0 or more, not {self.seed}")
        if self.node_limit is not None and self.node_limit < 1:
            raise InputError(f"the node limit must be 1 or more, not {self.node_limit}")
        thread_count(self.threads)


@dataclass(frozen=True)
class Member:
    """An instance of a study. Its name is unique there; the known bounds are the catalogue's."""

    name: str
    family: str
    jobs: int
    machines: int
    fingerprint: str
    known_lower: int | None = None
    known_best: int | None = None


@dataclass(frozen=True)
class Manifest:
    plan: Plan
    members: tuple[Member, ...]
    release: str  # of the jsgui that began the study
    revisions: Mapping[str, frozenset[int]]  # for each algorithm, those that have made its runs


def fingerprint(instance: Instance) -> str:
    """Instances that pose the same problem have the same fingerprint, whatever their names."""
    arrays = instance.job_start, instance.machine, instance.duration
    content = [instance.decimals, *(array.tolist() for array in arrays)]
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


def this_release() -> str:
    try:
        return version("jsgui")
    except PackageNotFoundError:
        return "unknown"


def write_manifest(path: Path, manifest: Manifest) -> None:
    settings = asdict(manifest.plan)
    if manifest.plan.threads == 1:
        del settings["threads"]
    content = {
        "format": FORMAT,
        "version": VERSION if "threads" in settings else 1,
        "jsgui": manifest.release,
        "revisions": {name: sorted(each) for name, each in manifest.revisions.items()},
        "settings": settings,
        "instances": [asdict(member) for member in manifest.members],
    }
    save(path, f"{json.dumps(content, indent=2)}\n".encode())


def read_manifest(path: Path) -> Manifest:
    try:
        content = json.loads(path.read_bytes())
        if content["format"] != FORMAT:
            raise ValueError
        if content["version"] <= VERSION:
            return _manifest_of(content)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path} is damaged, or is not a study's manifest") from None
    raise InputError(f"{path} was written by a later jsgui; upgrade to open it")


def _manifest_of(content: dict) -> Manifest:
    settings = content["settings"]
    plan = Plan(**{**settings, "algorithms": tuple(settings["algorithms"])})
    members = tuple(Member(**each) for each in content["instances"])
    texts = [*plan.algorithms, *(text for each in members for text in (each.name, each.family))]
    numbers = [plan.time_limit, plan.node_limit, *(each.known_best for each in members)]
    if not all(isinstance(text, str) for text in texts):
        raise TypeError
    if not all(isinstance(number, int | float | None) for number in numbers):
        raise TypeError
    if not isinstance(plan.threads, int):
        raise TypeError
    # Two releases called 0.1.0 stored no revisions. Only the second had threads, and hybrid's 2.
    stored = dict(content.get("revisions", {"hybrid": [2 if plan.threads > 1 else 1]}))
    revisions = {name: frozenset(map(int, stored.get(name, [1]))) for name in plan.algorithms}
    return Manifest(plan, members, str(content["jsgui"]), revisions)


def differences(stored: Manifest, wanted: Manifest) -> Iterator[str]:
    """Yields what makes `wanted` another study. The order of its lists does not matter."""
    now = _options(wanted.plan)
    for option, value in _options(stored.plan).items():
        if value != now[option]:
            yield f"its {option} is {value}, not {now[option]}"
    old, new = (
        {member.name: member.fingerprint for member in each.members} for each in (stored, wanted)
    )
    for words, names in (
        ("it also has", [name for name in old if name not in new]),
        ("it does not have", [name for name in new if name not in old]),
        ("it has other data for", [name for name in new if old.get(name, new[name]) != new[name]]),
    ):
        if names:
            yield f"{words} {listed(names)}"


def _options(plan: Plan) -> dict[str, object]:
    values = {**asdict(plan), "algorithms": ",".join(sorted(plan.algorithms))}
    return {
        f"--{name.replace('_', '-')}": "unset" if value is None else value
        for name, value in values.items()
    }
