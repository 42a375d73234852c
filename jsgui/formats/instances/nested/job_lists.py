"""Reads a list or dictionary of jobs, each holding its operations as pairs or as records."""

import re
from typing import Any

from jsgui.formats import names, numbers
from jsgui.formats.cells import headings, records
from jsgui.formats.cells.headings import Role
from jsgui.formats.cells.literals import TupleKey
from jsgui.formats.context import Cell, Context
from jsgui.formats.errors import FlexibleError, PlaceError, quoted
from jsgui.formats.instances import matrices, precedence
from jsgui.formats.instances.assembly import Jobs, Operation, is_routing, swapped
from jsgui.formats.instances.grouping import in_step_order
from jsgui.formats.instances.operation_names import with_own_names
from jsgui.formats.instances.rows import standard

_CODES = ("id", "code", "name")


def is_jobs(value: Any, *, titled: bool = False) -> bool:
    """Judges by the first job. Under the title "jobs", a row of bare numbers is pairs too."""
    if not value or not isinstance(value, list | dict):
        return False
    if isinstance(value, dict):
        is_container = any(
            isinstance(key, TupleKey)
            or headings.squeezed(key) in ("jobs", "jobsdata", "data", "operations")
            or headings.constraint(key)
            or (len(key) > 1 and headings.matrix_role(key) and not names.split_number(key))
            for key in value
        )
        if is_container or not all(map(records.is_nested, value.values())):
            return False
    jobs = value.values() if isinstance(value, dict) else value
    first = next((job for job in jobs if not _is_empty(job)), None)
    if _parallel_lists(first):
        return not _lists_jobs(first)
    steps = _steps(first)
    if not steps:
        return False
    step = steps[0]
    if isinstance(step, dict):
        roles = headings.roles_in(step)
        is_operation = isinstance(first, dict) or isinstance(value, list)
        is_flexible = records.choices_key(step, is_operation=is_operation) is not None
        return is_flexible or ({Role.MACHINE, Role.DURATION} <= roles and not _holds_table(first))
    if isinstance(step, list):
        is_choice = bool(step) and isinstance(step[0], list) and isinstance(value, list)
        return is_choice or (len(step) > 1 and not records.nested_in(step))
    return titled and len(steps) > 1


def read(value: Any, path: str, context: Context, *, exact: bool) -> tuple[Jobs, list[str] | None]:
    """Returns the jobs, and their names if they have any."""
    if isinstance(value, dict):
        items = [(key, records.child(path, key), job) for key, job in value.items()]
        context.take_keys(value, *value)
    else:
        items = [("", place, job) for place, job in records.indexed(value, path)]
    records.check_size([items, *(_steps(job) for *_, job in items)])
    jobs = [_job(job, place, context) for _, place, job in items]
    has_lists = any(_parallel_lists(job) for *_, job in items)
    first = next((step for *_, job in items for step in _steps(job)), None)
    if not has_lists and not isinstance(first, dict):
        jobs = machines_first(jobs, path, context)
    labels = [_label(job, context) or key for key, _, job in items]
    if exact:
        return jobs, labels
    jobs = with_own_names(jobs, labels)
    if not any(labels):
        return jobs, None
    filled = [label.strip() or f"J{number}" for number, label in enumerate(labels, 1)]
    return jobs, numbered_names(labels) or filled


def machines_first(jobs: Jobs, path: str, context: Context) -> Jobs:
    """Turns bare pairs round where they are (duration, machine)."""
    if not _is_time_first(jobs, path, context):
        return jobs
    context.in_effect.add("times-first")
    context.took("each pair", "a duration and then a machine")
    return swapped(jobs)


def numbered_names(labels: list[str]) -> list[str] | None:
    """Names the jobs J1, J2 and so on, where all the labels are numbers."""
    values = [numbers.whole(label) for label in labels]
    return None if None in values else [f"J{(each or 0) + (0 in values[:1])}" for each in values]


