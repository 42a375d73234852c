"""Reads LiSA's XML. Its matrices have a column a machine, and `machine_order` holds ranks."""

import re
from functools import partial
from typing import Any
from xml.etree import ElementTree

from jsgui.formats import limits, numbers
from jsgui.formats.cells import leftovers
from jsgui.formats.cells.xml_text import refuse_entities
from jsgui.formats.context import Cell, Context, Entry
from jsgui.formats.errors import (
    LineError,
    PlaceError,
    listed_quotes,
    quoted,
)
from jsgui.formats.instances.assembly import Machines, Operation, assemble
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

_ROW = re.compile(r"\{([^{}]*+)\}")
_MATRICES = ("processing_times", "machine_order", "operation_set")


def entries(text: str, name: str) -> list[Entry]:
    elements = _parse(text)
    if "processing_times" not in elements:
        found = listed_quotes(elements)
        raise InputError(f"it is XML, but not LiSA's: it has no 'processing_times', only {found}")
    inventory = partial(leftovers.of_keys, elements)
    return [Entry(name, "lisa", partial(_read, elements), inventory=inventory)]


def _parse(text: str) -> dict[str, Any]:
    """Returns each tag's words, or else its attributes."""
    limits.XML_TAGS.check(text.count("<"))
    limits.CELLS.check(len(text) // 8)
    refuse_entities(text := text.strip())
    try:
        root = ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        cause = f"it is not valid XML: {str(error).partition(':')[0]}"
        raise LineError(error.position[0], cause) from None
    found: dict[str, Any] = {}
    for element in root.iter():
        tag = element.tag.rpartition("}")[2]
        words = re.sub("[{}]", " ", element.text or "").split()
        value: Any = words or dict(element.attrib)
        if tag in _MATRICES:
            value = [row.split() for row in _ROW.findall(element.text or "")]
            if tag in found:
                raise InputError(f"it has {quoted(tag)} twice; give each instance its own file")
        if value and element is not root:
            found[tag] = value
    return found or {root.tag.rpartition("}")[2]: {}}


def _read(elements: dict[str, Any], context: Context) -> Instance:
    shop = _attribute(elements, "alpha", "env", context)
    if shop not in (None, "J", "F"):
        kind = (
            "an open shop, whose jobs have no routes" if shop == "O" else f"of type {quoted(shop)}"
        )
        cause = f"the shop is {kind}; jsgui needs a job shop (J) or a flow shop (F)"
        raise PlaceError("alpha", cause)
    if (goal := _attribute(elements, "gamma", "objective", context)) not in (None, "Cmax"):
        context.warn(f"its objective is {quoted(goal)}, but jsgui minimises the makespan")
    times, ranks, present = matrices = [_matrix(elements, tag, context) for tag in _MATRICES]
    if not ranks and shop != "F":
        raise InputError("it has no 'machine_order', so its jobs have no routes")
    declared = [_attribute(elements, "values", key, context) for key in "nm"]
    job_count = numbers.whole(declared[0] or "") or len(times)
    machine_count = numbers.whole(declared[1] or "") or len(times[0])
    limits.OPERATIONS.check(job_count * machine_count // 8)
    for tag, matrix in zip(_MATRICES, matrices, strict=True):
        if matrix and (len(matrix) != job_count or set(map(len, matrix)) != {machine_count}):
            raise PlaceError(tag, f"expected {job_count} rows of {machine_count} numbers")
    jobs = []
    for job, row in enumerate(times):
        used = [m for m in range(machine_count) if not present or present[job][m].text != "0"]
        if ranks:
            used = _by_rank(used, ranks[job], row)
        jobs.append([Operation(Cell(str(m), row[m].place), row[m]) for m in used])
    context.in_effect.add("times-by-machine")
    return assemble(context, jobs, Machines(machine_count, numbered=True))


def _attribute(elements: dict[str, Any], tag: str, key: str, context: Context) -> str | None:
    attributes = elements.get(tag)
    if not isinstance(attributes, dict):
        return None
    context.take_keys(elements, tag)
    context.take_keys(attributes, key)
    return attributes.get(key)


def _matrix(elements: dict[str, Any], tag: str, context: Context) -> list[list[Cell]]:
    if tag in elements:
        context.take_keys(elements, tag)
        context.took(quoted(tag), "a row for each job and a column for each machine")
    return [
        [
            Cell(numbers.float_text(word), f"{tag}, row {job}, column {m}")
            for m, word in enumerate(row, 1)
        ]
        for job, row in enumerate(elements.get(tag, ()), 1)
    ]


def _by_rank(machines: list[int], ranks: list[Cell], times: list[Cell]) -> list[int]:
    by_rank: dict[int, int] = {}
    for machine in machines:
        cell = ranks[machine]
        rank = numbers.whole(cell.text)
        if rank == 0 and times[machine].text == "0":
            continue
        if rank is None:
            raise PlaceError(cell.place, f"{quoted(cell.text)} is not a rank (1, 2, 3, ...)")
        if by_rank.setdefault(rank, machine) != machine:
            raise PlaceError(cell.place, f"two of the job's operations have rank {rank}")
    return [by_rank[rank] for rank in sorted(by_rank)]
