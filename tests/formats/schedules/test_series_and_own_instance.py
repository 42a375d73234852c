"""A file may hold several schedules, or a schedule with all of its instance."""

import json

import pytest

import jsgui
from jsgui import InputError, Instance, cli
from jsgui.formats import write_schedule
from jsgui.formats.schedules.own_instance import instance_of_schedule
from jsgui.formats.schedules.series import read_series
from jsgui.problem.encodings import from_sequence

SHOP = Instance([[(0, 3), (1, 2)], [(1, 4), (0, 1)]], name="shop")
SERIES = [[[0, 3], [5, 9]], [[0, 4], [0, 4]]]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(SERIES),
        json.dumps({"generations": [{"starts": each} for each in SERIES]}),
        "\n".join(json.dumps({"starts": each}) for each in SERIES),
        "[0, 0, 1, 1]\n[0, 1, 0, 1]\n",
    ],
)
def test_a_file_holds_a_series(text):
    assert [each.makespan for each in read_series(text, SHOP)] == ["10", "6"]


def test_a_bad_schedule_of_a_series_is_named():
    with pytest.raises(InputError, match="the pasted text, schedule 3"):
        read_series(json.dumps([*SERIES, [[0, "x"], [0, 4]]]), SHOP)


@pytest.mark.parametrize("suffix", ["csv", "json", "xlsx"])
def test_a_written_schedule_holds_its_instance(tmp_path, suffix, capsys):
    shop = jsgui.read("ft06")
    write_schedule(from_sequence(shop, shop.job).schedule, path := tmp_path / f"plan.{suffix}")
    own = instance_of_schedule(path)
    assert (own.jobs, own.job_names) == (shop.jobs, shop.job_names)
    assert cli.main(["check", str(path)]) == 0
    assert "plan: feasible, makespan 152" in capsys.readouterr().out


@pytest.mark.parametrize(
    "text",
    [
        "job;machine;start;end\nB;Saw;40;60,5\nA;Saw;0;30\nB;Drill;0;40\n",
        "job,machine,start,duration\nB,Saw,40,20.5\nA,Saw,0,30\nB,Drill,0,40\n",
    ],
)
def test_the_starts_give_a_jobs_route(text):
    assert instance_of_schedule(text).jobs == (((0, 30),), ((1, 40), (0, 20.5)))


def test_clock_times_count_in_minutes():
    text = "Order,Machine,Start,End\nA,Saw,2025-03-03 08:00,2025-03-03 09:30\n"
    assert instance_of_schedule(text).jobs == (((0, 90),),)


def test_check_says_when_the_instance_is_needed(tmp_path, capsys):
    (path := tmp_path / "plan.csv").write_text("job,operation,start\n0,0,0\n")
    assert cli.main(["check", str(path)]) == 2
    assert "the instance is needed: jsgui check SOURCE SCHEDULE" in capsys.readouterr().err
    assert cli.main(["check", "demo", "--json", str(path)]) == 1
