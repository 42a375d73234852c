"""Tells the formats made of rows of numbers apart by their shape, and reads them."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from itertools import pairwise

from jsgui.formats import limits, numbers
from jsgui.formats.cells import headings, leftovers
from jsgui.formats.cells.headings import Role
from jsgui.formats.context import FORMATS, Cell, Context, Entry
from jsgui.formats.decoding import Line
from jsgui.formats.errors import PlaceError, counted
from jsgui.formats.instances import flow_shop, matrices
from jsgui.formats.instances.assembly import (
    Jobs,
    Machines,
    assemble,
    is_routing,
    swapped,
    with_names,
)
from jsgui.formats.instances.rows import fjsplib, sections, standard
from jsgui.formats.instances.rows.sections import Section
from jsgui.problem.instance import Instance

Rows = list[list[Cell]]
# Jobs, machines, a seed and two bounds head his flow shops. His job shops have a second seed.
_TAILLARDS_SIZE = 5


def entries(every: Iterable[Line], name: str) -> list[Entry]:
    lines = list(every)
    found = sections.split(lines)
    # A line of numbers with no rows under it is a date, a seed or a makespan.
    real = [each for each in found if each.lines or each.name] or found[:1]
    listing = []
    for number, (section, own) in enumerate(zip(real, _shares(lines, real), strict=True), 1):
        stored = standard.stored_names(section.notes)
        label = stored[0] if stored else section.name
        label = label or (name if len(real) == 1 else f"{name}-{number}")
        load, inventory = partial(_read, section), partial(leftovers.of_lines, own)
        listing.append(Entry(label, "standard", load, section.declared, inventory))
    return listing


def _shares(lines: list[Line], found: list[Section]) -> list[list[Line]]:
    """Gives each instance its share of the lines. Words above a size belong to that size."""
    if len(found) < 2:
        return [lines] * len(found)
    index = {line.place: at for at, line in enumerate(lines)}
    cuts = [0]
    for earlier, section in pairwise(found):
        at = index[section.header.place]
        floor = index[(earlier.lines or [earlier.header])[-1].place]
        while at - 1 > floor and not leftovers.is_data(lines[at - 1].text):
            at -= 1
        cuts.append(at)
    return [lines[first:end] for first, end in pairwise([*cuts, len(lines)])]


def solution_rows(rows: Rows, job_count: int, machine_count: int) -> Rows | None:
    """Returns each machine's order, which some files put under the jobs and a makespan."""
    rest = rows[job_count:]
    return rest[1:] if rest and len(rest[0]) == 1 and len(rest) in (1, machine_count + 1) else None


def _read(section: Section, context: Context) -> Instance:
    place = section.header.place
    context.take_places(section.captions)
    section = section.without_figures()
    if _is_flow_shop(section, context):
        return _as_flow_shop(section, context)
    if len(section.size) > 3 and not section.labels and not context.chosen("matrices"):
        rows = section.rows()
        if not (section.declared and _fits_matrices(rows, *section.declared)):
            return _without_size([section.size, *rows], section, context)
    job_count, machine_count = size = _size(section)
    rows = section.rows()
    stored = standard.stored_names(section.notes)
    context.took(place, "the size")
    if not stored and _is_size_reversed(section, rows, *size):
        machine_count, job_count = size
        size = job_count, machine_count
        context.warn(
            f"{place} is taken to give the machines first, since the rows show "
            f"{counted(job_count, 'job')} on {counted(machine_count, 'machine')}"
        )
    if not stored and (pair := _matrices_among_blocks(section, rows, *size)):
        section, rows = pair
    formats = ("standard",) if stored else _fitting(section, rows, *size, context)
    chosen = context.chosen("standard", "matrices", "fjsplib")
    context.format = chosen or context.choose("", *formats)
    known = Machines(machine_count, place, int(context.format != "standard"), numbered=True)
    if context.format == "matrices":
        return assemble(context, _from_matrices(section, rows, job_count, context), known)
    reader = standard.job if context.format == "standard" else fjsplib.job
    own = rows[:job_count]
    if context.format == "standard":
        own, prefix = standard.without_prefixes(own, machine_count)
        if prefix:
            context.warn(f"the first number of each row is taken as {prefix}")
    jobs = list(map(reader, own))
    if context.format == "standard" and context.chosen("times-first"):
        jobs = swapped(jobs)
    if jobs:
        context.took(_extent(rows[:job_count]), "the jobs")
    if solution_rows(rows, job_count, machine_count) is None:
        # Rows under a comment such as "# Set-up times" are a further block, and no jobs.
        is_block = headings.constraint(section.breaks.get(job_count, ""))
        own = rows[:job_count] if is_block else rows
        _check_row_count(section, own, job_count, counted(job_count, "job"))
    else:
        context.warn(f"the solution from {rows[job_count][0].place} on is not part of the instance")
        context.take_places(row[0].place for row in rows[job_count:] if row)
    if context.format == "standard" and len(section.size) > 2:
        context.warn(f"only the first two numbers on {place} are used")
    *others, last = map(len, jobs)
    if not stored and len(others) > 2 and set(others) == {machine_count} and last < machine_count:
        context.warn("only its last job is short; check that the file was not cut off")
    _, job_names, machine_names, operation_names = stored or standard.StoredNames(context.name)
    if (
        len(job_names or jobs) != job_count
        or len(machine_names or range(machine_count)) != machine_count
        or (operation_names and list(map(len, operation_names)) != list(map(len, jobs)))
    ):
        context.warn("the names in its first comment no longer fit its size, and are ignored")
        job_names = machine_names = None
    elif operation_names:
        jobs = with_names(jobs, operation_names)
    return assemble(context, jobs, known._replace(names=machine_names), job_names)


