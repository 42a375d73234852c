import csv
import errno
import os
import random
import re
from decimal import Decimal

import pytest

from jsgui.formats import read, read_schedule, write_instance, write_schedule, write_schedule_csv
from jsgui.formats.names import escaped, unescaped
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule
from jsgui.problem.violations import check

ROUNDS = 100
SCHEDULE = Schedule(Instance([[(1, 0.1), (0, 1.9)]]), [0, 1])


def test_each_operation_is_a_row_with_exact_times(tmp_path):
    write_schedule_csv(SCHEDULE, tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text().splitlines() == [
        "job,operation,machine,job_name,machine_name,start,end",
        "0,0,1,J1,M2,0,0.1",
        "0,1,0,J1,M1,0.1,2",
    ]


def test_names_stay_text(tmp_path):
    names = ["=1+1", " @A1", "-2", "+2", 'Fräse, "big"\nnew']
    instance = Instance([[(0, 0)]] * 5, job_names=names, machine_names=["=A1"])
    write_schedule_csv(Schedule(instance, [0] * 5), tmp_path / "out.csv")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["job_name"] for row in rows] == ["'=1+1", "' '@A1", "'-2", "'+2", names[-1]]
    assert rows[0]["machine_name"] == "'=A1"


def test_a_failed_write_keeps_the_earlier_file_and_leaves_nothing_behind(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "out.csv"
    path.write_text("earlier")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match=r"out\.csv: No space left"):
        write_schedule_csv(SCHEDULE, path)
    assert path.read_text() == "earlier"
    assert list(tmp_path.iterdir()) == [path]


def test_overwriting_keeps_a_link_and_the_permissions(tmp_path):
    target, link = tmp_path / "target.csv", tmp_path / "link.csv"
    target.touch(mode=0o600)
    link.symlink_to(target)
    write_schedule_csv(SCHEDULE, link)
    assert link.is_symlink()
    assert target.read_text().startswith("job,")
    assert target.stat().st_mode & 0o777 == 0o600


NAMES = [
    "=1+1", "<b>", "'quoted", "'=A1", "-1", "+2", "@x", " lead", "trail ", 'a,"b";c', "two\nlines",
    "tab\there", "# note", "Fräse", "机器", "Total", "job", "1", "2", "0", "007", "1,5", "M2", "J1",
    "a", "A", "n/a", "x|y", "Release", "Oper: x;y", "x = [1];",
]  # fmt: skip


def random_instance(rng):
    machines, unit = rng.randint(1, 5), Decimal(10) ** -rng.choice([0, 0, 1, 3, 9])
    jobs = [
        [
            (rng.randrange(machines), rng.choice([0, 1, 2, rng.randrange(5000)]) * unit)
            for _ in range(rng.randint(1, 4))
        ]
        for _ in range(rng.randint(1, 5))
    ]
    if rng.random() < 0.3:
        return Instance(jobs, "shop", machine_names=[f"M{k + 1}" for k in range(machines)])
    return Instance(
        jobs,
        "shop",
        job_names=rng.sample(NAMES, len(jobs)),
        machine_names=rng.sample(NAMES, machines),
    )


@pytest.fixture
def no_flush(monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: None)


@pytest.mark.usefixtures("no_flush")
@pytest.mark.parametrize("suffix", [".txt", ".csv", ".tsv", ".json"])
def test_every_instance_reads_back_as_it_was_without_a_warning(tmp_path, suffix):
    rng, path = random.Random(suffix), tmp_path / f"shop{suffix}"
    for _ in range(ROUNDS):
        instance = random_instance(rng)
        write_instance(instance, path)
        assert read(path) == instance, path.read_text()


@pytest.mark.usefixtures("no_flush")
@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".json"])
def test_every_schedule_reads_back_as_it_was_feasible_or_not(tmp_path, suffix):
    rng, path = random.Random(suffix), tmp_path / f"plan{suffix}"
    for _ in range(ROUNDS):
        instance = random_instance(rng)
        schedule = Schedule(instance, [rng.randrange(9000) for _ in instance.duration])
        write_schedule(schedule, path)
        reading = read_schedule(path, instance)
        assert (reading.checked, reading.warnings) == (check(schedule), ()), path.read_text()


@pytest.mark.parametrize("suffix", [".txt", ".json"])
def test_a_file_of_a_newer_version_is_refused(tmp_path, suffix):
    path = tmp_path / f"shop{suffix}"
    write_instance(SCHEDULE.instance, path)
    path.write_text(path.read_text().replace('"version": 1', '"version": 2'))
    with pytest.raises(InputError, match="newer jsgui"):
        read(path)


def test_a_suffix_that_promises_another_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"as \.xlsx; use"):
        write_instance(SCHEDULE.instance, tmp_path / "shop.xlsx")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("suffix", ["csv", "tsv", "xlsx"])
def test_no_part_of_a_name_is_a_formula_at_any_separator_and_names_read_back(tmp_path, suffix):
    parts = "=1+1", "+A1", "-A1", "@A1", '"=1"', "'=1"
    names = [f"x{mark}{part}{mark}y" for mark in ";,|: " for part in parts]
    instance = Instance([[(0, 1)]] * len(names), job_names=names, machine_names=["M;=1;"])
    schedule = Schedule(instance, range(len(names)))
    write_schedule(schedule, path := tmp_path / f"plan.{suffix}")
    assert read_schedule(path, instance).checked.schedule == schedule
    if suffix != "xlsx":
        write_instance(instance, shop := tmp_path / f"shop.{suffix}")
        assert read(shop).job_names == tuple(names)
        assert not re.search(r"""[;,|:\s]"*[-+=@]""", path.read_text() + shop.read_text())


def test_escaping_is_undone_exactly_and_leaves_ordinary_names_alone():
    rng = random.Random(0)
    for _ in range(3000):
        name = "".join(rng.choices("a'\";, \t\n=-", k=rng.randint(0, 8)))
        assert unescaped(escaped(name)) == name
    assert [escaped(name) for name in ("Saw - large", "A + B", "a\t=b")] == [
        "Saw - large",
        "A + B",
        "a\t'=b",
    ]