def _holds_table(job: Any) -> bool:
    """A dictionary whose records name several jobs is a whole instance."""
    steps = _steps(job)
    keys = [key for key in steps[0] if headings.role_of(key) == Role.JOB]
    records_only = [step for step in steps if isinstance(step, dict)]
    return bool(keys) and len({records.scalar(step.get(keys[0])) for step in records_only}) > 1


def _lists_jobs(value: Any) -> bool:
    """Tells whether several jobs are listed beside the machines and times, as in a table."""
    lists = {headings.role_of(key): value[key] for key in records.flat_keys(value)}
    jobs = list(map(records.scalar, lists.get(Role.JOB, ())))
    return len(set(jobs)) > 1 and len(jobs) == len(lists.get(Role.DURATION, ()))


def _steps(job: Any) -> list[Any]:
    if isinstance(job, list):
        return job
    key = _steps_key(records.fields(job))
    return job[key] if key else []


def _is_empty(job: Any) -> bool:
    """Tells whether a job says that it has no operations, and does not just lack their key."""
    return job == [] or (bool(_steps_key(records.fields(job))) and not _steps(job))


def _steps_key(job: dict[str, Any]) -> str | None:
    lists = [key for key, item in job.items() if isinstance(item, list)]
    keys = [key for key in lists if headings.role_of(key) == Role.STEP]
    keys += [key for key in lists if headings.squeezed(key) in ("route", "routing")]
    # "taskList" holds a job's steps; "data" or "jobs" may hold a whole shop.
    keys += [
        key
        for key in lists
        if job[key] and isinstance(job[key][0], dict) and not headings.constraint(key)
        if re.search("task|operation|step|process|rout|stage|activit|^ops", headings.squeezed(key))
    ]
    return keys[0] if keys else None


def _parallel_lists(job: Any) -> tuple[str, str] | None:
    roles = {headings.matrix_role(key): key for key in records.flat_keys(job)}
    found = Role.MACHINE in roles and Role.DURATION in roles
    return (roles[Role.MACHINE], roles[Role.DURATION]) if found else None


def _label(job: Any, context: Context) -> str:
    given = records.text_keys(job)
    keys = [key for key in given if headings.squeezed(key) in ("name", "jobname", "label")]
    keys += filter(_is_id, given)
    keys = keys or [key for key in given if headings.squeezed(key).endswith(("name", "title"))]
    context.take_keys(job, *keys)
    return job[keys[0]] if keys else ""


def _is_id(key: str) -> bool:
    return names.key(key) == "id" or headings.role_of(key) == Role.JOB


def _job(job: Any, path: str, context: Context) -> list[Operation]:
    if keys := _parallel_lists(job):
        context.take_keys(job, *keys)
        machines, times = (records.cells(job[key], f"{path}.{key}") for key in keys)
        return matrices.jobs_of([machines], [times], context, is_by_step=True)[0]
    steps = _steps(job)
    if isinstance(job, dict):
        context.take_keys(job, _steps_key(job) or "")
    if not steps:
        lists = [each for each in records.fields(job).values() if isinstance(each, list)]
        if _is_empty(job) or (lists and not any(lists)):
            return []
        raise PlaceError(path, "this job has no operations")
    if all(isinstance(step, str) for step in steps):
        return standard.job([Cell(step, path) for step in steps])
    places = [f"{path}, operation {number}" for number in range(1, len(steps) + 1)]
    pairs = list(zip(steps, places, strict=True))
    operations = [_operation(step, place, context) for step, place in pairs]
    step_cells = [_field(step, Role.STEP, place, context) for step, place in pairs]
    links = _links(pairs, context)
    with precedence.naming_assemblies(links):
        order = in_step_order(list(range(len(steps))), step_cells, operations)
    if links:
        [order] = precedence.in_linked_order([order], links, context)
    return [
        operations[index]._replace(
            name=_operation_label(steps[index], context) or step_cells[index].text
        )
        for index in order
    ]