def _size(section: Section) -> tuple[int, int]:
    place = section.header.place
    if section.declared is None:
        raise sections.no_size(section.header)
    jobs, machines = section.declared
    if not jobs or not machines:
        raise PlaceError(place, "there must be at least one job and one machine")
    limits.MACHINES.check(machines, place)
    limits.OPERATIONS.check(jobs, place)
    return jobs, machines


def _is_size_reversed(section: Section, rows: Rows, jobs: int, machines: int) -> bool:
    """Tells whether the rows are whole routes only if the size gives the machines first."""
    if _fits_matrices(rows, jobs, machines) or (len(rows) == jobs and not section.labels):
        return False
    if _fits_matrices(rows, machines, jobs):
        ways = [rows[:machines], rows[machines:]]
    else:
        ways = [[row[::2] for row in rows]] if len(rows) == machines != jobs else []
        ways = ways if all(len(row) == 2 * jobs for row in rows) else []
    return any(
        is_routing(way) and len({c.text for row in way for c in row}) == jobs for way in ways
    )


def _without_size(rows: Rows, section: Section, context: Context) -> Instance:
    """Rows copied without the size are taken only if they can hardly be anything else."""
    routes = [row[::2] for row in rows]
    is_full = all(len(row) == 2 * len({cell.text for cell in routes[0]}) for row in rows)
    same_machines = len({frozenset(cell.text for cell in route) for route in routes}) == 1
    if not context.chosen("standard") and not (is_full and same_machines and is_routing(routes)):
        raise sections.no_size(section.header)
    context.warn("it declares no size, so every row is taken as a job")
    return assemble(context, [standard.job(row) for row in rows], Machines(numbered=True))


def _fitting(
    section: Section, rows: Rows, job_count: int, machine_count: int, context: Context
) -> tuple[str, ...]:
    if len(section.labels) == 2 or _fits_matrices(rows, job_count, machine_count):
        return ("matrices",)
    jobs = rows[:job_count]
    paired = all(len(row) % 2 == 0 for row in jobs)
    if jobs and fjsplib.fits(jobs):
        if not paired or len(section.size) == 3:
            return ("fjsplib",)
        if not fjsplib.is_flexible(jobs):
            return ("standard", "fjsplib")
        if not context.chosen("standard"):
            context.warn("it is read as pairs, but would also fit FJSPLIB as a flexible job shop")
    elif len(section.size) == 3 and not paired:
        if standard.without_prefixes(jobs, machine_count)[1]:
            return ("standard",)
        return ("fjsplib",)
    # Under "Times" alone stand only times, as in a flow shop's file, and never pairs.
    return ("matrices",) if Role.DURATION in section.labels else ("standard",)


def _fits_matrices(rows: Rows, job_count: int, machine_count: int) -> bool:
    lengths = [len(row) for row in rows]
    is_pair = len(rows) == 2 * job_count and lengths[:job_count] == lengths[job_count:]
    return is_pair and max(lengths, default=0) == machine_count


def _from_matrices(section: Section, rows: Rows, job_count: int, context: Context) -> Jobs:
    promise = f"{counted(job_count, 'job')}, each with a row of times and a row of machines"
    _check_row_count(section, rows, 2 * job_count, promise)
    first, second = rows[:job_count], rows[job_count:]
    for at in section.labels.values():
        if at not in (0, job_count):
            cause = f"a matrix begins after {counted(at, 'row')}, but there are {job_count} jobs"
            raise PlaceError(rows[min(at, len(rows) - 1)][0].place, cause)
    machines: matrices.Matrix
    times: matrices.Matrix
    if section.labels:
        is_first = any((role == Role.MACHINE) == (at == 0) for role, at in section.labels.items())
        context.in_effect.add("machines-first" if is_first else "times-first")
        machines, times = (first, second) if is_first else (second, first)
    else:
        machines, times = matrices.told_apart(first, second, context)
    context.took(_extent(machines), "the machines")
    context.took(_extent(times), "the times")
    is_by_step = times is first and section.is_taillards
    return matrices.jobs_of(machines, times, context, is_by_step=is_by_step)


