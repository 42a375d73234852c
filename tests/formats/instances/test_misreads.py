"""Files that look like another shop than they are: each is read rightly, or the guess is named."""

import json

import pytest

from jsgui.problem.errors import InputError
from tests.formats.shop import (
    BY_MACHINE,
    BY_STEP,
    HEADER,
    JOBS,
    MACHINES,
    ROUTES,
    ROUTING,
    ROWS,
    flat,
    reading,
    routes,
    text_of,
)

FLOW = {job: [(m, dict(route)[m]) for m in MACHINES] for job, route in ROUTES.items()}
FLOW_JOBS = tuple(tuple(enumerate(row)) for row in BY_MACHINE)
FROM_1 = [[machine + 1 for machine in row] for row in ROUTING]


def spaced(rows):
    return text_of(rows, " ")


def numbered(rows, first=1):
    return [[number, *row] for number, row in enumerate(rows, first)]


def said(found):
    return "\n".join(found.warnings)


@pytest.mark.parametrize(
    "text",
    [
        f"3 3\nDurations\n{spaced(BY_MACHINE)}Sequence\n{spaced(FROM_1)}",
        f"3 3\n# processing times\n{spaced(BY_MACHINE)}# routing\n{spaced(ROUTING)}",
        f"3\n3\n{spaced(BY_MACHINE)}{spaced(FROM_1)}",
        f"3\n3\n61\n58\n{spaced(BY_MACHINE)}{spaced(FROM_1)}",
        f"n = 3; route = {flat(FROM_1)}; p = {flat(BY_MACHINE)};",
        f"mach = array2d(1..3, 1..3, {flat(ROUTING)});"
        f"dur = array2d(1..3, 1..3, {flat(BY_MACHINE)});",
    ],
)
def test_square_matrices_say_that_their_times_may_be_by_machine(text):
    assert "--format times-by-machine" in said(reading(text))
    assert reading(text, "times-by-machine").instance.jobs == JOBS


def by_machine_and_job():
    return {(m, job): dict(ROUTES[job])[m] for m in MACHINES for job in ROUTES}


@pytest.mark.parametrize(
    "text",
    [
        f"machines = {list(MACHINES)}\nduration = {by_machine_and_job()}",
        json.dumps(
            {
                "jobs": list(ROUTES),
                "times": {m: {job: dict(ROUTES[job])[m] for job in ROUTES} for m in MACHINES},
            }
        ),
        "set MACHINES := Saw Drill Press;\nparam time :=\n"
        + spaced([[*key, time] for key, time in by_machine_and_job().items()])
        + ";",
    ],
)
def test_lists_of_names_tell_that_a_key_has_the_machine_first(text):
    assert routes(reading(text)) == FLOW


def test_counts_tell_that_a_key_has_the_machine_first():
    times = {(m, job): BY_MACHINE[job][m] for m in range(3) for job in range(2)}
    found = reading(f"n_jobs = 2\nn_machines = 3\ntimes = {times}")
    assert found.instance.jobs == FLOW_JOBS[:2]


def test_links_name_operations_as_the_keys_do():
    arcs = [((r[k][0], job), (r[k + 1][0], job)) for job, r in ROUTES.items() for k in (0, 1)]
    text = f"jobs = {list(ROUTES)}\nduration = {by_machine_and_job()}\narcs = {arcs}"
    assert routes(reading(text)) == ROUTES


def test_keys_that_nothing_explains_are_a_named_guess():
    text = f"duration = {by_machine_and_job()}"
    assert "'Saw' is taken as a job, and --format jobs-in-columns" in said(reading(text))
    assert routes(reading(text, "jobs-in-columns")) == FLOW


@pytest.mark.parametrize(
    "text",
    [
        text_of(numbered(BY_MACHINE, 0), "\t"),
        "3 3\n" + spaced(numbered(BY_MACHINE)),
        json.dumps({"p": numbered(BY_MACHINE)}),
        text_of(numbered([[1, 2, 3], *BY_MACHINE], 0), ";"),
    ],
)
def test_numbers_of_jobs_are_no_machine_of_a_flow_shop(text):
    found = reading(text, "flow-shop")
    assert found.instance.jobs == FLOW_JOBS
    assert "the first column counts up" in said(found)


