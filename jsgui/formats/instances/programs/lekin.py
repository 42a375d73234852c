"""Reads LEKIN's job files: `Job:` opens a job, and each `Oper:` is `workcenter;time;status`."""

from jsgui.formats import limits
from jsgui.formats.cells import headings
from jsgui.formats.context import Cell, Context
from jsgui.formats.decoding import lines_of
from jsgui.formats.errors import PlaceError, quoted
from jsgui.formats.instances.assembly import Operation, assemble
from jsgui.problem.instance import Instance


def read(text: str, context: Context) -> Instance:
    jobs: list[list[Operation]] = []
    job_names: list[str] = []
    values: dict[str, set[str]] = {}
    statuses = set()
    count = 0
    for place, line in lines_of(text):
        key, colon, value = (part.strip() for part in line.partition(":"))
        key = key.casefold()
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        if jobs and not colon:
            raise PlaceError(place, f"expected 'key: value', but found {quoted(line.strip())}")
        if key in ("job", "shop", "rgb", "comment") or headings.constraint(key):
            context.take_places([place])
        if key == "job":
            jobs.append([])
            job_names.append(value or f"J{len(jobs)}")
        elif key == "oper":
            parts = [part.strip() for part in value.split(";")]
            if not jobs or len(parts) < 2:
                raise PlaceError(place, "an operation follows a job, and reads 'Oper: W01;5;A'")
            jobs[-1].append(Operation(Cell(parts[0], place), Cell(parts[1], place)))
            statuses.update(parts[2:3])
            limits.OPERATIONS.check(count := count + 1, place)
        elif key == "workcenter":
            raise PlaceError(place, "this is LEKIN's file of machines; open its .job file")
        elif key == "shop":
            if value.casefold().startswith(("flex", "parallel")):
                context.warn("each work centre of this flexible shop is taken as one machine")
        elif kind := headings.constraint(key):
            values.setdefault(kind, set()).add(value)
    context.took("each 'Job:' and its 'Oper:' lines", "a job")
    for kind, given in values.items():
        if headings.constrains(kind, given):
            context.ignore(kind)
    if len(statuses) > 1:
        context.ignore("set-up times (the operations' statuses)")
    return assemble(context, jobs, job_names=job_names)
