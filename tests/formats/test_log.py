"""Whatever a reader leaves is named, and whatever the user chooses takes effect or is refused."""

import json

import pytest

import jsgui
from jsgui.formats import open_text
from jsgui.formats.context import Cell
from jsgui.formats.instances.assembly import Operation, assemble
from jsgui.formats.instances.programs import lekin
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

TABLE = text_of([HEADER, *ROWS])
STANDARD = "3 3\n" + text_of([[each for pair in job for each in pair] for job in JOBS], " ")
MACHINES, TIMES = text_of(ROUTING, " "), text_of(BY_STEP, " ")
OTHER = "0 2 4\n2 0 2\n4 2 0\n"
RECORDS = [dict(zip(HEADER, row, strict=True)) for row in ROWS]
NESTED = [
    {"name": job, "tasks": [{"machine": m, "time": t, "tool": "x"} for m, t in route]}
    for job, route in ROUTES.items()
]


@pytest.mark.parametrize(
    ("text", "unused"),
    [
        (text_of([[*HEADER, "Colour"], *([*row, "red"] for row in ROWS)]), ["column 'Colour'"]),
        (text_of([[*HEADER, ""], *([*row, 5] for row in ROWS)]), ["column E"]),
        (TABLE + "Made by the planning office\n", ["line 11 ('Made by the planning office')"]),
        (TABLE + "\nMachine,Shift\nSaw,early\n", ["lines 12-13 ('Machine Shift')"]),
        (STANDARD + "# Due dates\n5 6 7\n", ["lines 5-6 ('# Due dates')"]),
        (f"3 3\n{TIMES}{MACHINES}{OTHER}", ["lines 8-10 ('0 2 4')"]),
        ("7,8,9\n" + TABLE, ["line 1 ('7 8 9')"]),
        (STANDARD + "Axle must be first\n", ["line 5 ('Axle must be first')"]),
        (STANDARD + "Speeds\n1 2 1\n", ["lines 5-6 ('Speeds')"]),
        (f"3 3\n{TIMES}\n{MACHINES}\n{OTHER}", ["lines 10-12 ('0 2 4')"]),
        (
            f"3 3\nTimes\n{TIMES}Set-up times\n{OTHER}Machines\n{MACHINES}",
            ["lines 6-9 ('Set-up times')"],
        ),
        (
            f"3 3\nTimes\n{TIMES}Machines\n{MACHINES}Waiting times\n{OTHER}",
            ["lines 10-13 ('Waiting times')"],
        ),
        (
            f"3 3\n# Times\n{TIMES}# Travel\n{OTHER}# Machines\n{MACHINES}",
            ["lines 6-9 ('# Travel')"],
        ),
        (json.dumps({"jobs": JOBS, "speeds": [1, 2, 1]}), ["key 'speeds'"]),
        (json.dumps({"author": "me", "shop": {"jobs": JOBS}}), ["key 'author'"]),
        (json.dumps({"jobs": NESTED}), ["key 'tool'"]),
        (json.dumps([each | {"Crew": "A"} for each in RECORDS]), ["key 'Crew'"]),
        (f"jobs = {JOBS}\nhorizon = 99", ["key 'horizon'"]),
        (f"n = 3; mc = {flat(ROUTING)}; d = {flat(BY_STEP)}; cost = [1, 2, 3];", ["key 'cost'"]),
    ],
)
def test_what_is_left_unused_is_named(text, unused):
    found = reading(text)
    assert found.instance.jobs == JOBS
    assert [str(part) for part in found.report.unused if not part.harmless] == unused
    assert any(unused[0].partition(" ")[2] in warning for warning in found.warnings)


def test_a_title_and_a_constraint_without_effect_are_accounted_for_but_give_no_warning():
    found = reading(
        "Plan for May\n" + text_of([[*HEADER, "Release"], *([*row, 0] for row in ROWS)])
    )
    assert sorted(map(str, found.report.unused)) == ["column 'Release'", "line 1 ('Plan for May')"]
    assert found.report.taken[0] == "column 'Job' as the job"
    assert (found.warnings, found.report.is_doubtful) == ((), False)


def test_a_reader_that_knows_nothing_of_the_log_still_gives_away_what_it_skips(monkeypatch):
    def careless(text, context):
        return assemble(context, [[Operation(Cell("A", "line 1"), Cell("5", "line 1"))]])

    monkeypatch.setattr(lekin, "read", careless)
    [warning] = reading("Oper: A;5;A\nOper: B;6;A\nOper: C;7;A").warnings
    assert "lines 2-3" in warning


def test_each_of_many_instances_answers_for_its_own_lines():
    document = open_text(f"First shop\n{STANDARD}Due dates\n5 6 7\nSecond shop\n{STANDARD}")
    assert "due dates" in document.read(1).warnings[0]
    assert document.read(2).warnings == ()


def test_sheets_that_are_not_read_are_named_even_after_a_choice(book):
    path = book(Work=[HEADER, *ROWS], Shifts=[["Saw", "8-16"]], Draft=[HEADER, *ROWS[:4]])
    first = reading(path)
    assert routes(first) == ROUTES
    assert "'Draft' could be the shop too; --sheet" in first.warnings[0]
    assert first.report.is_doubtful
    for sheet in ("draft", 3):
        chosen = reading(path, sheet=sheet)
        assert chosen.instance.operation_count == 4
        assert chosen.warnings == ("the sheet 'Shifts' is not used",)


