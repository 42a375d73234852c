"""Reads dictionaries keyed by job and machine, or by job and step, as in modelling scripts."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from jsgui.formats import limits, names, numbers
from jsgui.formats.advice import advised
from jsgui.formats.cells import clock, headings, records
from jsgui.formats.cells.headings import Role
from jsgui.formats.cells.literals import TupleKey
from jsgui.formats.context import DETAILS, Cell, Context
from jsgui.formats.errors import PlaceError, quoted, successes
from jsgui.formats.instances import precedence
from jsgui.formats.instances.assembly import Jobs, Operation
from jsgui.formats.instances.grouping import JobRows, positions
from jsgui.formats.instances.nested import job_lists
from jsgui.formats.instances.operation_names import with_own_names
from jsgui.formats.instances.precedence import Link, Reference

# The name that the literature, and GLPK's example, give to routes beside times by machine.
_ROUTES_BY_NAME = "sigma"
# Beyond this, the keys are jobs or instances, and no script's variables.
_MOST_KEYS = 200


class _Item(NamedTuple):
    """An item is a value under a job and a `second` key: a machine, a step, or "" in a list."""

    job: str
    second: str
    value: Any
    place: str


def times_key(value: dict[str, Any]) -> str | None:
    """Finds the key of the dictionary that holds the durations."""
    if len(value) > _MOST_KEYS:
        return None
    found = []
    for key, each in value.items():
        first = next(_items(each, key), None) if isinstance(each, dict) else None
        if first is None or headings.constraint(key):
            continue
        is_titled = headings.matrix_role(key) == Role.DURATION
        has_pairs = first.second and _is_pair(first.value) and not _is_routes(key)
        if has_pairs or _is_record(first.value):
            found.append((0, key))
        elif not _is_plain_time(first.value) or _is_routes(key):
            continue
        elif _routes_key(value, key) is not None or _is_shop_without_routes(value, key):
            found.append((1 if is_titled else 2, key))
    return min(found, key=lambda each: each[0])[1] if found else None


def read(value: dict[str, Any], key: str, context: Context) -> tuple[Jobs, list[str]]:
    items = _taken(value, key, context, "the times")
    routes_key = _routes_key(value, key)
    if routes_key is not None and _is_plain_time(items[0].value):
        routes = _taken(value, routes_key, context, "the machines")
        return _routed(items, routes, headings.squeezed(routes_key) == _ROUTES_BY_NAME, context)
    is_turned = _is_machine_first(value, items, context)
    if is_turned:
        context.in_effect.add("jobs-in-columns")
        context.took("the first part of each key", "the machine")
        items = _turned(items)
    operations = [_operation(each, context) for each in items]
    jobs = JobRows([Cell(each.job, each.place) for each in items], context)
    steps = [
        _field(each, Role.STEP, context) or Cell(op.name, each.place)
        for each, op in zip(items, operations, strict=True)
    ]
    links = _links(value, items, bool(is_turned), context)
    if is_stepped := any(step.text for step in steps):
        with precedence.naming_assemblies(links):
            jobs.follow_steps(steps, operations)
    if links:
        jobs.rows = precedence.in_linked_order(jobs.rows, links, context)
    elif not is_stepped:
        routes_taken = set(map(tuple, jobs.split([each.machine.text for each in operations])))
        flow = ", which makes it a flow shop" if len(routes_taken) == 1 < len(jobs.rows) else ""
        order = "each job visits its machines in the order that they are listed"
        note = f"it gives no routes, so {order}{flow}"
        if is_turned is None:
            note += f"; {quoted(items[0].job)} is taken as a job"
            words = ", and --format jobs-in-columns takes it as a machine"
            note = advised(note, words, "format", "jobs-in-columns")
        context.warn(note)
    return with_own_names(jobs.split(operations), jobs.names), jobs.names


def _is_machine_first(value: dict[str, Any], items: list[_Item], context: Context) -> bool | None:
    """Lists of the jobs and the machines tell, or their counts, or names such as M1; else None."""
    if not items[0].second:
        return False
    if way := context.chosen("jobs-in-rows", "jobs-in-columns"):
        return way == "jobs-in-columns"
    parts = [{each.job for each in items}, {each.second for each in items}]
    roles = [headings.role_of(text) for text in items[0][:2]]
    is_named_so = roles[0] == Role.MACHINE != roles[1] or roles[0] != Role.JOB == roles[1]
    if not _is_plain_time(items[0].value) and not _lacks_machine(items[0].value):
        return is_named_so

    def fit(jobs: set[str], machines: set[str]) -> tuple[int, int, int]:
        same = within = counted = 0
        for role, keys in ((Role.JOB, jobs), (Role.MACHINE, machines)):
            for key in records.keys_of_lists(value, str):
                if headings.plain_role(key) == role:
                    same += keys == set(value[key])
                    within += keys <= set(value[key])
            counted += records.declared_count(value, role) == len(keys)
        return within, same, counted

    straight, turned = fit(*parts), fit(*parts[::-1])
    if straight != turned:
        return turned > straight
    return is_named_so if {Role.JOB, Role.MACHINE} & set(roles) else None


def _lacks_machine(value: Any) -> bool:
    return isinstance(value, dict) and Role.MACHINE not in headings.roles_in(value)


def _items(value: Any, path: str) -> Iterator[_Item]:
    pairs = value.items() if isinstance(value, dict) else ((str(i), v) for i, v in enumerate(value))
    for key, inner in pairs:
        place = f"{path}[{key}]"
        if isinstance(key, TupleKey) and len(key.parts) == 3:
            yield _Item(key.parts[0], key.parts[1], [key.parts[2], inner], place)
        elif isinstance(key, TupleKey) and len(key.parts) == 2:
            yield _Item(key.parts[0], key.parts[1], inner, place)
        elif isinstance(inner, dict) and inner and not _is_record(inner):
            yield from (_Item(key, k, each, f"{place}[{k}]") for k, each in inner.items())
        elif isinstance(inner, list) and inner:
            yield from (_Item(key, "", each, f"{place}[{i}]") for i, each in enumerate(inner))
        else:
            yield _Item(key, "", None, place)


def _turned(items: list[_Item]) -> list[_Item]:
    return [each._replace(job=each.second, second=each.job) for each in items]


def _taken(value: dict[str, Any], key: str, context: Context, role: str) -> list[_Item]:
    data = value[key]
    items = list(_items(data, key))
    limits.OPERATIONS.check(len(items), key)
    context.take_keys(value, key)
    if key:
        context.took(f"key {quoted(key)}", role)
    for outer, inner in records.fields(data).items():
        context.take_keys(data, outer)
        if not isinstance(outer, TupleKey):
            context.take_keys(inner, *records.fields(inner))
    return items


def _is_record(value: Any) -> bool:
    keys = [key for key in records.text_keys(value) if headings.role_of(key) == Role.DURATION]
    # Among other single letters, "D" names a machine.
    is_lettered = bool(keys) and len(value) > 1 and all(len(key) == 1 for key in value)
    return not is_lettered and not all(map(names.split_number, keys))


def _is_pair(value: Any) -> bool:
    return isinstance(value, list) and len(value) == 2 and _is_plain_time(value[1])


def _is_plain_time(value: Any) -> bool:
    return isinstance(value, str) and clock.is_time(value)


def _is_routes(key: str) -> bool:
    return headings.matrix_role(key) == Role.MACHINE or headings.squeezed(key) == _ROUTES_BY_NAME


def _is_shop_without_routes(value: dict[str, Any], key: str) -> bool:
    """Distances and puzzles are keyed twice too, so something must speak of a shop."""
    items = list(_items(value[key], key))
    seconds = {each.second for each in items}
    if not all(seconds) or any(map(_is_field, seconds)):
        return False
    title = headings.squeezed(key)
    pairs = {(each.job, each.second) for each in items}
    for rows in map(_pairs_of_pairs, value.values()):
        if rows and {(rows[0][0], rows[0][1]), (rows[0][2], rows[0][3])} <= pairs:
            return True
    if len(title) > 2 and headings.matrix_role(key) == Role.DURATION:
        return True
    words = [text for text in (*value, *items[0][:2]) if len(text) > 1]
    is_spoken_of = bool({Role.JOB, Role.MACHINE} & headings.roles_in(words))
    is_named = not numbers.is_number(items[0].second) and not seconds & {job for job, _ in pairs}
    is_alone = is_named and len(value) == 1 and (len(title) > 1 or not key)
    return (is_spoken_of or is_alone) and 1 < len(seconds) < len(items)


def _is_field(text: str) -> bool:
    """Tells a record's field, such as "start" or "due", from a name such as "M1"."""
    is_word = len(text) > 1 and not names.split_number(text)
    return bool(headings.constraint(text) or (is_word and headings.role_of(text)))


