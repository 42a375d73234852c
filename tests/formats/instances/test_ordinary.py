"""Ordinary files read without needless warnings, and the others are refused for the real cause."""

import json

import pytest

from jsgui.problem.errors import InputError
from tests.formats.shop import (
    BY_MACHINE,
    BY_STEP,
    HEADER,
    JOBS,
    ROUTES,
    ROUTING,
    ROWS,
    flat,
    reading,
    routes,
    text_of,
)

PAIRS = [flat(job) for job in JOBS]
SHORT = (JOBS[0], JOBS[1][:1], JOBS[2])
PADDED = [[(m + 1, time) for m, time in job] + [(0, 0)] * (3 - len(job)) for job in SHORT]


def spaced(rows):
    return text_of(rows, " ")


def part(jobs, which):
    return [[pair[which] for pair in job] for job in jobs]


@pytest.mark.parametrize(
    "text", [f"3 2\n{spaced(PAIRS[:2])}", f"3,2\n{text_of(ROUTING[:2])}\n{text_of(BY_STEP[:2])}"]
)
def test_the_size_may_give_the_machines_first(text):
    found = reading(text)
    assert found.instance.jobs == JOBS[:2]
    assert "machines first, since the rows show 2 jobs on 3 machines" in found.warnings[0]


def test_a_file_that_was_cut_off_is_not_taken_for_a_reversed_size():
    with pytest.raises(InputError, match="ends after 3 rows"):
        reading(f"4 3\n{spaced(PAIRS)}")


@pytest.mark.parametrize(
    ("firsts", "words"), [((3, 1, 3), "its count of operations"), ((1, 2, 3), "the job's number")]
)
def test_a_row_of_pairs_may_begin_with_a_count(firsts, words):
    rows = [[first, *flat(job)] for first, job in zip(firsts, SHORT, strict=True)]
    found = reading(f"3;3\n{text_of(rows, ';')}")
    assert found.instance.jobs == SHORT
    assert words in found.warnings[0]


def test_a_lone_number_under_the_size_is_left_and_named():
    found = reading(f"3 3\n61\n{spaced(PAIRS)}")
    assert (found.instance.jobs, found.warnings) == (
        JOBS,
        ("what stands in line 2 ('61') is not used",),
    )


@pytest.mark.parametrize(
    "text",
    [
        f"3 3\n{spaced(map(flat, PADDED))}",
        f"3 3\nTimes\n{spaced(part(PADDED, 1))}Machines\n{spaced(part(PADDED, 0))}",
        json.dumps(PADDED),
    ],
)
def test_machine_zero_with_time_zero_pads_short_jobs(text):
    shop = reading(text).instance
    assert (shop.jobs, shop.machine_count) == (SHORT, 3)


def test_padded_routes_go_with_times_by_machine():
    times = [BY_MACHINE[0], [0, 0, 14], BY_MACHINE[2]]
    found = reading(f"machines = {part(PADDED, 0)}\ntimes = {times}", "times-by-machine")
    assert found.instance.jobs == SHORT


def test_a_real_operation_of_no_length_on_machine_zero_is_kept():
    assert reading("2 2\n1 5 0 0\n0 3 1 4\n").instance.operation_count == 4
    assert reading("2 2\n1 5 0 0\n1 3 0 0\n").instance.operation_count == 4


@pytest.mark.parametrize(
    "text",
    [
        json.dumps({"Bolt": [], **ROUTES}),
        json.dumps(
            {
                "n_jobs": 4,
                "jobs": [
                    {"name": job, "operations": [{"machine": m, "time": t} for m, t in route]}
                    for job, route in {"Bolt": [], **ROUTES}.items()
                ],
            }
        ),
        text_of(
            [["Job", *["Machine", "Time"] * 3], ["Bolt", *"-" * 6]]
            + [[job, *flat(route)] for job, route in ROUTES.items()]
        ),
    ],
)
def test_a_job_without_operations_is_left_out(text):
    found = reading(text)
    assert routes(found) == ROUTES
    assert found.warnings == ("a job with no operations is left out: 'Bolt'",)


