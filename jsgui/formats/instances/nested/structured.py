"""Finds the instances in nested lists and dictionaries, from JSON, Python or MiniZinc."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from jsgui.formats import numbers
from jsgui.formats.advice import advised
from jsgui.formats.cells import headings, leftovers, records
from jsgui.formats.cells.choice import TableChoice
from jsgui.formats.cells.headings import Role
from jsgui.formats.cells.literals import TupleKey
from jsgui.formats.cells.records import child, declared_count, scalar
from jsgui.formats.context import Context, Entry
from jsgui.formats.errors import NEWER_FILE, InapplicableError, PlaceError, counted, listed, quoted
from jsgui.formats.instances import flow_shop, matrices
from jsgui.formats.instances.assembly import Jobs, Machines, assemble
from jsgui.formats.instances.nested import job_lists, keyed, tuple_sets
from jsgui.formats.instances.tables import table
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance

VERSION = 1


class _Found(NamedTuple):
    """Says where an instance was found. `around` holds the outer keys that lead to none."""

    value: dict[str, Any]
    path: str
    name: str
    around: tuple[dict[str, Any], ...] = ()
    is_keyed: bool = False


def entries(
    value: Any, name: str, format_name: str, choice: TableChoice, *, as_flow_shop: bool = False
) -> list[Entry]:
    def entry(name: str, load: Callable[[Context], Instance], scope: Any) -> Entry:
        return Entry(name, format_name, load, inventory=partial(leftovers.of_keys, scope))

    records.name_objects(value)
    whole = records.as_dict(value)
    if as_flow_shop or (_is_sized_times(whole) and not choice.is_of_columns):
        return [entry(name, partial(_as_flow_shop, whole), whole)]
    if choice.is_of_columns:
        return [entry(name, partial(_by_choice, whole, choice), whole)]
    if found := list(_instances(value, "", name)):
        return [
            entry(each.name, partial(_read, each), [each.value, *each.around]) for each in found
        ]
    if load := tuple_sets.reader(records.fields(value)):
        return [entry(name, load, value)]
    records.refuse_choices(value)
    keys = f"; its keys are {listed(list(value))}" if records.fields(value) else ""
    cause = (
        "it holds no list of jobs, no list of operations, and no pair of "
        f"a machine matrix and a duration matrix{keys}"
    )
    if _time_matrices(whole):
        cause = advised(cause, "; for times alone, say --format flow-shop", "format", "flow-shop")
    raise PlaceError("", cause)


def check_version(value: Any) -> None:
    if _is_own(value) and (numbers.whole(scalar(value.get("version"))) or 0) > VERSION:
        raise InputError(NEWER_FILE)


def _is_own(value: Any) -> bool:
    return scalar(records.fields(value).get("format")).startswith("jsgui-")


def _instances(value: Any, path: str, name: str) -> Iterator[_Found]:
    check_version(value)
    if isinstance(value, dict):
        given = [value[key] for key in _name_keys(value)]
        name = next((each for each in given if each.strip()), name)
        name = name if value.get("format") == "jsgui-instance" else name.strip()
        if _is_keyed(value):
            yield _Found(value, path, name, is_keyed=True)
        elif _matrix_keys(value) or records.is_columns(value):
            yield _Found(value, path, name)
        elif job_lists.is_jobs(value):
            yield _Found({"": value}, path, name)
        elif keys := _job_keys(value):
            others = {each: item for each, item in value.items() if each not in keys}
            for key in keys:
                yield _Found({key: value[key], **others}, path, name if len(keys) == 1 else key)
        else:
            yield from _further_in(value, path, name)
    elif job_lists.is_jobs(value) or records.is_records(value):
        yield _Found({"": value}, path, name)
    elif isinstance(value, list):
        for number, (place, item) in enumerate(records.indexed(value, path), 1):
            if records.is_nested(item):
                yield from _instances(item, place, f"{name}-{number}")


def _further_in(value: dict[str, Any], path: str, name: str) -> list[_Found]:
    nested = [key for key, item in value.items() if isinstance(item, list | dict)]
    inner = {
        key: list(_instances(value[key], child(path, key), key if len(nested) > 1 else name))
        for key in nested
    }
    found = [each for own in inner.values() for each in own]
    if all(each.is_keyed for each in found):
        # The outermost dictionary that fits has the routes beside the times.
        whole = value if keyed.times_key(value) is not None else {"": value}
        is_one = len(found) < 2 or all(list(each.value) == [""] for each in found)
        if is_one and keyed.times_key(whole) is not None and (whole is value or not path):
            return [_Found(whole, path, name, is_keyed=True)]
    named = _name_keys(value)
    rest = {key: item for key, item in value.items() if not inner.get(key) and key not in named}
    return [each._replace(around=(*each.around, rest)) for each in found]


def _name_keys(value: dict[str, Any]) -> list[str]:
    keys = records.text_keys(value)
    return [key for key in keys if key.strip().casefold() in ("name", "instance")]


def _is_keyed(value: dict[str, Any]) -> bool:
    """Beside keyed times, routes and lists of pairs give the order, and are no list of jobs."""
    key = keyed.times_key(value)
    if key is None or _matrix_keys(value):
        return False
    if any("job" in each.casefold() for each in _job_keys(value)):
        return False
    is_titled = headings.matrix_role(key) == Role.DURATION
    return is_titled or isinstance(next(iter(value[key])), TupleKey)


def _job_keys(value: dict[str, Any]) -> list[str]:
    keys = [key for key in value if not headings.constraint(key)]
    return [
        key
        for key in keys
        if job_lists.is_jobs(value[key], titled=headings.role_of(key) == Role.JOB)
        or records.is_records(value[key])
    ]


def _matrix_keys(value: dict[str, Any]) -> list[str]:
    """Returns the keys of the two matrices; the machines' first, if the keys tell."""
    keys = records.keys_of_lists(value, list)
    machines = [key for key in keys if headings.matrix_role(key) == Role.MACHINE]
    times = [key for key in keys if headings.matrix_role(key) == Role.DURATION]
    if len(machines) == len(times) == 1:
        return machines + times
    if len(keys) != 2 or not all(isinstance(each, str) for key in keys for each in value[key][0]):
        return []
    if any(job_lists.is_jobs(value[key]) for key in keys) or 2 in (len(machines), len(times)):
        return []
    if not machines and not times and all(len(row) == 2 for key in keys for row in value[key]):
        return []  # Two named jobs.
    return keys[::-1] if keys[1] in machines or keys[0] in times else keys


