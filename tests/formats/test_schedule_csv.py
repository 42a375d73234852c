import csv
import errno
import os

import pytest

from jsgui.formats import write_schedule_csv
from jsgui.problem.errors import InputError
from jsgui.problem.instance import Instance
from jsgui.problem.schedule import Schedule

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
    assert [row["job_name"] for row in rows] == ["'=1+1", "' @A1", "'-2", "'+2", names[-1]]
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