ODD = [
    ["Was", "Wo", "Soll", "Ist"],
    *([job, machine, time, time + 1] for job, _, machine, time in ROWS),
]


@pytest.mark.parametrize(
    ("rows", "columns"),
    [
        (ODD, "job=Was,machine=wo,duration=Soll"),
        (ODD, "job=A, machine=B, duration=3"),
        ([["Plan", "May", "draft"], *ODD], {"job": "Was", "machine": "Wo", "duration": "Soll"}),
        (ODD[1:], {"job": 1, "machine": 2, "duration": 3}),
        ([["Job", "Machine", "Soll", "Time"], *ODD[1:]], "duration=Soll"),
        ([HEADER, *([job, -step, *rest] for job, step, *rest in ROWS)], "step="),
        (
            [["Was", "#", "Wo", "Zeit, netto"], *ROWS[2::-1], *ROWS[3:]],
            "job=Was,step=#,machine=Wo,duration=Zeit, netto",
        ),
    ],
)
def test_chosen_columns_take_effect(book, rows, columns):
    for source in (text_of(rows, "\t"), book(Notes=[["Hello"]], Data=rows)):
        found = reading(source, columns=columns)
        assert (routes(found), found.report.is_doubtful) == (ROUTES, False)


def test_the_api_takes_a_sheet_and_columns_also_as_keys_of_records(book, tmp_path):
    columns = {"job": "Was", "machine": "Wo", "duration": "Soll"}
    (path := tmp_path / "a.json").write_text(
        json.dumps([dict(zip(ODD[0], row, strict=True)) for row in ODD[1:]])
    )
    with pytest.warns(UserWarning, match="'Ist'"):
        assert jsgui.read(path, columns=columns).jobs == JOBS
    with pytest.warns(UserWarning, match="'Ist'"):
        assert (
            jsgui.read(book(A=[HEADER, *ROWS[:2]], B=ODD), sheet="B", columns=columns).jobs == JOBS
        )


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TABLE, {"sheet": "Plan"}, "no workbook"),
        (TABLE, {"columns": "job=Order"}, "no column 'Order' for the job; .* 'Job', 'Step'"),
        (TABLE, {"columns": "job=Z"}, "no column 'Z'"),
        (TABLE, {"columns": "job=A,machine=Job"}, "column A cannot be both"),
        (TABLE, {"columns": "colour=A"}, "no role 'colour'"),
        (TABLE, {"columns": "job=A,job=B"}, "two columns"),
        (TABLE, {"columns": "Job"}, "given as job=Order"),
        (TABLE, {"columns": "machine="}, "no column is chosen as the machine"),
        (TABLE, {"columns": "predecessor=Duration,duration=Step"}, "'13' is no operation"),
        (TABLE, {"columns": "job=A", "format": "standard"}, "does not go with"),
        (json.dumps(JOBS), {"columns": "job=A"}, "no columns to choose"),
        ("Job: A\n Oper: W;5;A", {"columns": "job=A"}, "no columns to choose"),
        (TABLE, {"format": "times-by-machine"}, "cannot take effect"),
        (
            f"3 3\nTimes\n{TIMES}Machines\n{MACHINES}",
            {"format": "machines-first"},
            "cannot take effect",
        ),
        (STANDARD, {"format": "times-first+machines-first"}, "contradict"),
    ],
)
def test_a_choice_that_cannot_take_effect_is_refused(text, options, message):
    with pytest.raises(InputError, match=message):
        reading(text, **options)


def test_an_unknown_sheet_and_a_format_that_no_workbook_has_are_refused(book):
    with pytest.raises(InputError, match="no sheet with cells is named 'Plan'; there are 'Data'"):
        reading(book(Data=[HEADER, *ROWS]), sheet="Plan")
    with pytest.raises(InputError, match="--format json cannot take effect"):
        reading(book(Data=[[1, 1], [0, 5]]), format="json")


@pytest.mark.parametrize(
    "text",
    [
        f"times = {BY_MACHINE}\nmachines = {ROUTING}",
        json.dumps({"duration_matrix": BY_MACHINE, "machines_matrix": ROUTING}),
        json.dumps([{"machines": m, "times": t} for m, t in zip(ROUTING, BY_MACHINE, strict=True)]),
        f"3 3\nTimes\n{text_of(BY_MACHINE, ' ')}Machines\n{MACHINES}",
        f"Times\n{text_of(BY_MACHINE)}Machines\n{text_of(ROUTING)}",
        f"n = 3; mc = {flat(ROUTING)}; d = {flat(BY_MACHINE)};",
        f"times = {dict(enumerate(BY_MACHINE))}\nroutes = {dict(enumerate(ROUTING))}",
    ],
)
def test_times_by_machine_can_be_asked_of_any_two_matrices(text):
    assert reading(text).instance.jobs != JOBS
    chosen = reading(text, "times-by-machine")
    assert (chosen.instance.jobs, chosen.warnings) == (JOBS, ())
    assert reading(text, "times-by-step").warnings == ()


def test_pairs_can_be_turned_round():
    assert reading("1 2\n5 0 7 1", "times-first").instance.jobs == (((0, 5), (1, 7)),)


def test_two_columns_of_one_heading_are_told_apart_by_letter():
    table = "Job,Machine,Time,Time\nAxle,Saw,13,3\nAxle,Drill,12,2\n"
    with pytest.raises(InputError, match=r"columns C and D, headed 'Time'.*duration=C"):
        reading(table)
    assert reading(table, columns="duration=C").instance.jobs == (((0, 13), (1, 12)),)