def records(**more):
    return [{"operations": [{"machine": m, "time": t, **more} for m, t in job]} for job in JOBS]


def counted_records(key, order):
    jobs = records()
    for job in jobs:
        for number, step in zip(order, job["operations"], strict=True):
            step[key] = number
    return json.dumps(jobs)


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(records(deadline=-1, release=0)),
        json.dumps(records(due=float("inf"))),
        json.dumps({"machine_ids": [{"machine_id": k} for k in range(3)], "jobs": records()}),
        counted_records("idx", (1, 2, 3)),
        text_of([[*HEADER, "Due date"], *([*row, -1] for row in ROWS)]),
        text_of([["", *HEADER], *([number, *row] for number, row in enumerate(ROWS))]),
        text_of([["No.", *HEADER], *([number, *row] for number, row in enumerate(ROWS, 1))]),
    ],
)
def test_values_that_change_nothing_get_no_warning(text):
    found = reading(text)
    assert (found.instance.jobs, found.warnings) == (JOBS, ())


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(records(due=-2)),
        counted_records("index", (1, 0, 2)),
        counted_records("cost", (1, 2, 3)),
    ],
)
def test_values_that_might_change_something_still_get_one(text):
    assert len(reading(text).warnings) == 1


@pytest.mark.parametrize(
    "line",
    [
        "{job}: {0} {1}; {2} {3}; {4} {5}",
        "{job} {0} {1} {2} {3} {4} {5}",
        '{job},"{0} {1} -> {2} {3} -> {4} {5}"',
    ],
)
def test_a_space_may_part_a_machine_from_its_time(line):
    lines = [line.format(*flat(route), job=job) for job, route in ROUTES.items()]
    found = reading("\n".join(["Table 1: Example 3", *lines]))
    assert (routes(found), found.warnings) == (ROUTES, ())


def test_so_it_may_in_a_workbook(book):
    rows = [[job, *(f"{m} {time}" for m, time in route)] for job, route in ROUTES.items()]
    assert routes(reading(book(Plan=rows))) == ROUTES


def test_so_it_may_in_one_column_of_a_table():
    rows = [[", ".join(f"{m} {t}" for m, t in route), job, "ok"] for job, route in ROUTES.items()]
    assert routes(reading(text_of([["Route", "Job", "Remark"], *rows], ";"))) == ROUTES


def test_a_table_by_machine_may_name_each_once():
    rows = sorted(([m, job, step, time] for job, step, m, time in ROWS), key=lambda row: row[0])
    rows = [["" if at % 3 else row[0], *row[1:]] for at, row in enumerate(rows)]
    found = reading(text_of([["Machine", "Job", "Step", "Time"], *rows]))
    assert routes(found) == ROUTES
    assert found.warnings == ("rows that name no machine are taken to be on the machine above",)


def test_commas_part_a_first_row_of_decimals():
    found = reading("1.5,4.0,9.0\n2.5,7.0,2.0\n", "flow-shop")
    assert part(found.instance.jobs, 1) == [[1.5, 4, 9], [2.5, 7, 2]]


@pytest.mark.parametrize(
    "text",
    [
        '[[{"id": 2, "machine": 1, "time": 4, "pred": 1}, {"id": 1, "machine": 0, "time": 3, '
        '"pred": -1}]]',
        "tasks = {('A', 'M2'): {'dur': 4, 'pred': 'M1'}, ('A', 'M1'): {'dur': 3, 'pred': 'start'}}",
    ],
)
def test_records_say_as_tables_do_that_nothing_comes_before(text):
    found = reading(text)
    assert (found.instance.jobs, found.warnings) == ((((0, 3), (1, 4)),), ())


TIMES = "param p :=\n" + spaced([job, m, time] for job, _, m, time in sorted(ROWS, key=str)) + ";\n"
ORDERS = {job: [machine for machine, _ in route] for job, route in ROUTES.items()}


