import json
from pathlib import Path

import pytest


@pytest.fixture
def shop(jsgui):
    Path("shop.txt").write_text("2 2\n0 3 1 2\n1 4 0 1\n")
    return "shop.txt"


def test_what_solve_prints_and_writes_is_feasible(jsgui, shop):
    Path("printed.json").write_text(jsgui("solve", shop, "--json", "-o", "out.json").out)
    jsgui("solve", shop, "-o", "out.csv")
    assert json.loads(Path("out.json").read_text())["makespan"] == 6
    for name in ("printed.json", "out.json", "out.csv"):
        done = jsgui("check", shop, name)
        assert (done.status, done.out, done.err) == (0, "shop: feasible, makespan 6\n", "")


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
    assert done.out == "shop: feasible, makespan 1.5\n"
    assert done.err.startswith("jsgui: warning: shop.csv: its due dates are ignored")
