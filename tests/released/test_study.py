import csv
import json
import shutil

import pytest

import jsgui
from jsgui import cli
from jsgui.study.folder import load_study
from jsgui.study.manifest import REVISIONS, Plan
from tests.released.contents import FOLDER

STUDY, SHOP = FOLDER / "study", FOLDER / "shop" / "instance.json"
COMMAND = [
    *("study", "demo", "la16", str(SHOP), "--algorithms", "brucker,pidfs-is"),
    *("--inference", "pairs", "--node-limit", "50", "--time-limit", "600", "--seed", "3"),
]
COLUMNS = (
    *("instance", "algorithm", "status", "makespan", "lower_bound", "root_lower_bound"),
    *("known_best", "gap_percent", "expanded", "generated", "error"),
)
DONE = [
    ("demo", "brucker", "optimal", 49, 49, 44, 49, 0, 17, 163, ""),
    ("demo", "pidfs-is", "optimal", 49, 49, 45, 49, 0, 7, 53, ""),
    ("la16", "brucker", "node_limit", 1008, 875, 875, 945, 6.6667, 50, 811, ""),
]
# What the release adds when it resumes.
LEFT = [
    ("la16", "pidfs-is", "node_limit", 991, 884, 875, 945, 4.8677, 50, 783, ""),
    ("Werkstatt Süd", "brucker", "optimal", 9.25, 9.25, 8.5, None, None, 1, 5, ""),
    ("Werkstatt Süd", "pidfs-is", "optimal", 9.25, 9.25, 9.25, None, None, 1, 1, ""),
]


def values(items, names):
    return [tuple(getattr(item, name) for name in names) for item in items]


def test_its_settings_and_instances_arrive_whole():
    study = load_study(STUDY)
    settings = ("algorithms", "inference", "time_limit", "node_limit", "seed")
    assert values([study.plan], settings) == [(("brucker", "pidfs-is"), "pairs", 600, 50, 3)]
    about = ("name", "family", "jobs", "machines", "known_lower", "known_best")
    assert values(study.members, about) == [
        ("demo", "demo", 6, 5, 49, 49),
        ("la16", "la", 10, 10, 945, 945),
        ("Werkstatt Süd", "werkstatt", 3, 4, None, None),
    ]
    copies = [study.instance(member.name) for member in study.members]
    assert copies == [jsgui.read(source) for source in ("demo", "la16", SHOP)]


def test_its_runs_arrive_whole():
    rows = load_study(STUDY).rows
    assert values(rows, COLUMNS) == DONE
    table = csv.DictReader((STUDY / "results.csv").read_text(encoding="utf-8-sig").splitlines())
    clocks = ("seconds", "seconds_to_best")
    assert values(rows, clocks) == [tuple(float(line[name]) for name in clocks) for line in table]
    lines = (STUDY / "history.jsonl").read_text(encoding="utf-8").splitlines()
    histories = [tuple(map(tuple, json.loads(line)["incumbents"])) for line in lines]
    assert [row.history for row in rows] == histories


@pytest.mark.usefixtures("kernels")
def test_it_resumes(tmp_path, capsys):
    folder = shutil.copytree(STUDY, tmp_path / "study")
    assert cli.main([*COMMAND, "--out", str(folder)]) == 0
    assert "may differ" not in capsys.readouterr().err
    rows = load_study(folder).rows
    assert rows[: len(DONE)] == load_study(STUDY).rows
    assert values(rows, COLUMNS) == DONE + LEFT
    assert "werkstatt" in (folder / "report.md").read_text(encoding="utf-8")


def test_a_study_on_two_threads_arrives_whole():
    study = load_study(FOLDER / "study-v2")
    assert study.plan == Plan(("hybrid",), node_limit=3000, seed=3, threads=2)
    names = [member.name for member in study.members]
    assert names == ["demo", "la21", "ft06"]
    assert [*map(study.instance, names)] == [*map(jsgui.read, names)]
    assert values(study.rows, COLUMNS) == [
        ("demo", "hybrid", "optimal", 49, 49, 44, 49, 0, 2, 5, ""),
        ("la21", "hybrid", "node_limit", 1046, 1036, 995, 1046, 0, 3000, 6001, ""),
    ]
    assert [row.history[-1] for row in study.rows] == [(0.003399, 49), (0.283918, 1046)]


@pytest.mark.usefixtures("kernels")
def test_it_resumes_with_a_warning_once_the_hybrid_has_changed(tmp_path, capsys, monkeypatch):
    monkeypatch.setitem(REVISIONS, "hybrid", REVISIONS["hybrid"] + 1)
    folder = shutil.copytree(FOLDER / "study-v2", tmp_path / "study")
    command = "study demo la21 ft06 --algorithms hybrid --threads 2 --node-limit 3000 --seed 3"
    assert cli.main([*command.split(), "--out", str(folder)]) == 0
    report, progress = capsys.readouterr()
    warning = "begun with jsgui 0.1.0 and resumed with a release in which the results of hybrid may"
    assert warning in report and warning in progress
    assert values(load_study(folder).rows, ("instance", "makespan"))[2:] == [("ft06", 55)]
