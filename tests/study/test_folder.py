import json
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from jsgui import InputError
from jsgui.study.folder import load_study
from jsgui.study.ledger import open_ledger
from jsgui.study.manifest import REVISIONS, Plan
from jsgui.study.results import Row

PLAN = Plan(("brucker", "pidfs"), time_limit=1.0)


def finish(folder, instances, plan=PLAN):
    """Does what is pending, and says what that was."""
    with open_ledger(folder, plan, instances) as ledger:
        keys = [(task.instance.name, task.algorithm) for task in ledger.pending]
        for key in keys:
            ledger.add(Row(*key, "optimal", 110, seconds=2, history=((0.5, 120), (1, 110))))
    return keys


def test_a_file_cut_at_any_byte_resumes_with_each_run_once(tmp_path, members, monkeypatch):
    monkeypatch.setattr("os.fsync", lambda file: None)
    instances = members("été")
    runs = finish(tmp_path, instances)
    results, history = tmp_path / "results.csv", tmp_path / "history.jsonl"
    whole = results.read_bytes()
    for length in range(len(whole) + 1):
        results.write_bytes(whole[:length])
        history.write_bytes(history.read_bytes() + b'{"instance": "to')
        assert finish(tmp_path, instances) == runs[max(0, whole[:length].count(b"\n") - 1) :]
        assert results.read_bytes() == whole
    assert {row.history for row in load_study(tmp_path).rows} == {((0.5, 120), (1, 110))}


def test_a_failed_run_is_tried_again_and_replaced(tmp_path, members):
    with open_ledger(tmp_path, PLAN, members("a")) as ledger:
        ledger.add(ledger.pending[0].failure(MemoryError("two\nlines")))
    assert load_study(tmp_path).rows[0].error == "MemoryError: two lines"
    assert len(finish(tmp_path, members("a"))) == 2
    assert (tmp_path / "results.csv").read_text().count("\n") == 3


@pytest.mark.parametrize(
    "change",
    [
        {"time_limit": 2.0},
        {"node_limit": 5},
        {"inference": "off"},
        {"seed": 1},
        {"algorithms": ("pidfs",)},
    ],
)
def test_other_settings_are_refused_and_nothing_changes(tmp_path, members, change):
    finish(tmp_path, members("a"))
    before = load_study(tmp_path)
    with pytest.raises(InputError, match=f"its --{next(iter(change)).replace('_', '-')} is"):
        finish(tmp_path, members("a"), replace(PLAN, **change))
    assert load_study(tmp_path) == before


def test_other_instances_are_refused_but_another_order_is_not(tmp_path, members):
    finish(tmp_path, members("a", "b"))
    with pytest.raises(InputError, match="also has b; it does not have c; it has other data for a"):
        finish(tmp_path, members("a", "c", duration=2))
    assert finish(tmp_path, members("b", "a"), replace(PLAN, algorithms=("pidfs", "brucker"))) == []


def test_a_folder_takes_one_command_at_a_time(tmp_path, members):
    with open_ledger(tmp_path, PLAN, members("a")), pytest.raises(InputError, match="at work"):
        finish(tmp_path, members("a"))
    assert len(finish(tmp_path, members("a"))) == 2


def test_somebody_elses_results_are_not_overwritten(tmp_path, members):
    (tmp_path / "results.csv").write_text("mine")
    with pytest.raises(InputError, match="another folder"):
        finish(tmp_path, members("a"))
    assert (tmp_path / "results.csv").read_text() == "mine"