def _routes_key(value: dict[str, Any], times: str) -> str | None:
    for key, each in value.items():
        # A flat list names the machines, and is no route of a job.
        holds_routes = records.is_nested(each) and each and not records.is_list_of(each, str)
        if key != times and _is_routes(key) and holds_routes:
            first = next(_items(each, key))
            is_links = "order" in headings.squeezed(key) and _pairs_of_pairs(each)
            if isinstance(first.value, str) and not (is_links or headings.constraint(first.second)):
                return key
    return None


def _field(item: _Item, role: Role, context: Context) -> Cell | None:
    for key in records.fields(item.value):
        if headings.role_of(key) == role:
            context.take_keys(item.value, key)
            return records.cell(item.value[key], records.child(item.place, key))
    return None


def _operation(item: _Item, context: Context) -> Operation:
    second = Cell(item.second, item.place)
    if isinstance(item.value, list):
        if len(item.value) != 2 or not isinstance(item.value[0], str):
            raise job_lists.no_pair(item.value, item.place)
        machine, time = (records.cell(each, item.place) for each in item.value)
        return Operation(machine, time, item.second)
    if not isinstance(item.value, dict):
        return Operation(second, records.cell(item.value, item.place))
    duration = _field(item, Role.DURATION, context) or Cell("", item.place)
    own = _field(item, Role.MACHINE, context)
    return Operation(own, duration, item.second) if own else Operation(second, duration)


