"""An instance and its schedule, with awkward names, decimals, a revisit and an idle machine."""

from dataclasses import astuple

import pytest

import jsgui
from jsgui.formats import read_schedule
from jsgui.formats.run import read_run
from tests.released.contents import FOLDER

JOBS = (((0, 3), (1, 2.25), (2, 1.5)), ((1, 4), (0, 0), (1, 0.75)), ((2, 2), (0, 5.5)))
JOB_NAMES = AXLE, GEAR, SEVEN = "Axle, rear", "=Gear", "Größe 7"
MACHINE_NAMES = SAW, DRILL, LATHE, _ = "Saw", 'Drill "B"', "旋盤", "Idle"


@pytest.mark.parametrize(
    ("suffix", "name"),
    # A table has no place for the name, which is then the file's.
    [("json", "Werkstatt Süd"), ("txt", "Werkstatt Süd"), ("csv", "instance")],
)
def test_the_instance_arrives_whole(suffix, name):
    instance = jsgui.read(FOLDER / "shop" / f"instance.{suffix}")
    assert (instance.name, instance.jobs) == (name, JOBS)
    assert (instance.job_names, instance.machine_names) == (JOB_NAMES, MACHINE_NAMES)


@pytest.mark.parametrize("suffix", ["json", "csv"])
def test_the_schedule_arrives_whole(suffix):
    instance = jsgui.read(FOLDER / "shop" / "instance.json")
    reading = read_schedule(FOLDER / "shop" / f"schedule.{suffix}", instance)
    assert (reading.makespan, reading.checked.violations, reading.warnings) == ("9.25", (), ())
    assert [astuple(row) for row in reading.checked.schedule] == [
        (0, 0, 0, AXLE, SAW, 0, 3),
        (0, 1, 1, AXLE, DRILL, 4, 6.25),
        (0, 2, 2, AXLE, LATHE, 6.25, 7.75),
        (1, 0, 1, GEAR, DRILL, 0, 4),
        (1, 1, 0, GEAR, SAW, 8.5, 8.5),
        (1, 2, 1, GEAR, DRILL, 8.5, 9.25),
        (2, 0, 2, SEVEN, LATHE, 0, 2),
        (2, 1, 0, SEVEN, SAW, 3, 8.5),
    ]


@pytest.mark.parametrize("file", ["instance.json", "instance.txt", "instance.csv", "run"])
def test_the_names_of_operations_arrive(file):
    if file == "run":
        instance = read_run(FOLDER / "runs" / "v1-named.jsrun").record.instance
    else:
        instance = jsgui.read(FOLDER / "named-shop" / file)
    assert instance.jobs == (((0, 3), (1, 2.25), (0, 1)), ((1, 4), (0, 0.5)))
    names = ["Axle.Cut", "Axle.=Fräsen", "Axle.Trim, fine", "Gear.Hob", "Gear.Cut"]
    assert [instance.operation_name(each) for each in range(5)] == names


@pytest.mark.parametrize("suffix", ["json", "csv"])
def test_a_schedule_with_names_of_operations_arrives_whole(suffix):
    instance = jsgui.read(FOLDER / "named-shop" / "instance.json")
    reading = read_schedule(FOLDER / "named-shop" / f"schedule.{suffix}", instance)
    assert (reading.makespan, reading.checked.violations, reading.warnings) == ("7.25", (), ())
    assert [row.start for row in reading.checked.schedule] == [0, 4, 6.25, 0, 4]