def _links(steps: list[tuple[Any, str]], context: Context) -> list[precedence.Link]:
    """Returns no links unless every predecessor is the id, or the name, of a step of this job."""
    if not all(isinstance(step, dict) for step, _ in steps):
        return []
    given = [
        (row, key, role)
        for row, (step, _) in enumerate(steps)
        for key in step
        if (role := headings.link_role(key))
    ]
    references = [
        precedence.Reference(role, row, Cell(records.scalar(each), steps[row][1]))
        for row, key, role in given
        for each in records.as_list(steps[row][0][key])
    ]
    for code in steps[0][0] if references else ():
        if headings.squeezed(code) in _CODES or headings.role_of(code) == Role.STEP:
            codes = [records.scalar(step.get(code)) for step, _ in steps]
            links, strays = precedence.Codes([""] * len(steps), codes).links(references)
            if links and not strays:
                for row, key, _ in given:
                    context.take_keys(steps[row][0], key)
                return links
    return []


def _operation_label(step: Any, context: Context) -> str:
    for key in records.text_keys(step):
        is_worded = headings.role_of(key) == Role.STEP and not numbers.is_number(step[key])
        if is_worded or headings.squeezed(key) in ("name", "label"):
            context.take_keys(step, key)
            return step[key]
    return ""


def _operation(step: Any, place: str, context: Context) -> Operation:
    if isinstance(step, dict):
        choices = records.choices_key(step, is_operation=True)
        # An id, or the job's own name, says nothing that the nesting does not.
        context.take_keys(step, *filter(_is_id, step), choices or "")
        if not choices:
            machine = _field(step, Role.MACHINE, place, context)
            return Operation(machine, _field(step, Role.DURATION, place, context))
        step = step[choices]
        if isinstance(step, dict) and step:
            context.take_keys(step, *step)
            step = [list(pair) for pair in step.items()]
    if records.is_list_of(step, list | dict):
        if len(step) > 1:
            raise FlexibleError(place)
        return _operation(step[0], place, context)
    if not isinstance(step, list) or len(step) != 2:
        raise no_pair(step, place)
    return Operation(records.cell(step[0], place), records.cell(step[1], place))


def no_pair(value: Any, place: str) -> PlaceError:
    return PlaceError(place, f"{quoted(records.scalar(value))} is not a (machine, duration) pair")


def _field(step: Any, role: Role, place: str, context: Context) -> Cell:
    def rank(key: str) -> tuple[bool, bool, int, str]:
        own = headings.heading(key)
        may_count = headings.may_count_machines(key) and numbers.is_number(
            records.scalar(step[key])
        )
        return role == Role.MACHINE and (may_count or own.rank > 1), own.is_name, own.rank, key

    keys = [key for key in records.fields(step) if headings.role_of(key) == role]
    if not keys:
        return Cell("", place)
    key = min(keys, key=rank) if len(keys) > 1 else keys[0]
    context.take_keys(step, key)
    if role == Role.DURATION:
        context.note_unit(headings.time_unit(key))
    return records.cell(step[key], place)


def _is_time_first(jobs: Jobs, path: str, context: Context) -> bool:
    """Pairs are (machine, duration), unless only the reverse looks like a shop."""
    if choice := context.chosen("machines-first", "times-first"):
        return choice == "times-first"
    firsts = [[each.machine for each in job] for job in jobs]
    seconds = [[each.duration for each in job] for job in jobs]
    if not any(numbers.is_number(cell.text) for row in seconds for cell in row):
        return True
    used = {numbers.whole(cell.text) for row in firsts for cell in row}
    is_dense = used <= set(range(len(used) + 1))
    is_named = not any(numbers.is_number(cell.text) for row in firsts for cell in row)
    if is_named or not is_routing(seconds) or (is_dense and is_routing(firsts)):
        return False
    return context.choose(path, "machines-first", "times-first") == "times-first"