def _pairs_of_pairs(value: Any) -> list[list[str]] | None:
    """Returns a list's links as (job, machine, job, machine), however they are bracketed."""
    if records.is_list_of(value, TupleKey):
        rows = [list(each.parts) for each in value]
    elif records.is_list_of(value, str):
        rows = records.in_rows(value, 4)
    elif records.is_list_of(value, list) and all(
        each and isinstance(each[0], list) for each in value
    ):
        rows = [records.scalar(each).split(", ") for each in value]
    else:
        return None
    return rows if all(len(row) == 4 for row in rows) else None


def _links(
    value: dict[str, Any], items: list[_Item], is_turned: bool, context: Context
) -> list[Link]:
    row_of = {(each.job, each.second): row for row, each in enumerate(items)}

    def in_order(first: str, second: str) -> tuple[str, str]:
        """A link names an operation as its key does, or else by its job first."""
        return (second, first) if is_turned and (second, first) in row_of else (first, second)

    links, references = [], []

    def find(job: str, second: str, place: str) -> int:
        if (row := row_of.get((job, second))) is None:
            raise PlaceError(place, f"there is no operation {quoted(f'{job}, {second}')}")
        return row

    for row, item in enumerate(items):
        for key, given in records.fields(item.value).items():
            if not (role := headings.link_role(key)):
                continue
            context.take_keys(item.value, key)
            is_pair = isinstance(given, list) and len(given) == 2 and isinstance(given[0], str)
            for each in [given] if is_pair else records.as_list(given):
                if isinstance(each, list) and len(each) == 2:
                    other = find(*in_order(str(each[0]), str(each[1])), item.place)
                    links.append(precedence.link(role, row, other, item.place))
                else:
                    references.append(Reference(role, row, Cell(records.scalar(each), item.place)))
    if references:
        codes = precedence.Codes([each.job for each in items], [each.second for each in items])
        named, strays = codes.links(references)
        for stray in strays:
            raise PlaceError(stray.place, f"there is no operation {quoted(stray.text)}")
        links += named
    for key, given in value.items():
        rows = [(*in_order(a, b), *in_order(c, d)) for a, b, c, d in _pairs_of_pairs(given) or []]
        is_titled = headings.link_role(key) or "order" in headings.squeezed(key)
        is_within_jobs = all((job, second) in row_of and job == to for job, second, to, _ in rows)
        if rows and (is_titled or is_within_jobs):
            context.take_keys(value, key)
            context.took(f"key {quoted(key)}", "the order of each job")
            links += [Link(find(a, b, key), find(c, d, key), key) for a, b, c, d in rows]
    return links


