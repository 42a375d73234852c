"""Shortens names so that different names keep different labels."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache

from jsgui.problem.instance import Instance

LENGTHS = (80, 60, 48, 40, 35, 31, 27, 23, 20, 17, 14, 12, 10, 8, 7, 6, 5)  # in characters
WHOLE = 2**31  # a length that cuts no name


@lru_cache(128)
def short_names(names: tuple[str, ...], most: int) -> Mapping[str, str]:
    """Map each name to a label of at most `most` characters. A number is the last resort."""
    labels = _told_apart(list(dict.fromkeys(names)), most)
    uses = Counter(labels.values())
    for number, (name, label) in enumerate(labels.items(), 1):
        if uses[label] > 1 and label != name:
            labels[name] = f"{name[: max(most - 1 - len(str(number)), 0)]}#{number}"
    return labels


def short_operation_names(instance: Instance, operations: Sequence[int], most: int) -> list[str]:
    """Shorten the job's name and the step's name each on its own, so that both can be told."""
    jobs, steps = instance.job[list(operations)].tolist(), [*map(instance.name_in_job, operations)]
    names = [instance.job_names[job] for job in jobs]
    longest = max(map(len, names), default=0)
    if instance.operation_names is not None:
        room = max(most // 2, most - 1 - longest)
        steps = [
            step if len(step) <= room else short_names(instance.operation_names[job], room)[step]
            for job, step in zip(jobs, steps, strict=True)
        ]
    room = max(most - 1 - max(map(len, steps), default=0), 3)
    if longest > room:
        names = [*map(short_names(instance.job_names, room).__getitem__, names)]
    return [f"{name}.{step}" for name, step in zip(names, steps, strict=True)]


def fitting(
    labels_of_length: Callable[[int], list[str]], measure: Callable[[str], float], room: float
) -> list[str]:
    """Give the longest labels that all fit the room, or else the shortest."""
    for most in (WHOLE, *LENGTHS):
        labels = labels_of_length(most)
        if all(measure(label) <= room for label in labels):
            break
    return labels


def fitting_names(
    names: tuple[str, ...], shown: Iterable[int], measure: Callable[[str], float], room: float
) -> list[str]:
    """Label those of the names that are shown, unlike any of the others."""
    whole = [names[each] for each in shown]

    def labels_of_length(most: int) -> list[str]:
        if all(len(name) <= most for name in whole):
            return whole
        return [*map(short_names(names, most).__getitem__, whole)]

    return fitting(labels_of_length, measure, room)


def _told_apart(names: list[str], most: int) -> dict[str, str]:
    """Names lose their middles. Those that then look alike show where they differ instead."""
    labels = {name: _without_middle(name, most) for name in names}
    groups = defaultdict(list)
    for name, label in labels.items():
        groups[label].append(name)
    for alike in groups.values():
        if len(alike) > 1 and most > 2:
            labels |= _by_difference(alike, most)
    return labels


def _without_middle(name: str, most: int) -> str:
    front = (most - 1) // 2
    return name if len(name) <= most else f"{name[:front]}…{name[len(name) + front + 1 - most :]}"


def _by_difference(names: list[str], most: int) -> dict[str, str]:
    start = _common_start(names)
    end = _common_start([name[len(start) :][::-1] for name in names])[::-1]
    longest = max(map(len, names)) - len(start) - len(end)
    # The words that differ are shown whole if there is room.
    first, last = len(start.rpartition(" ")[2]), len(end.partition(" ")[0])
    if first + longest + last + 2 > most:
        first = last = 0
    cores = [name[len(start) - first : len(name) - len(end) + last] for name in names]
    tail = "…" if len(end) > last else ""
    room = most - 1 - len(tail)
    short = _told_apart(cores, room)
    head = start[: min(room - max(map(len, short.values())), len(start) - first)].rstrip()
    return {name: f"{head}…{short[core]}{tail}" for name, core in zip(names, cores, strict=True)}


def _common_start(names: list[str]) -> str:
    first, last = min(names), max(names)
    unequal = (at for at, (a, b) in enumerate(zip(first, last, strict=False)) if a != b)
    return first[: next(unequal, len(first))]
