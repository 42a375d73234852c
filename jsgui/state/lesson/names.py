"""Reads and writes the lists of operations and arcs that a lesson speaks of."""

import re
from collections.abc import Iterable
from itertools import pairwise

from jsgui.formats.errors import quoted
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.state.lesson.places import Spot
from jsgui.state.subject.claims import Arc

NOTHING = "nothing"


def items(text: str) -> list[str]:
    """Split a list at its commas, or a chain at its arrows."""
    return [name for chain in _chains(text) for name in chain]


def operations(spot: Spot, text: str) -> list[int]:
    """A job, a machine or a block of the selected node stands for all its operations."""
    return list(dict.fromkeys(each for name in items(text) for each in _group(spot, name)))


def operation(spot: Spot, text: str) -> int:
    if len(found := operations(spot, text)) != 1:
        raise InputError(f"{quoted(text)} is not a single operation")
    return found[0]


def arcs(spot: Spot, text: str) -> list[Arc]:
    found = [
        (operation(spot, source), operation(spot, target))
        for chain in _chains(text)
        for source, target in pairwise(chain)
    ]
    instance = spot.instance
    for source, target in found:
        in_job = target == source + 1 and instance.position[target] > 0
        if source == target or not (in_job or instance.machine[source] == instance.machine[target]):
            words = arc_words(instance, [(source, target)])
            raise InputError(f"{words} is no arc: it joins neither a job nor a machine")
    return found


def machine(spot: Spot, text: str) -> int:
    names = spot.instance.machine_names
    if text not in names:
        raise InputError(f"there is no machine {quoted(text)}; the first is {names[0]}")
    return names.index(text)


def operation_words(instance: Instance, chosen: Iterable[int], joint: str = ", ") -> str:
    return joint.join(map(instance.operation_name, chosen)) or NOTHING


def arc_words(instance: Instance, chosen: Iterable[Arc]) -> str:
    return ", ".join(operation_words(instance, arc, " → ") for arc in chosen) or NOTHING


def _chains(text: str) -> list[list[str]]:
    parts = [part for part in text.split(",") if part.strip() != NOTHING]
    return [[name.strip() for name in re.split("→|->", part)] for part in parts]


def _group(spot: Spot, name: str) -> list[int]:
    instance = spot.instance
    job_name, _, place = name.rpartition(".")
    if name in instance.job_names:
        return _job(instance, name)
    if name in instance.machine_names:
        return list(map(int, instance.on_machine[machine(spot, name)]))
    if job_name in instance.job_names:
        for each in _job(instance, job_name):
            if place == str(instance.position[each] + 1):
                return [each]
    for block in spot.record.blocks(spot.node) if spot.moment.has_schedule(spot.node) else ():
        if block.name == name:
            return list(block.operations)
    raise InputError(f"{quoted(name)} is no operation, job, machine or block here")


def _job(instance: Instance, name: str) -> list[int]:
    job = instance.job_names.index(name)
    return list(range(instance.job_start[job], instance.job_start[job + 1]))