def _matrices_among_blocks(
    section: Section, rows: Rows, job_count: int, machine_count: int
) -> tuple[Section, Rows] | None:
    """Cuts the section down to two matrices, where blank lines or comments part more blocks."""
    cuts = sorted({0, *section.breaks, *section.labels.values(), len(rows)})
    is_stacked = len(rows) > 2 * job_count and not section.labels
    if is_stacked and any(is_routing(rows[at : at + job_count]) for at in (0, job_count)):
        cuts = sorted({*cuts, job_count, 2 * job_count})
    labelled = {at: role for role, at in section.labels.items()}
    blocks = [
        (at, labelled.get(at) or headings.matrix_role(title))
        for at, end in pairwise(cuts)
        if end - at == job_count and max(map(len, rows[at:end])) == machine_count
        if not headings.constraint(title := section.breaks.get(at, ""))
    ]
    titled = {role: at for at, role in reversed(blocks) if role}
    if len(titled) == 2:
        starts = sorted(titled.values())
        labels = {role: job_count * starts.index(at) for role, at in titled.items()}
    else:
        starts, labels = [at for at, _ in blocks[:2]], {}
        if section.labels or starts != [0, job_count]:
            return None
    kept = [at + job for at in starts for job in range(job_count)]
    pair = [rows[at] for at in kept]
    if not _fits_matrices(pair, job_count, machine_count):
        return None
    return replace(section, lines=[section.lines[at] for at in kept], labels=labels), pair


def _is_flow_shop(section: Section, context: Context) -> bool:
    """Tells whether the rows are times alone, and not the top of a file that was cut off."""
    if set(context.choices) & set(FORMATS):
        return "flow-shop" in context.choices
    if not section.declared or not section.lines or Role.MACHINE in section.labels:
        return False
    jobs, machines = section.declared
    if len(section.lines) not in (jobs, machines) or len(section.size) > _TAILLARDS_SIZE:
        return False
    rows = section.rows()
    is_numbered = matrices.counts_rows(rows) and not standard.without_prefixes(rows, machines)[1]
    ways = [rows, [row[1:] for row in rows]] if is_numbered else [rows]
    fits = any(_fits_flow_shop(way, jobs, machines) for way in ways)
    if not fits or standard.stored_names(section.notes):
        return False
    if section.labels:
        return True
    would_be_machines = [numbers.whole(cell.text) for row in rows for cell in row[::2]]
    strays = sum(each is None or each > machines for each in would_be_machines)
    is_pairs = len(rows[0]) % 2 == 0 and (strays < 2 or 3 * strays < len(would_be_machines))
    return min(jobs, machines) > 1 and not (is_pairs or is_routing(rows) or fjsplib.fits(rows))


def _fits_flow_shop(rows: Rows, jobs: int, machines: int) -> bool:
    return {(len(rows), len(row)) for row in rows} in ({(jobs, machines)}, {(machines, jobs)})


def _as_flow_shop(section: Section, context: Context) -> Instance:
    rows, size = section.rows(), section.declared
    is_sized = size and (
        len(section.size) == 2
        or _fits_flow_shop(rows, *size)
        or ("flow-shop" not in context.choices)  # Only the size has told that it is one.
    )
    if not is_sized:
        times = flow_shop.by_job([section.size, *rows], (None, None), context, "jobs-in-rows")
    else:
        is_taillards = len(section.size) == _TAILLARDS_SIZE
        usual = "jobs-in-columns" if is_taillards else "jobs-in-rows"
        times = flow_shop.by_job(rows, _size(section), context, usual, is_known=is_taillards)
        context.took(section.header.place, "the size")
    if rows:
        context.took(_extent(rows), "the times")
    return flow_shop.read(times, context)


def _extent(rows: matrices.Matrix) -> str:
    places = [row[0].place for row in rows if row] or [""]
    return leftovers.extent(places[0], places[-1])


def _check_row_count(section: Section, rows: Rows, count: int, what: str) -> None:
    promise = f"{section.header.place} declares {what}"
    if len(rows) < count:
        place = section.lines[-1].place if rows else section.header.place
        cause = f"the instance ends after {counted(len(rows), 'row')}, but {promise}"
        raise PlaceError(place, cause)
    if len(rows) > count:
        raise PlaceError(section.lines[count].place, f"{promise}, but more rows follow")