def test_times_that_count_up_are_kept_where_the_size_needs_them():
    found = reading("3 2\n1 7\n2 9\n3 8\n", "flow-shop")
    assert [job[0][1] for job in found.instance.jobs] == [1, 2, 3]


def test_numbers_of_jobs_are_no_step_of_two_matrices(book):
    times, machines = numbered(BY_STEP), numbered(FROM_1)
    for source in (book(Machines=machines, Times=times), f"machines = {machines}\ntimes = {times}"):
        assert reading(source).instance.jobs == JOBS


@pytest.mark.parametrize("titles", [("No. machines", "Station"), ("Resources", "Resource")])
def test_a_count_of_machines_is_no_machine(titles):
    rows = [[job, 1 + (machine == "Saw"), machine, time] for job, _, machine, time in ROWS]
    found = reading(text_of([["Job", *titles, "Time"], *rows]))
    assert routes(found) == ROUTES
    assert "a count of machines" in said(found)
    assert "machine capacities are ignored" in said(found)


def test_a_count_of_machines_in_a_record_is_no_machine():
    jobs = {
        job: [{"machines": 1, "workCenter": machine, "time": time} for machine, time in route]
        for job, route in ROUTES.items()
    }
    assert routes(reading(json.dumps(jobs))) == ROUTES


def test_numbers_under_machines_are_the_machines_where_they_tell_more_apart():
    rows = [[job, MACHINES.index(machine), "Hall", time] for job, _, machine, time in ROWS]
    found = reading(text_of([["Job", "Machines", "Department", "Time"], *rows]))
    assert found.instance.jobs == JOBS


@pytest.mark.parametrize(
    "text",
    [
        "Order;Station;Minutes\n10;Saw;13\n20;Drill;12\n",
        '[{"task": "Cut", "machine": "Saw", "time": 13},'
        '{"task": "Bore", "machine": "Drill", "time": 2}]',
    ],
)
def test_steps_are_not_silently_taken_for_jobs(text):
    found = reading(text)
    assert "each job has a single operation" in said(found)
    assert found.report.is_doubtful


def test_tasks_on_one_machine_are_jobs_without_a_warning():
    assert reading("Task,Machine,Time\nA,Saw,3\nB,Saw,4\n").warnings == ()


def in_pairs(labels, corner=()):
    steps = [flat(route[step] for route in ROUTES.values()) for step in range(3)]
    top = [*("" for _ in corner), *flat([label, ""] for label in labels)]
    body = numbered(steps)[::-1] if corner else steps
    return text_of([top, [*corner, *["Machine", "Time"] * 3], *body])


@pytest.mark.parametrize(
    "text",
    [
        in_pairs(ROUTES).replace("\n", "\nin minutes\n", 1),
        in_pairs(ROUTES),
        in_pairs(["Job 1", "Job 2", "Job 3"], ["Step"]),
        in_pairs([1, 2, 3]),
    ],
)
def test_a_pair_of_columns_under_a_name_is_a_job(text):
    assert list(routes(reading(text)).values()) == list(ROUTES.values())


@pytest.mark.parametrize(("top", "format"), [("Op {}", None), ("{}", "jobs-in-rows")])
def test_a_pair_of_columns_under_a_step_is_a_step(top, format):
    labels = flat([top.format(step), ""] for step in (1, 2, 3))
    found = reading(text_of([labels, ["Machine", "Time"] * 3, *map(flat, ROUTES.values())]), format)
    assert list(routes(found).values()) == list(ROUTES.values())


TABLE = f"jobs = {[list(job) for job in JOBS]}\n"