def _read(found: _Found, context: Context) -> Instance:
    value, path = found.value, found.path
    exact = value.get("format") == "jsgui-instance"
    _take_heading_keys(value, context)
    machine_names = _names(value, Role.MACHINE, context)
    known = Machines(declared_count(value, Role.MACHINE), names=machine_names, numbered=exact)
    job_names = _names(value, Role.JOB, context)
    key, data = next(iter(value.items()))
    jobs: Jobs = []
    if found.is_keyed:
        jobs, job_names = keyed.read(value, keyed.times_key(value) or "", context)
        instance = assemble(context, jobs, known, job_names)
    elif keys := _matrix_keys(value):
        jobs = _of_matrices(value, keys, path, context)
        instance = assemble(context, jobs, known, job_names)
    elif records.is_columns(value):
        instance = table.read(records.sheet_of_columns(value, path, context), context, known)
    elif records.is_records(data):
        context.take_keys(value, key)
        instance = table.read(records.sheet_of(data, child(path, key)), context, known)
    else:
        context.take_keys(value, key)
        context.took(f"key {quoted(key)}" if key else "each item", "the jobs" if key else "a job")
        jobs, labels = job_lists.read(data, child(path, key), context, exact=exact)
        instance = assemble(context, jobs, known, labels or job_names)
    declared = declared_count(value, Role.JOB)
    if declared not in (None, instance.job_count, len(jobs) or None):
        cause = f"it declares {counted(declared or 0, 'job')}, but holds {instance.job_count}"
        raise PlaceError(path, cause)
    return instance


def _take_heading_keys(value: dict[str, Any], context: Context) -> None:
    """Takes the keys that name the instance, or give its size."""
    own = ("format", "version") if _is_own(value) else ()
    counts = (key for role in (Role.JOB, Role.MACHINE) for key in records.count_keys(value, role))
    context.take_keys(value, *own, *counts, *_name_keys(value))