def _by_job(items: list[_Item]) -> dict[str, list[_Item]]:
    rows = positions(each.job for each in items)
    return {job: [items[row] for row in own] for job, own in rows.items()}


def _in_steps(items: list[_Item]) -> list[_Item] | None:
    """Sorts the items by their second keys, or returns None if these do not count."""
    order = names.series([each.second for each in items]) if items[0].second else range(len(items))
    if not order:
        return None
    return [items[row] for row in sorted(range(len(items)), key=order.__getitem__)]


def _routed(
    times: list[_Item], routes: list[_Item], is_by_machine: bool, context: Context
) -> tuple[Jobs, list[str]]:
    route_of = _by_job(routes)
    jobs = {each.job for each in times}
    if jobs != set(route_of) and {each.second for each in times} == set(route_of):
        times = _turned(times)
    times_of = _by_job(times)
    if set(times_of) != set(route_of) == set(map(str, range(len(times_of)))):
        # Routes in a list belong to the jobs in turn.
        keys = sorted(times_of, key=lambda text: numbers.whole(text) or 0)
        route_of = dict(zip(keys, route_of.values(), strict=True))
    for job in [*times_of, *route_of]:
        if job not in times_of or job not in route_of:
            place = (times_of.get(job) or route_of[job])[0].place
            lacking = "route" if job in times_of else "times"
            raise PlaceError(place, f"the job {quoted(job)} has no {lacking}")
    named = JobRows([Cell(job, own[0].place) for job, own in times_of.items()], context)
    if len(named.rows) < len(times_of):
        raise PlaceError(times[0].place, "two jobs have the same name")
    keys = [job for [job] in named.split(list(times_of))]

    def read_as(way: str) -> tuple[str, Jobs]:
        return way, [_job(route_of[job], times_of[job], way) for job in keys]

    is_named = not numbers.is_number(records.scalar(routes[0].value))
    is_by_machine |= bool(times[0].second) and (is_named or not routes[0].second)
    likelier_first = sorted(("times-by-step", "times-by-machine"), reverse=not is_by_machine)
    ways = dict(successes(read_as, likelier_first))
    way = context.chosen(*ways) or next(iter(ways))
    context.in_effect.add(way)
    other = next((each for each in ways if ways[each] != ways[way]), None)
    if other and way not in context.choices and not (is_named and way == "times-by-machine"):
        advice = f"; otherwise say --format {other}"
        context.warn(advised(f"it is read with {DETAILS[way]}", advice, "format", other))
    return ways[way], named.names


def _job(route: list[_Item], times: list[_Item], way: str) -> list[Operation]:
    route = _in_steps(route) or route
    machines = [records.cell(each.value, each.place) for each in route]
    if way == "times-by-step":
        has_same_keys = [each.second for each in times] == [each.second for each in route]
        own = _in_steps(times) or (times if has_same_keys else [])
        if len(own) != len(route):
            cause = f"the job has {len(route)} machines, but not a time for each of its steps"
            raise PlaceError(route[0].place, cause)
    else:
        first = int(all(cell.text != "0" for cell in machines))
        by_machine = {each.second or str(index): each for index, each in enumerate(times, first)}
        for cell in machines:
            if cell.text not in by_machine:
                raise PlaceError(cell.place, f"the job has no time on machine {quoted(cell.text)}")
        own = [by_machine[cell.text] for cell in machines]
        visited = {each.place for each in own}
        for each in times:
            if each.place not in visited and records.scalar(each.value) not in ("0", "", "-1"):
                raise PlaceError(each.place, "this time is for a machine that the job never visits")
    return [
        Operation(cell, records.cell(each.value, each.place))
        for cell, each in zip(machines, own, strict=True)
    ]