@pytest.mark.parametrize(
    "code",
    [
        "jobs = jobs[1:]",
        "jobs = [job[::-1] for job in jobs]",
        "del jobs[0][1]",
        "last = jobs.pop()",
        "random.shuffle(jobs)",
        "for job in jobs: job.reverse()",
        "jobs, rest = jobs[:2], jobs[2:]",
        "if small: jobs = []",
        "def cut(): global jobs; jobs = jobs[:1]",
    ],
)
def test_a_later_change_to_a_scripts_table_is_named(code):
    found = reading(TABLE + code)
    assert found.instance.jobs == JOBS
    assert found.warnings == (
        "code is never run, so the script's later change to 'jobs' (line 2) is not followed",
    )


@pytest.mark.parametrize(
    "code",
    [
        "jobs = np.array(jobs)",
        "few = jobs[:2]",
        "def cut(jobs): jobs = jobs[:1]; del jobs[0]",
        "def load(): jobs = read()",
        "for job in jobs: print(job)\njob = []\njob.append(1)",
        "del jobs",
    ],
)
def test_code_that_leaves_the_table_alone_gets_no_warning(code):
    assert reading(TABLE + code).warnings == ()


@pytest.mark.parametrize(
    ("first", "sign"),
    [
        ([["Machine", "Duration"], *(row[2:] for row in ROWS)], "no column of jobs"),
        ([["Step", "Machine", "Planned time"], *(row[1:] for row in ROWS)], "no column of jobs"),
        ([["", "M1", "M2", "M3"], *numbered(BY_MACHINE)], "could be the shop too"),
    ],
)
def test_a_first_sheet_does_not_give_way_in_silence(book, first, sign):
    path = book(Plan=first, Scratch=[HEADER, *ROWS[:2]])
    found = reading(path)
    [warning] = found.warnings
    assert "the sheet 'Scratch' is taken, but 'Plan' comes first" in warning
    assert sign in warning
    assert found.report.is_doubtful
    assert not reading(path, sheet="Scratch").report.is_doubtful


def test_a_first_sheet_of_figures_by_machine_is_no_rival(book):
    costs = [["Machine", "Cost", "Age"], ["Saw", 40, 3], ["Drill", 25, 8]]
    assert not reading(book(Costs=costs, Plan=[HEADER, *ROWS])).report.is_doubtful


def test_a_mistyped_textbook_line_is_refused_wherever_it_stands():
    lines = ["A: M1 3, M2 4", "B: M2 5, M1 6", "C: M2 7, M1 8"]
    for at in range(4):
        with pytest.raises(InputError, match=f"line {at + 1}: expected a job"):
            reading("\n".join([*lines[:at], "D: M1 2, M2 x", *lines[at:]]))


def test_a_failed_formula_is_no_comment():
    with pytest.raises(InputError, match=r"line 1: .* spreadsheet error #DIV/0!"):
        reading("#DIV/0!,9,3\n7,2,5\n6,1,11\n", "flow-shop")


@pytest.mark.parametrize("size", ["3 2", "3 2 4711"])
def test_a_size_shows_a_flow_shop_whose_rows_are_numbered(size):
    found = reading(f"{size}\n" + spaced(numbered(row[:2] for row in BY_MACHINE)))
    assert found.instance.jobs == tuple(job[:2] for job in FLOW_JOBS)


def test_lists_of_names_tell_that_a_matrix_has_a_row_for_each_machine():
    times = [list(column) for column in zip(*BY_MACHINE[:2], strict=True)]
    found = reading(f"jobs = ['A', 'B']\nmachines = {list(MACHINES)}\np = {times}", "flow-shop")
    assert found.instance.jobs == FLOW_JOBS[:2]


@pytest.mark.parametrize("titles", [("Machines", "Cell"), ("# Machine", "Work center")])
def test_a_column_of_ones_is_not_silently_the_machine(titles):
    rows = [[job, 1, machine, time] for job, _, machine, time in ROWS]
    found = reading(text_of([["Job", *titles, "Time"], *rows]))
    assert f"if it counts machines, {titles[1]!r} may name them" in said(found)
    assert found.report.is_doubtful


def test_a_scripts_dictionary_of_columns_is_not_one_job():
    columns = dict(zip(HEADER, map(list, zip(*ROWS, strict=True)), strict=True))
    del columns["Step"]
    assert routes(reading(f"orders = {columns}")) == ROUTES