def test_odd_names_stay_text_and_a_moved_folder_opens(tmp_path, members):
    instances = members("=1+1", '../a,"b"', "'x", "007")
    finish(tmp_path / "here", instances)
    study = load_study(shutil.move(tmp_path / "here", tmp_path / "there") / "results.csv")
    assert "\n'=1+1,brucker," in (study.folder / "results.csv").read_text()
    for member, instance in instances.items():
        assert study.instance(member.name) == instance
        assert study.row(member.name, "pidfs").gap_percent == 10


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("study.json", '"version": 1', '"version": 3', "later jsgui"),
        ("study.json", '"settings"', '"other"', "damaged"),
        ("study.json", '"revisions": {', '"revisions": 7, "other": {', "damaged"),
        ("results.csv", "110", "many", "line 2"),
        ("results.csv", "makespan", "length", "line 1"),
        ("results.csv", "a,pidfs", "b,pidfs", "not of this study"),
        ("instances/001-a.json", "2.5", "3.5", "has changed"),
    ],
)
def test_a_changed_file_is_named_with_the_cause(tmp_path, members, file, old, new, cause):
    finish(tmp_path, members("a"))
    (tmp_path / file).write_text((tmp_path / file).read_text().replace(old, new))
    with pytest.raises(InputError, match=cause):
        load_study(tmp_path).instance("a")


@pytest.mark.parametrize(
    ("threads", "done", "revision", "warns"),
    [
        (1, ["hybrid"], 2, True),  # either release called 0.1.0 may have made that run
        (2, ["hybrid"], 2, False),  # only the second had threads
        (2, ["hybrid"], 3, True),
        (1, ["brucker"], 2, False),  # its trees never change, and hybrid has no earlier run
        (1, ["hybrid", "hybrid"], 2, False),  # hybrid gets no further run
    ],
)
def test_a_resumed_study_warns_only_if_it_mixes_revisions(
    tmp_path, members, monkeypatch, threads, done, revision, warns
):
    plan, instances = Plan(("brucker", "hybrid"), threads=threads), members("a", "b")
    with open_ledger(tmp_path, plan, instances) as ledger:
        for name, algorithm in zip("ab", done, strict=False):
            ledger.add(Row(name, algorithm, "optimal", 110))
    manifest = json.loads((tmp_path / "study.json").read_text()) | {"jsgui": "0.1.0"}
    del manifest["revisions"]
    (tmp_path / "study.json").write_text(json.dumps(manifest))
    assert load_study(tmp_path).warning == ""
    monkeypatch.setitem(REVISIONS, "hybrid", revision)
    assert len(finish(tmp_path, instances, plan)) == 4 - len(done)
    assert finish(tmp_path, instances, plan) == []
    assert bool(load_study(tmp_path).warning) == warns


def test_a_study_of_this_release_resumes_without_a_warning(tmp_path, members):
    plan = Plan(("hybrid",))
    with open_ledger(tmp_path, plan, members("a", "b")) as ledger:
        ledger.add(Row("a", "hybrid", "optimal", 110))
    assert finish(tmp_path, members("a", "b"), plan) == [("b", "hybrid")]
    assert load_study(tmp_path).warning == ""


def test_loading_needs_neither_the_extra_nor_qt_nor_numba(tmp_path, members):
    finish(tmp_path, members("a"))
    code = (
        "import sys; from jsgui.study import folder, series, summary; "
        "summary.contests(folder.load_study(sys.argv[1])); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code, tmp_path], text=True).split()
    assert not {*loaded} & {"scipy", "matplotlib", "filelock", "dask", "PySide6", "numba"}


def test_resuming_clears_the_drafts_that_a_kill_left_and_no_other_file(tmp_path, members):
    finish(tmp_path, members("a"))
    for name in (".jsgui-0123456789ab.tmp", "instances/.jsgui-ba9876543210.tmp", "mine.tmp"):
        (tmp_path / name).touch()
    finish(tmp_path, members("a"))
    assert [path.name for path in tmp_path.rglob("*.tmp")] == ["mine.tmp"]


def test_a_study_keeps_the_known_bounds_that_it_began_with(tmp_path, members):
    with open_ledger(tmp_path, PLAN, members("a", known=100)):
        pass
    finish(tmp_path, members("a", known=90))
    assert load_study(tmp_path).members[0].known_best == 100