def turned(rows):
    return spaced([step, *column] for step, column in enumerate(zip(*rows, strict=True), 1))


def labelled(rows):
    body = "".join(
        f"| {job}: {', '.join(map(str, row))}" for job, row in zip(ROUTES, rows, strict=True)
    )
    return f"[{body} |]"


def indexed(rows):
    pairs = zip(ROUTES, rows, strict=True)
    items = [f"({job}, {k}): {row[k]}" for job, row in pairs for k in (2, 0, 1)]
    return f"[{', '.join(items)}]"


@pytest.mark.parametrize(
    "text",
    [
        TIMES + "".join(f"set Sequence['{j}'] := {', '.join(r)};\n" for j, r in ORDERS.items()),
        TIMES
        + "set PREC := "
        + " ".join(
            f"({j},{r[1]},*,*) {j} {r[2]} ({j},{r[0]},{j},{r[1]})" for j, r in ORDERS.items()
        )
        + ";",
        f"param machine := [*,*] (tr) Axle Gear Nut :=\n{turned(ORDERS.values())};\n"
        f"param time (tr) : Axle Gear Nut :=\n{turned(BY_STEP)};",
        f"machine = {labelled(ORDERS.values())};\nduration = {labelled(BY_STEP)};",
        f"machine = {indexed(ORDERS.values())};\nduration = {indexed(BY_STEP)};",
    ],
)
def test_ampl_and_minizinc_read_as_their_manuals_write_them(text):
    assert routes(reading(text)) == ROUTES


BRANCHES = [("a", 1, "Saw", []), ("b", 1, "Drill", []), ("c", 2, "Press", ["a", "b"])]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (json.dumps([{"steps": [{"machines": {"Saw": 3, "Drill": 4}}]}]), "flexible"),
        (
            json.dumps({"tasks": [{"job": 1, "eligible": [{"machine": 1, "time": 2}] * 2}]}),
            "flexible",
        ),
        (
            json.dumps(
                {"parts": [{"ops": [{"allowed_resources": [{"resource": 1, "time": 2}] * 2}]}]}
            ),
            "flexible",
        ),
        (
            json.dumps({"orders": [{"machines": [{"machine": 1, "time": 2}] * 2}]}),
            "no column is headed 'job'",
        ),
        (
            text_of(
                [["Job", "Id", "Step", "Machine", "Time", "After"]]
                + [["A", code, step, m, 5, "|".join(after)] for code, step, m, after in BRANCHES]
            ),
            "line 4, column 6: .* an assembly",
        ),
        (
            json.dumps(
                [
                    [
                        {"id": c, "step": s, "machine": m, "time": 5, "preds": p}
                        for c, s, m, p in BRANCHES
                    ]
                ]
            ),
            "operation 3: .* an assembly",
        ),
        (
            "Job,Machine,Time\r\nA,Saw\x07,3\r\n",
            r"line 2: the control character U\+0007 .* 'A,Saw'",
        ),
        ("2 2\n0 1 1 2\n\x021 3 0 4\n", r"line 3: the control character U\+0002"),
        ("Ops = " + "[" * 40 + "1 2" + "]" * 40 + ";", "nested more than 20 levels"),
        ("Ops = " + "[" * 400 + "]" * 400 + "; // deep", "nested more than 20 levels"),
        ("n = 2;\nOps = [[1 2] [3 4];", "line 2: expected a value, but found ';'"),
    ],
)
def test_a_refusal_names_the_real_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        reading(text)


def test_an_operation_may_list_its_only_machine():
    jobs = {
        job: {"steps": [{"machines": {m: t}} for m, t in route]} for job, route in ROUTES.items()
    }
    found = reading(json.dumps(jobs))
    assert (routes(found), found.warnings) == (ROUTES, ())


def test_comments_alone_are_refused_under_chosen_columns():
    with pytest.raises(InputError, match="only comments"):
        reading("# 2 2", columns="job=A")