def _of_matrices(value: dict[str, Any], keys: list[str], path: str, context: Context) -> Jobs:
    context.take_keys(value, *keys)
    first, second = (_matrix(value[key], child(path, key)) for key in keys)
    if not any(map(headings.matrix_role, keys)):
        machines, second = matrices.told_apart(first, second, context)
        keys, first = keys if machines is first else keys[::-1], machines
    else:
        in_file = sorted(keys, key=list(value).index)
        context.in_effect.add("machines-first" if in_file == keys else "times-first")
        if not all(map(headings.matrix_role, keys)):
            context.warn(f"{keys[0]!r} is taken as the machines, and {keys[1]!r} as the times")
    for key, role in zip(keys, ("the machines", "the times"), strict=True):
        context.took(f"key {quoted(key)}", role)
    context.note_unit(headings.time_unit(keys[1]))
    is_by_step = keys[1] == "duration_matrix"  # JobShopLib's
    if context.format == "minizinc":
        # Its handbook and its benchmarks order the times by step, under these names.
        is_by_step = keys == ["mc", "d"] or bool(re.search("task|step", keys[1].casefold()))
    return matrices.jobs_of(first, second, context, is_by_step=is_by_step)


def _time_matrices(value: dict[str, Any]) -> list[str]:
    return [
        key
        for key in records.keys_of_lists(value, list)
        if all(row and isinstance(row[0], str) for row in value[key])
        if headings.matrix_role(key) != Role.MACHINE
    ]


def _is_sized_times(value: dict[str, Any]) -> bool:
    """Tells whether a size and a matrix of times of that size are all that there is."""
    size = {declared_count(value, Role.JOB), declared_count(value, Role.MACHINE)}
    nested = [key for key, item in value.items() if isinstance(item, list | dict)]
    if len(nested) != 1 or nested != _time_matrices(value):
        return False
    rows = value[nested[0]]
    return headings.matrix_role(nested[0]) == Role.DURATION and size == {len(rows), len(rows[0])}


def _as_flow_shop(value: dict[str, Any], context: Context) -> Instance:
    keys = _time_matrices(value)
    if not keys:
        raise InapplicableError("flow-shop", "it holds no matrix of times, which a flow shop needs")
    key = min(keys, key=lambda each: headings.matrix_role(each) != Role.DURATION)
    _take_heading_keys(value, context)
    context.take_keys(value, key)
    context.took(f"key {quoted(key)}" if key else "the matrix", "the times")
    size = declared_count(value, Role.JOB), declared_count(value, Role.MACHINE)
    matrix = _matrix(value[key], key)
    lengths = {headings.plain_role(each): len(value[each]) for each in records.flat_keys(value)}
    by_lists = lengths.get(Role.JOB), lengths.get(Role.MACHINE)
    if size == (None, None) and flow_shop.fitting_ways(matrix, by_lists):
        size = by_lists
    times = flow_shop.by_job(matrix, size, context, "jobs-in-rows")
    return flow_shop.read(times, context)


def _by_choice(value: dict[str, Any], choice: TableChoice, context: Context) -> Instance:
    """Reads the list of records that has the most of the chosen keys."""
    keys = [key for key, item in value.items() if records.is_list_of(item, dict)]
    sheets = {key: records.sheet_of(value[key], key) for key in keys}
    if not sheets:
        choice.refuse_columns("no table and no flat list of records")
    key = max(sheets, key=lambda each: choice.headings_in(sheets[each].rows[0]))
    _take_heading_keys(value, context)
    context.take_keys(value, key)
    sheet, _, given = choice.applied_to(sheets[key])
    return table.read(sheet, context, given=given)


def _matrix(rows: list[list[Any]], path: str) -> matrices.Matrix:
    records.check_size(rows)
    return [records.cells(row, place) for place, row in records.indexed(rows, path)]


def _names(value: dict[str, Any], role: Role, context: Context) -> list[str] | None:
    if records.is_columns(value):
        return None
    for key, items in value.items():
        if headings.role_of(key) != role or not isinstance(items, list):
            continue
        if role == Role.MACHINE and all(isinstance(item, dict) for item in items):
            labels = [scalar(item.get("name")) for item in items]
            ids = [scalar(item.get("id")) for item in items]
            in_order = numbers.counts_up([numbers.whole(each) for each in ids])
            if all(labels) and (in_order or not any(ids)):
                context.take_keys(value, key)
                for item in items:
                    context.take_keys(item, "name", "id")
                return labels
        elif items and all(type(item) is str for item in items):
            context.take_keys(value, key)
            is_numbers = all(map(numbers.is_number, items))
            return None if is_numbers and value.get("format") != "jsgui-instance" else items
    return None
