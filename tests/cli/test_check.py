import json
from pathlib import Path

import pytest

OPTIMAL = """\
bound     The work on M2 allows no schedule below 6, so this one is optimal.
path      J2.1, J1.2
shop: feasible, makespan 6
"""


@pytest.fixture
def shop(jsgui):
    Path("shop.txt").write_text("2 2\n0 3 1 2\n1 4 0 1\n")
    return "shop.txt"


def test_what_solve_prints_and_writes_is_feasible(jsgui, shop):
    Path("printed.json").write_text(jsgui("solve", shop, "--json", "-o", "out.json").out)
    jsgui("solve", shop, "-o", "out.csv")
    jsgui("solve", shop, "-o", "out.xlsx")
    Path("checked.json").write_text(
        jsgui("check", shop, "out.csv", "--json", "-o", "slack.csv").out
    )
    jsgui("check", shop, "out.csv", "-o", "slack.xlsx")
    assert json.loads(Path("out.json").read_text())["makespan"] == 6
    for name in (
        "printed.json",
        "out.json",
        "out.csv",
        "out.xlsx",
        "checked.json",
        "slack.csv",
        "slack.xlsx",
    ):
        done = jsgui("check", shop, name)
        assert (done.status, done.out, done.err) == (0, OPTIMAL, "")


def test_an_infeasible_schedule_exits_with_1_and_lists_each_fault(jsgui, shop):
    Path("plan.csv").write_text("job,step,start,end\n1,1,0,4\n1,2,2,4\n2,1,1,5\n")
    text, data = jsgui("check", shop, "plan.csv"), jsgui("check", shop, "plan.csv", "--json")
    result = json.loads(data.out)
    kinds = ["overlap", "order", "duration", "missing"]
    assert (text.status, data.status, result["feasible"]) == (1, 1, False)
    assert [line.split()[0] for line in text.out.splitlines()] == [*kinds, "shop:"]
    assert [each["kind"] for each in result["violations"]] == kinds
    assert result["violations"][3]["operations"] == [
        {"job": 1, "operation": 1, "machine": 0, "name": "J2.2"}
    ]


def test_an_unreadable_schedule_exits_with_2(jsgui, shop):
    done = jsgui("check", shop, "none.csv")
    assert (done.status, done.err) == (2, "jsgui: none.csv: there is no such file\n")


def test_warnings_go_to_standard_error_and_format_settles_an_ambiguity(jsgui):
    Path("shop.csv").write_text("job;machine;time;due\nA;X;1,500;9\n")
    Path("plan.txt").write_text("X: A")
    assert "--format table+decimal-comma" in jsgui("check", "shop.csv", "plan.txt").err
    done = jsgui("check", "shop.csv", "plan.txt", "--format", "decimal-comma")
    assert done.out.splitlines()[-1] == "shop: feasible, makespan 1.5"
    assert done.err.startswith("jsgui: warning: shop.csv: its due dates are ignored")


@pytest.mark.parametrize(
    ("plan", "advice"),
    [
        ("0 3\n5 9", "swap      J2.1 before J1.2 on M2 gives 6."),
        ("0 6\n2 6", "gaps      J2.1 could start earlier. Closing all gaps gives 6."),
    ],
)
def test_a_feasible_schedule_is_told_what_would_shorten_it(jsgui, shop, plan, advice):
    Path("plan.txt").write_text(plan)
    assert jsgui("check", shop, "plan.txt").out.splitlines()[2] == advice


def test_the_json_has_the_slack_the_path_and_the_moves(jsgui, shop):
    Path("plan.txt").write_text("0 3\n5 9")
    result = json.loads(jsgui("check", shop, "plan.txt", "--json").out)
    path = result["critical_path"]
    assert [(each["job"], each["operation"]) for each in path] == [(0, 0), (0, 1), (1, 0), (1, 1)]
    assert (result["lower_bound"], result["blocks"]) == (6, [path[1:3]])
    assert result["moves"] == [{"first": path[1], "second": path[2], "makespan": 6}]
    assert [row["slack"] for row in result["schedule"]] == [0, 0, 0, 0]


@pytest.mark.parametrize("table", ["out.csv", "out.xlsx"])
def test_the_table_of_an_infeasible_schedule_has_the_same_faults(jsgui, shop, table):
    Path("plan.csv").write_text("job,step,start\n1,1,0\n1,2,2\n2,1,1\n")
    first = jsgui("check", shop, "plan.csv", "-o", table)
    assert (first.status, first.err) == (1, "")
    assert jsgui("check", shop, table) == first


@pytest.mark.parametrize(
    ("plan", "table", "cause"),
    [
        ("job,step,start\n1,1,0", "plan.csv", "would overwrite the schedule"),
        ("job,step,start\n1,1,0", "out.pdf", "use .csv or .xlsx"),
        ("M1: J2 J1\nM2: J1 J2", "out.csv", "the orders give no schedule"),
    ],
)
def test_a_table_that_cannot_be_written_is_refused(jsgui, shop, plan, table, cause):
    Path("plan.csv").write_text(plan)
    done = jsgui("check", shop, "plan.csv", "-o", table)
    assert (done.status, Path("plan.csv").read_text()) == (2, plan)
    assert cause in done.err
