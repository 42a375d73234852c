import csv
import json
import sys
from pathlib import Path

from jsgui.cli.progress import progress_line
from jsgui.formats import read
from jsgui.formats.run import read_run
from jsgui.solver.result import Progress
from tests.oracles import check_schedule


def test_json_is_one_object_with_a_feasible_optimal_schedule(jsgui):
    done = jsgui("solve", "ft06", "--algorithm", "pidfs", "--json")
    result = json.loads(done.out)
    schedule = result.pop("schedule")
    assert done.status == 0
    assert 0 < result.pop("expanded") <= result.pop("generated")
    assert result.pop("seconds") > 0
    assert result == {
        "instance": "ft06",
        "algorithm": "pidfs",
        "status": "optimal",
        "makespan": 55,
        "lower_bound": 55,
        "root_lower_bound": 52,
    }
    assert " ".join(schedule[0]) == "job operation machine job_name machine_name start end"
    assert check_schedule(read("ft06"), [row["start"] for row in schedule]) == 55


def test_a_limit_reached_is_still_a_success(jsgui):
    done = jsgui("solve", "ft10", "--node-limit", "5", "--json")
    result = json.loads(done.out)
    assert (done.status, result["status"], result["expanded"]) == (0, "node_limit", 5)
    assert result["lower_bound"] <= 930 <= result["makespan"]


def test_the_summary_and_the_schedule_file_are_in_the_inputs_units(jsgui):
    Path("shop.txt").write_text("2 1\n0 0.1\n0 0.2\n")
    done = jsgui("solve", "shop.txt", "-o", "out.csv")
    assert "status       optimal\nmakespan     0.3\n" in done.out
    assert "\r" not in done.err
    assert max(row["end"] for row in csv.DictReader(Path("out.csv").read_text().split())) == "0.3"


def test_the_schedule_never_overwrites_the_instance(jsgui):
    Path("shop.txt").write_text("1 1\n0 1\n")
    assert jsgui("solve", "shop.txt", "-o", "./shop.txt").status == 2
    assert Path("shop.txt").read_text() == "1 1\n0 1\n"


def test_a_terminal_gets_a_progress_line_on_standard_error(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with progress_line("{shop}") as report:
        report(Progress(makespan=100, lower_bound=90, expanded=1200, generated=5000, seconds=2))
    out, err = capsys.readouterr()
    assert out == ""
    assert "\r{shop}: best 100, bound 90, gap 10.0%, 1,200 expanded, 2.0 s" in err


def test_a_saved_run_stands_for_its_instance(jsgui):
    jsgui("solve", "ft06", "--save", "run.jsrun", "-o", "plan.csv")
    again = jsgui("solve", "run.jsrun", "--json")
    assert json.loads(again.out)["makespan"] == 55
    assert "only its instance is used" in again.err
    assert jsgui("check", "run.jsrun", "plan.csv").status == 0
    assert "saved run, not a schedule" in jsgui("check", "ft06", "run.jsrun").err


def test_threads_reach_the_search_and_a_bad_count_is_refused(jsgui):
    for threads in (1, 3):
        assert jsgui("solve", "ft10", "--threads", str(threads), "--save", "run.jsrun").status == 0
        assert max(len(each.work) for each in read_run("run.jsrun").record.work_periods) == threads
    for command in (["solve", "ft06"], ["ft06"], ["study", "ft06", "--out", "out"]):
        done = jsgui(*command, "--threads", "0")
        assert done.status == 2 and "from 1 to 64, not 0" in done.err
